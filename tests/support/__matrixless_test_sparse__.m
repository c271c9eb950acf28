## T = __matrixless_test_sparse__ (n, vc, vr)
##
## T_n as a sparse matrix, by Octave's own toeplitz.

function T = __matrixless_test_sparse__ (n, vc, vr)

  T = toeplitz (resize (sparse (vc), 1, n), resize (sparse (vr), 1, n));

endfunction
