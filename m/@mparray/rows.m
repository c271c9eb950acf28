## -*- texinfo -*-
## @deftypefn {} {@var{n} =} rows (@var{x})
## The number of rows of @var{x}.
## @seealso{mparray}
## @end deftypefn

function n = rows (varargin)
  n = describe ("rows", varargin{:})(1);
endfunction
