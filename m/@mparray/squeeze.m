## -*- texinfo -*-
## @deftypefn {} {@var{y} =} squeeze (@var{x})
## @var{x} without its dimensions of length 1.
## @seealso{mparray}
## @end deftypefn

function y = squeeze (varargin)
  y = rearrange ("squeeze", varargin{:});
endfunction
