## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} iscomplex (@var{x})
## Whether any imaginary part of @var{x} is not zero.
## @seealso{mparray}
## @end deftypefn

function tf = iscomplex (varargin)
  [~, ~, tf] = describe ("iscomplex", varargin{:});
endfunction
