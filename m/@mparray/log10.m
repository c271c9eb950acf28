## -*- texinfo -*-
## @deftypefn {} {@var{y} =} log10 (@var{x})
## The base-10 logarithm of each element.
## @seealso{mparray}
## @end deftypefn

function y = log10 (varargin)
  y = apply ("log10", 1, varargin);
endfunction
