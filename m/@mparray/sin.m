## -*- texinfo -*-
## @deftypefn {} {@var{y} =} sin (@var{x})
## The sine of each element, in radians.
## @seealso{mparray}
## @end deftypefn

function y = sin (varargin)
  y = apply ("sin", 1, varargin);
endfunction
