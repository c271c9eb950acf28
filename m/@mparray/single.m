## -*- texinfo -*-
## @deftypefn {} {@var{y} =} single (@var{x})
## @var{x} rounded to the nearest singles, or to @code{Inf} past their range.
## @seealso{mparray}
## @end deftypefn

function y = single (x, varargin)

  check_count ("single", nargin, 1, 1);
  y = single (convert ("single", 0, "single", struct (x)));

endfunction
