## lambda = __matrixless_test_widom_zeros__ (n, vc, vr, j)
##
## Asserts that the eigenvalues J at 256 bits are zeros of Widom's sum in
## PARI/GP, and returns them as doubles.

function lambda = __matrixless_test_widom_zeros__ (n, vc, vr, j)

  rest = toepeig (n, vc, vr, j, "Precision", 256).';
  pieces = zeros (6, numel (j));
  for k = 1:6
    pieces(k,:) = double (rest);
    rest -= pieces(k,:);
  endfor
  band = [numel(vr) - 1, vr(end:-1:2), vc];
  steps = str2num (__matrixless_test_gp__ ("widom_steps", n, band, pieces));
  assert (numel (steps), numel (j));
  assert (all (steps <= -252));
  lambda = pieces(1,:);

endfunction
