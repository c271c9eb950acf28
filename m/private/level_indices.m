## j = level_indices (grid, n, columns)
##
## The places, in the sorted spectrum of the level of order N, of the
## eigenvalues that belong to COLUMNS of C.

function j = level_indices (grid, n, columns)

  if (grid.reverse)
    columns = grid.n0 + 1 - columns;
  endif
  j = (n + 1) / (grid.n0 + 1) * columns(:);

endfunction
