## -*- texinfo -*-
## @deftypefn {} {@var{n} =} length (@var{x})
## The largest dimension of @var{x}, or 0 if it is empty.
## @seealso{mparray}
## @end deftypefn

function n = length (varargin)

  dims = describe ("length", varargin{:});
  n = max (dims) * all (dims);

endfunction
