## -*- texinfo -*-
## @deftypefn  {} {@var{y} =} cumprod (@var{x})
## @deftypefnx {} {@var{y} =} cumprod (@var{x}, @var{dim})
## The running product along dimension @var{dim}, carried with 64 extra bits.
## @seealso{mparray}
## @end deftypefn

function y = cumprod (x, varargin)
  y = along ("cumprod", "cumprod", x, dimension ("cumprod", x, varargin));
endfunction
