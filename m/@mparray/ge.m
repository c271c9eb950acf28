## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} ge (@var{x}, @var{y})
## @code{@var{x} >= @var{y}}, element by element.  Complex arrays compare by
## modulus and then argument.
## @seealso{mparray}
## @end deftypefn

function tf = ge (varargin)
  tf = compare ("ge", "order", varargin) >= 0;
endfunction
