## -*- texinfo -*-
## @deftypefn {} {@var{y} =} tan (@var{x})
## The tangent of each element, in radians.
## @seealso{mparray}
## @end deftypefn

function y = tan (varargin)
  y = apply ("tan", 1, varargin);
endfunction
