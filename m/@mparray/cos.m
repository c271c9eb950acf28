## -*- texinfo -*-
## @deftypefn {} {@var{y} =} cos (@var{x})
## The cosine of each element, in radians.
## @seealso{mparray}
## @end deftypefn

function y = cos (varargin)
  y = apply ("cos", 1, varargin);
endfunction
