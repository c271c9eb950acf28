## -*- texinfo -*-
## @deftypefn {} {@var{y} =} full (@var{x})
## @var{x} itself: an mparray is never sparse.
## @seealso{mparray}
## @end deftypefn

function y = full (x, varargin)

  check_count ("full", nargin, 1, 1);
  y = x;

endfunction
