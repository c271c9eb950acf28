## -*- texinfo -*-
## @deftypefn {} {@var{y} =} exp (@var{x})
## The exponential of each element.
## @seealso{mparray}
## @end deftypefn

function y = exp (varargin)
  y = apply ("exp", 1, varargin);
endfunction
