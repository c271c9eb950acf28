## -*- texinfo -*-
## @deftypefn {} {@var{y} =} log1p (@var{x})
## @code{log (1 + @var{x})} for real @var{x} from -1 up, accurate near zero.
## @seealso{mparray}
## @end deftypefn

function y = log1p (varargin)
  y = apply ("log1p", 1, varargin);
endfunction
