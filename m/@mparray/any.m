## -*- texinfo -*-
## @deftypefn  {} {@var{tf} =} any (@var{x})
## @deftypefnx {} {@var{tf} =} any (@var{x}, @var{dim})
## Whether any element is nonzero, along dimension @var{dim}.
## @seealso{mparray}
## @end deftypefn

function tf = any (x, varargin)
  tf = on_nonzeros ("any", x, plain ("any", varargin){:});
endfunction
