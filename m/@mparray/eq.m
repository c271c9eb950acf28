## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} eq (@var{x}, @var{y})
## @code{@var{x} == @var{y}}, element by element, on the exact values.
## @seealso{mparray}
## @end deftypefn

function tf = eq (varargin)
  tf = compare ("eq", "differ", varargin) == 0;
endfunction
