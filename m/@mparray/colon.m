## -*- texinfo -*-
## @deftypefn  {} {@var{y} =} colon (@var{first}, @var{last})
## @deftypefnx {} {@var{y} =} colon (@var{first}, @var{step}, @var{last})
## @code{@var{first}:@var{step}:@var{last}}.  As in Octave, @var{last} is
## reached if only rounding falls short of it.
## @seealso{mparray}
## @end deftypefn

function y = colon (varargin)

  check_count ("colon", nargin, 2, 3);
  check_scalars ("colon", varargin);
  [~, bits] = operands ("colon", varargin);
  first = mparray (varargin{1}, bits);
  last = mparray (varargin{end}, bits);
  step = mparray ([varargin(2:end-1), {1}]{1}, bits);
  count = 0;
  if (step != 0)
    rounding = 4 * max (eps (first), eps (last)) / abs (step);
    count = double (floor ((last - first) / step + min (rounding, 1/4))) + 1;
  endif
  count = convert ("colon", bits, "reserve", min (max (count, 0), realmax));
  y = first + (0:count-1) * step;
  y = feval (merge (step > 0, "min", "max"), y, last);

endfunction
