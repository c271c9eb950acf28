## -*- texinfo -*-
## @deftypefn  {} {@var{tf} =} all (@var{x})
## @deftypefnx {} {@var{tf} =} all (@var{x}, @var{dim})
## Whether every element is nonzero, along dimension @var{dim}.
## @seealso{mparray}
## @end deftypefn

function tf = all (x, varargin)
  tf = on_nonzeros ("all", x, plain ("all", varargin){:});
endfunction
