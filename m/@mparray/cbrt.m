## -*- texinfo -*-
## @deftypefn {} {@var{y} =} cbrt (@var{x})
## The real cube root of each real element.
## @seealso{mparray}
## @end deftypefn

function y = cbrt (varargin)
  y = apply ("cbrt", 1, varargin);
endfunction
