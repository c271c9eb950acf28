## -*- texinfo -*-
## @deftypefn {} {@var{n} =} columns (@var{x})
## The number of columns of @var{x}.
## @seealso{mparray}
## @end deftypefn

function n = columns (varargin)
  n = describe ("columns", varargin{:})(2);
endfunction
