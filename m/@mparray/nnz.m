## -*- texinfo -*-
## @deftypefn {} {@var{n} =} nnz (@var{x})
## The number of elements that are not zero.
## @seealso{mparray}
## @end deftypefn

function n = nnz (x, varargin)
  n = on_nonzeros ("nnz", x, plain ("nnz", varargin){:});
endfunction
