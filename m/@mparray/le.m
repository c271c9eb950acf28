## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} le (@var{x}, @var{y})
## @code{@var{x} <= @var{y}}, element by element.  Complex arrays compare by
## modulus and then argument.
## @seealso{mparray}
## @end deftypefn

function tf = le (varargin)
  tf = compare ("le", "order", varargin) <= 0;
endfunction
