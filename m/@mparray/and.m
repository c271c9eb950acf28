## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} and (@var{x}, @var{y})
## @code{@var{x} & @var{y}}: where neither is zero.
## @seealso{mparray}
## @end deftypefn

function tf = and (varargin)
  tf = connect ("and", varargin);
endfunction
