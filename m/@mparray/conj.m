## -*- texinfo -*-
## @deftypefn {} {@var{y} =} conj (@var{x})
## The complex conjugate of each element.
## @seealso{mparray}
## @end deftypefn

function y = conj (varargin)
  y = apply ("conj", 1, varargin);
endfunction
