## -*- texinfo -*-
## @deftypefn  {} {@var{y} =} diff (@var{x})
## @deftypefnx {} {@var{y} =} diff (@var{x}, @var{k})
## @deftypefnx {} {@var{y} =} diff (@var{x}, @var{k}, @var{dim})
## The differences of order @var{k} between neighbours along dimension
## @var{dim}.
## @seealso{mparray}
## @end deftypefn

function y = diff (x, order = 1, varargin)

  if (isnumeric (order) && isempty (order))
    order = 1;
  elseif (! is_count (order))
    invalid ("diff", "K must be a whole number, at least 0");
  endif
  dim = dimension ("diff", x, varargin);
  if (dim > ndims (x))
    invalid ("diff", "DIM must be a dimension of X");
  endif

  y = x;
  for k = 1:min (full (double (order)), sum (size (x)))
    if (isempty (varargin) && isscalar (y))
      y = mparray ([], precision (x));
    endif
    dim = dimension ("diff", y, varargin);
    later = earlier = substruct ("()", repmat ({":"}, 1, max (ndims (y), dim)));
    later.subs{dim} = 2:size (y, dim);
    earlier.subs{dim} = 1:size (y, dim) - 1;
    y = subsref (y, later) - subsref (y, earlier);
    if (size (y, dim) == 0)
      break;
    endif
  endfor

endfunction
