## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} not (@var{x})
## @code{! @var{x}}: where @var{x} is zero.
## @seealso{mparray}
## @end deftypefn

function tf = not (varargin)
  tf = ! truth ("not", varargin);
endfunction
