## -*- texinfo -*-
## @deftypefn {} {@var{s} =} char (@var{x})
## The strings of @code{cellstr (@var{x})}, one in each row.
## @seealso{mparray}
## @end deftypefn

function s = char (x, varargin)

  check_count ("char", nargin, 1, 1);
  s = char (to_text ("char", x, 0)(:));

endfunction
