## -*- texinfo -*-
## @deftypefn {} {@var{y} =} log (@var{x})
## The natural logarithm of each element, complex where that is negative.
## @seealso{mparray}
## @end deftypefn

function y = log (varargin)
  y = apply ("log", 1, varargin);
endfunction
