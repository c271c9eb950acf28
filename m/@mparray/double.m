## -*- texinfo -*-
## @deftypefn {} {@var{y} =} double (@var{x})
## @var{x} rounded to the nearest doubles, or to @code{Inf} past their range.
## @seealso{mparray}
## @end deftypefn

function y = double (x, varargin)

  check_count ("double", nargin, 1, 1);
  y = convert ("double", 0, "double", struct (x));

endfunction
