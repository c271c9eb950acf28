## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} isempty (@var{x})
## Whether @var{x} has no elements.
## @seealso{mparray}
## @end deftypefn

function tf = isempty (varargin)
  tf = ! all (describe ("isempty", varargin{:}));
endfunction
