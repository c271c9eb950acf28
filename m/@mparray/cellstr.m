## -*- texinfo -*-
## @deftypefn {} {@var{c} =} cellstr (@var{x})
## @var{x} as a cell of decimal strings of the same size, with all digits:
## @code{mparray (@var{c}, precision (@var{x}))} equals @var{x}.
## @seealso{mparray}
## @end deftypefn

function c = cellstr (x, varargin)

  check_count ("cellstr", nargin, 1, 1);
  c = to_text ("cellstr", x, 0);

endfunction
