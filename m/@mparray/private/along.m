## The gateway's OPERATION along dimension DIM of X.

function [y, index] = along (name, operation, x, dim)

  [results{1:max (nargout, 1)}] = ...
    __matrixless_array__ (call_of (name, 0), operation, struct (x), dim);
  y = mparray (results{1});
  index = results{end};

endfunction
