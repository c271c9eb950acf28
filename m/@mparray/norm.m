## -*- texinfo -*-
## @deftypefn  {} {@var{y} =} norm (@var{x})
## @deftypefnx {} {@var{y} =} norm (@var{x}, @var{p})
## The @var{p}-norm of a vector, for @var{p} equal to 1, 2 (the default) or
## @code{Inf}.  With @qcode{"fro"}, @var{x} may be a matrix.
## @seealso{mparray}
## @end deftypefn

function y = norm (x, p = 2, varargin)

  check_count ("norm", nargin, 1, 2);
  if (! (isvector (x) || isempty (x) || strcmp (p, "fro")))
    invalid ("norm", "an mparray has no linear algebra; give a vector, X(:)");
  endif
  moduli = abs ([0; reshape(x, [], 1)]);
  if (isequal (p, 1))
    y = sum (moduli);
  elseif (isequal (p, 2) || strcmp (p, "fro"))
    y = sqrt (sum (moduli .^ 2));
  elseif (! (isequal (p, Inf) || (ischar (p) && strcmpi (p, "inf"))))
    invalid ("norm", 'P must be 1, 2, Inf or "fro"');
  elseif (any (isnan (moduli)))
    y = sum (moduli);
  else
    y = max (moduli);
  endif

endfunction
