## -*- texinfo -*-
## @deftypefn {} {@var{y} =} tanh (@var{x})
## The hyperbolic tangent of each element.
## @seealso{mparray}
## @end deftypefn

function y = tanh (varargin)
  y = apply ("tanh", 1, varargin);
endfunction
