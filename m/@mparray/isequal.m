## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} isequal (@var{x}, @var{y}, @dots{})
## Whether the arrays have the same size and exactly the same values, whatever
## their precisions.
## @seealso{mparray}
## @end deftypefn

function tf = isequal (varargin)

  check_count ("isequal", nargin, 2, Inf);
  tf = (all (cellfun (@(x) isnumeric (x) || islogical (x), varargin))
        && size_equal (varargin{:}));
  for k = 2:nargin
    tf = tf && all (compare ("isequal", "differ", varargin([1, k]))(:) == 0);
  endfor

endfunction
