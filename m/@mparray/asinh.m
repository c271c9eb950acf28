## -*- texinfo -*-
## @deftypefn {} {@var{y} =} asinh (@var{x})
## The inverse hyperbolic sine of each element, on Octave's branch.
## @seealso{mparray}
## @end deftypefn

function y = asinh (varargin)
  y = apply ("asinh", 1, varargin);
endfunction
