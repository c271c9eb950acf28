## -*- texinfo -*-
## @deftypefn  {} {@var{y} =} prod (@var{x})
## @deftypefnx {} {@var{y} =} prod (@var{x}, @var{dim})
## The product along dimension @var{dim}, carried with 64 extra bits and rounded
## once.
## @seealso{mparray}
## @end deftypefn

function y = prod (varargin)
  y = total ("prod", "prod", varargin{:});
endfunction
