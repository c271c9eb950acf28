## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} isinf (@var{x})
## Where a part of @var{x} is infinite.
## @seealso{mparray}
## @end deftypefn

function tf = isinf (x, varargin)

  check_count ("isinf", nargin, 1, 1);
  tf = (abs (real (x)) == Inf) | (abs (imag (x)) == Inf);

endfunction
