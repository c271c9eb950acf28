## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} lt (@var{x}, @var{y})
## @code{@var{x} < @var{y}}, element by element.  Complex arrays compare by
## modulus and then argument.
## @seealso{mparray}
## @end deftypefn

function tf = lt (varargin)
  tf = compare ("lt", "order", varargin) < 0;
endfunction
