## -*- texinfo -*-
## @deftypefn {} {@var{y} =} cosh (@var{x})
## The hyperbolic cosine of each element.
## @seealso{mparray}
## @end deftypefn

function y = cosh (varargin)
  y = apply ("cosh", 1, varargin);
endfunction
