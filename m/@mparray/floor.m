## -*- texinfo -*-
## @deftypefn {} {@var{y} =} floor (@var{x})
## Each element rounded down to a whole number.
## @seealso{mparray}
## @end deftypefn

function y = floor (varargin)
  y = apply ("floor", 1, varargin);
endfunction
