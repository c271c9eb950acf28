## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} isnan (@var{x})
## Where a part of @var{x} is NaN.
## @seealso{mparray}
## @end deftypefn

function tf = isnan (x, varargin)

  check_count ("isnan", nargin, 1, 1);
  tf = isnan (compare ("isnan", "differ", {x, 0}));

endfunction
