## -*- texinfo -*-
## @deftypefn {} {@var{y} =} imag (@var{x})
## The imaginary part of each element.
## @seealso{mparray}
## @end deftypefn

function y = imag (varargin)
  y = apply ("imag", 1, varargin);
endfunction
