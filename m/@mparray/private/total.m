## The sum or product of X along the dimension that NAME was given, and the
## number of elements in each.

function [y, count] = total (name, operation, x, varargin)

  dim = dimension (name, x, varargin);
  if (isequal (size (x), [0, 0]) && isempty (varargin))
    x = reshape (x, 0, 1);  # as in Octave, where sum ([]) is 0
  endif
  y = along (name, operation, x, dim);
  count = size (x, dim);

endfunction
