## -*- texinfo -*-
## @deftypefn {} {@var{z} =} times (@var{x}, @var{y})
## @code{@var{x} .* @var{y}}, element by element, with broadcasting.
## @seealso{mparray}
## @end deftypefn

function z = times (varargin)
  z = apply ("times", 2, varargin);
endfunction
