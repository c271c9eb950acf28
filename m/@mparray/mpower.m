## -*- texinfo -*-
## @deftypefn {} {@var{z} =} mpower (@var{x}, @var{y})
## @code{@var{x} ^ @var{y}}, for scalars.
## @seealso{mparray}
## @end deftypefn

function z = mpower (varargin)
  z = scale ("mpower", "power", varargin, @all);
endfunction
