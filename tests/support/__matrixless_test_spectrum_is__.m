## __matrixless_test_spectrum_is__ (expected, n, vc, vr, j)
##
## Asserts that toepeig gives the EXPECTED values, which hold more than 256
## bits, both in doubles and at 256 bits.

function __matrixless_test_spectrum_is__ (expected, varargin)

  __matrixless_test_within__ (toepeig (varargin{:}), expected, 1e-15);
  __matrixless_test_within__ (toepeig (varargin{:}, "Precision", 256), ...
                              expected, 2^-252);

endfunction
