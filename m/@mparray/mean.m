## -*- texinfo -*-
## @deftypefn  {} {@var{y} =} mean (@var{x})
## @deftypefnx {} {@var{y} =} mean (@var{x}, @var{dim})
## The mean along dimension @var{dim}.
## @seealso{mparray}
## @end deftypefn

function y = mean (varargin)

  [y, count] = total ("mean", "sum", varargin{:});
  y = y / count;

endfunction
