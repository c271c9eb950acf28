## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} logical (@var{x})
## Where @var{x} is not zero.  NaN is an error.
## @seealso{mparray}
## @end deftypefn

function tf = logical (varargin)
  tf = truth ("logical", varargin);
endfunction
