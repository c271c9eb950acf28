## -*- texinfo -*-
## @deftypefn {} {@var{y} =} ceil (@var{x})
## Each element rounded up to a whole number.
## @seealso{mparray}
## @end deftypefn

function y = ceil (varargin)
  y = apply ("ceil", 1, varargin);
endfunction
