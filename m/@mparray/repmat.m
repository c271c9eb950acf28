## -*- texinfo -*-
## @deftypefn  {} {@var{y} =} repmat (@var{x}, @var{m})
## @deftypefnx {} {@var{y} =} repmat (@var{x}, @var{m}, @var{n}, @dots{})
## @deftypefnx {} {@var{y} =} repmat (@var{x}, @var{dims})
## Copies of @var{x}, side by side along each dimension.
## @seealso{mparray}
## @end deftypefn

function y = repmat (x, varargin)

  check_count ("repmat", nargin, 2, Inf);
  times = cellfun (@(n) prod (max (n(:), 1)), plain ("repmat", varargin));
  if (nargin == 2 && isscalar (varargin{1}))
    times(2) = times;
  endif
  if (isa (x, "mparray"))
    convert ("repmat", precision (x), "reserve", ...
             min (prod ([max(size (x), 1), times]), realmax));
  endif
  y = rearrange ("repmat", x, varargin{:});

endfunction
