## __matrixless_test_within__ (observed, expected, tol, label)
##
## Asserts that each OBSERVED value is within TOL of the EXPECTED one, relative
## to that, and is real where that is.  Both are doubles or mparrays of one
## size; EXPECTED can also be text.  LABEL starts the message.

function __matrixless_test_within__ (observed, expected, tol, label = "value")

  if (iscell (expected))
    expected = mparray (expected, 256);
  endif
  assert (size (observed), size (expected));
  good = (abs (observed - expected) <= tol * abs (expected)
          & (imag (observed) == 0 | imag (expected) != 0));
  k = find (! good, 1);
  if (k)
    error ("%s, number %d: %s is not %s; the relative error is %s", label, k, ...
           num2str (observed(k), 20), num2str (expected(k), 20), ...
           num2str (abs (observed(k) - expected(k)) / abs (expected(k)), 3));
  endif

endfunction
