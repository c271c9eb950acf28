## -*- texinfo -*-
## @deftypefn {} {@var{y} =} angle (@var{x})
## The argument of each element, from -pi to pi.
## @seealso{mparray}
## @end deftypefn

function y = angle (varargin)
  y = apply ("angle", 1, varargin, "arg");
endfunction
