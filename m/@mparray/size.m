## -*- texinfo -*-
## @deftypefn  {} {@var{dims} =} size (@var{x})
## @deftypefnx {} {@var{n} =} size (@var{x}, @var{dim})
## @deftypefnx {} {[@var{rows}, @var{columns}, ...] =} size (@var{x})
## The dimensions of @var{x}.
## @seealso{mparray}
## @end deftypefn

function varargout = size (x, varargin)

  if (! isa (x, "mparray"))
    invalid ("size", "DIM must be a plain number; convert it with double");
  endif
  dims = describe ("size", x);
  if (nargin > 1)
    asked = cellfun (@(d) d(:).', plain ("size", varargin), ...
                     "UniformOutput", false);
    asked = [asked{:}];
    if (any (asked < 1) || (nargout > 1 && nargout != numel (asked)))
      invalid ("size", "DIM must be at least 1, and given for each output");
    endif
    dims = [dims, 1](min (asked, numel (dims) + 1));
  endif
  if (nargout > 1)
    varargout = num2cell (fold_dims (dims, nargout));
  else
    varargout = {dims};
  endif

endfunction
