## -*- texinfo -*-
## @deftypefn  {} {@var{y} =} reshape (@var{x}, @var{m}, @var{n}, @dots{})
## @deftypefnx {} {@var{y} =} reshape (@var{x}, @var{dims})
## The elements of @var{x} in another shape.  One dimension may be @code{[]}.
## @seealso{mparray}
## @end deftypefn

function y = reshape (varargin)
  y = rearrange ("reshape", varargin{:});
endfunction
