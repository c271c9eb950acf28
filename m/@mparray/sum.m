## -*- texinfo -*-
## @deftypefn  {} {@var{y} =} sum (@var{x})
## @deftypefnx {} {@var{y} =} sum (@var{x}, @var{dim})
## The sum along dimension @var{dim}, carried with 64 extra bits and rounded
## once.
## @seealso{mparray}
## @end deftypefn

function y = sum (varargin)
  y = total ("sum", "sum", varargin{:});
endfunction
