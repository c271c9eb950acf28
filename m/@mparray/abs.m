## -*- texinfo -*-
## @deftypefn {} {@var{y} =} abs (@var{x})
## The modulus of each element.
## @seealso{mparray}
## @end deftypefn

function y = abs (varargin)
  y = apply ("abs", 1, varargin);
endfunction
