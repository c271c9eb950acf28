## -*- texinfo -*-
## @deftypefn {} {@var{y} =} sinh (@var{x})
## The hyperbolic sine of each element.
## @seealso{mparray}
## @end deftypefn

function y = sinh (varargin)
  y = apply ("sinh", 1, varargin);
endfunction
