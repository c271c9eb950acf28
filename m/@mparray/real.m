## -*- texinfo -*-
## @deftypefn {} {@var{y} =} real (@var{x})
## The real part of each element.
## @seealso{mparray}
## @end deftypefn

function y = real (varargin)
  y = apply ("real", 1, varargin);
endfunction
