## -*- texinfo -*-
## @deftypefn {} {@var{z} =} plus (@var{x}, @var{y})
## @code{@var{x} + @var{y}}, element by element, with broadcasting.
## @seealso{mparray}
## @end deftypefn

function z = plus (varargin)
  z = apply ("plus", 2, varargin);
endfunction
