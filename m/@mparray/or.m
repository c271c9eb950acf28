## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} or (@var{x}, @var{y})
## @code{@var{x} | @var{y}}: where either is not zero.
## @seealso{mparray}
## @end deftypefn

function tf = or (varargin)
  tf = connect ("or", varargin);
endfunction
