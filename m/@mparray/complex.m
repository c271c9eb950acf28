## -*- texinfo -*-
## @deftypefn  {} {@var{z} =} complex (@var{x})
## @deftypefnx {} {@var{z} =} complex (@var{x}, @var{y})
## @code{@var{x} + i * @var{y}} for real arrays.  Like every mparray, @var{z} is
## real if all its imaginary parts are zero.
## @seealso{mparray}
## @end deftypefn

function z = complex (varargin)

  if (nargin == 1)
    z = varargin{1};
  elseif (any (cellfun (@iscomplex, varargin)))
    invalid ("complex", "X and Y must be real; use X + 1i * Y");
  else
    z = apply ("complex", 2, varargin);
  endif

endfunction
