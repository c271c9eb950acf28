## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} ne (@var{x}, @var{y})
## @code{@var{x} != @var{y}}, element by element, on the exact values.
## @seealso{mparray}
## @end deftypefn

function tf = ne (varargin)
  tf = compare ("ne", "differ", varargin) != 0;
endfunction
