## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} isfinite (@var{x})
## Where @var{x} is neither infinite nor NaN.
## @seealso{mparray}
## @end deftypefn

function tf = isfinite (x, varargin)

  check_count ("isfinite", nargin, 1, 1);
  tf = ! (isnan (x) | isinf (x));

endfunction
