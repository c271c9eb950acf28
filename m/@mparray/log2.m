## -*- texinfo -*-
## @deftypefn {} {@var{y} =} log2 (@var{x})
## The base-2 logarithm of each element.
## @seealso{mparray}
## @end deftypefn

function y = log2 (varargin)
  y = apply ("log2", 1, varargin);
endfunction
