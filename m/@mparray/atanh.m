## -*- texinfo -*-
## @deftypefn {} {@var{y} =} atanh (@var{x})
## The inverse hyperbolic tangent of each element, on Octave's branch.
## @seealso{mparray}
## @end deftypefn

function y = atanh (varargin)
  y = apply ("atanh", 1, varargin);
endfunction
