## -*- texinfo -*-
## @deftypefn {} {@var{y} =} expm1 (@var{x})
## @code{exp (@var{x}) - 1} for real @var{x}, accurate near zero.
## @seealso{mparray}
## @end deftypefn

function y = expm1 (varargin)
  y = apply ("expm1", 1, varargin);
endfunction
