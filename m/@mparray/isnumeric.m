## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} isnumeric (@var{x})
## True: an mparray holds numbers.
## @seealso{mparray}
## @end deftypefn

function tf = isnumeric (varargin)

  check_count ("isnumeric", nargin, 1, 1);
  tf = true;

endfunction
