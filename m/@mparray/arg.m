## -*- texinfo -*-
## @deftypefn {} {@var{y} =} arg (@var{x})
## The argument of each element, from -pi to pi.
## @seealso{mparray}
## @end deftypefn

function y = arg (varargin)
  y = apply ("arg", 1, varargin);
endfunction
