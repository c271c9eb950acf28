## -*- texinfo -*-
## @deftypefn {} {@var{z} =} minus (@var{x}, @var{y})
## @code{@var{x} - @var{y}}, element by element, with broadcasting.
## @seealso{mparray}
## @end deftypefn

function z = minus (varargin)
  z = apply ("minus", 2, varargin);
endfunction
