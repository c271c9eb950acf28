## worst = __matrixless_test_against_disks__ (n, vc, vr)
##
## Holds the phase equation against the inclusion disks, value by value: the
## whole spectrum, a range and single indices.  WORST is the largest relative
## difference, and empty if another method gives the whole spectrum.
##
## The disks solve a twin whose first row and column have the other sign.  It is
## similar to the Toeplitz matrix but has changed entries, so it takes neither
## the phase equation nor Widom's determinant.

function worst = __matrixless_test_against_disks__ (n, vc, vr)

  worst = [];
  [lambda, info] = toepeig (n, vc, vr);
  if (! strncmp (info.method, "phase equation", 14))
    return;
  endif

  twin = toepmatrix (n, vc, vr);
  twin(2:numel (vc),1) = -vc(2:end)(:);
  twin(1,2:numel (vr)) = -vr(2:end);
  [expected, info] = toepeig (twin);
  assert (info.method, "inclusion disks");

  __matrixless_test_within__ (lambda, expected, 1e-15, "the whole spectrum");
  worst = max (abs (lambda - expected) ./ abs (expected));
  for j = {round(linspace (1, n, 9))', (fix (n / 3):fix (n / 2.5))'}
    __matrixless_test_within__ (toepeig (n, vc, vr, j{1}), expected(j{1}), 1e-15, "by index");
  endfor

endfunction
