## -*- texinfo -*-
## @deftypefn {} {@var{z} =} cat (@var{dim}, @var{x}, @var{y}, @dots{})
## Concatenate mparrays and other numbers along dimension @var{dim}.
## @seealso{mparray}
## @end deftypefn

function z = cat (dim, varargin)

  if (isa (dim, "mparray") || ! is_count (dim) || dim < 1 || dim > 32)
    invalid ("cat", "DIM must be a plain whole number from 1 to 32");
  endif
  dim = full (double (dim));
  z = join ("cat", @(varargin) cat (dim, varargin{:}), varargin);

endfunction
