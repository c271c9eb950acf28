## -*- texinfo -*-
## @deftypefn {} {@var{z} =} power (@var{x}, @var{y})
## @code{@var{x} .^ @var{y}}, element by element, with broadcasting.
## @seealso{mparray}
## @end deftypefn

function z = power (varargin)
  z = apply ("power", 2, varargin);
endfunction
