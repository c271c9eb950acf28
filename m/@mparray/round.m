## -*- texinfo -*-
## @deftypefn {} {@var{y} =} round (@var{x})
## Each element rounded to the nearest whole number, with halves away from zero.
## @seealso{mparray}
## @end deftypefn

function y = round (varargin)
  y = apply ("round", 1, varargin);
endfunction
