## -*- texinfo -*-
## @deftypefn {} {@var{y} =} sign (@var{x})
## Each element divided by its modulus, and 0 for 0.
## @seealso{mparray}
## @end deftypefn

function y = sign (varargin)
  y = apply ("sign", 1, varargin);
endfunction
