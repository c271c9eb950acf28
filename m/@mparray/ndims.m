## -*- texinfo -*-
## @deftypefn {} {@var{n} =} ndims (@var{x})
## The number of dimensions of @var{x}.
## @seealso{mparray}
## @end deftypefn

function n = ndims (varargin)
  n = numel (describe ("ndims", varargin{:}));
endfunction
