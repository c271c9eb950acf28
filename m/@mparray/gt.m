## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} gt (@var{x}, @var{y})
## @code{@var{x} > @var{y}}, element by element.  Complex arrays compare by
## modulus and then argument.
## @seealso{mparray}
## @end deftypefn

function tf = gt (varargin)
  tf = compare ("gt", "order", varargin) > 0;
endfunction
