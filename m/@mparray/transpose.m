## -*- texinfo -*-
## @deftypefn {} {@var{y} =} transpose (@var{x})
## @code{@var{x}.'}, the transpose of a matrix.
## @seealso{mparray}
## @end deftypefn

function y = transpose (varargin)
  y = rearrange ("transpose", varargin{:});
endfunction
