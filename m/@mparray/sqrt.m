## -*- texinfo -*-
## @deftypefn {} {@var{y} =} sqrt (@var{x})
## The square root of each element, complex where that is negative.
## @seealso{mparray}
## @end deftypefn

function y = sqrt (varargin)
  y = apply ("sqrt", 1, varargin);
endfunction
