## [lambda, rank] = __matrixless_test_exact__ (n, vc, vr)
##
## All eigenvalues of T_n from PARI/GP, to 100 digits, as a sorted mparray.
## Zeros, and the imaginary parts of real eigenvalues, are exact.  RANK numbers
## the distinct real parts.

function [lambda, rank] = __matrixless_test_exact__ (n, vc, vr)

  text = __matrixless_test_gp__ ("spectrum", n, vc, vr);
  cells = reshape (ostrsplit (text, " \n", true), 3, n)';
  rank = str2double (cells(:, 1));
  lambda = mparray (cells(:, 2), 340) + 1i * mparray (cells(:, 3), 340);

endfunction
