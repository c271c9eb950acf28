## -*- texinfo -*-
## @deftypefn {} {@var{y} =} permute (@var{x}, @var{order})
## @var{x} with its dimensions in another order.
## @seealso{mparray}
## @end deftypefn

function y = permute (varargin)
  y = rearrange ("permute", varargin{:});
endfunction
