## -*- texinfo -*-
## @deftypefn  {} {@var{y} =} cumsum (@var{x})
## @deftypefnx {} {@var{y} =} cumsum (@var{x}, @var{dim})
## The running sum along dimension @var{dim}, carried with 64 extra bits.
## @seealso{mparray}
## @end deftypefn

function y = cumsum (x, varargin)
  y = along ("cumsum", "cumsum", x, dimension ("cumsum", x, varargin));
endfunction
