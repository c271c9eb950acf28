## -*- texinfo -*-
## @deftypefn {} {@var{y} =} fix (@var{x})
## Each element rounded towards zero.
## @seealso{mparray}
## @end deftypefn

function y = fix (varargin)
  y = apply ("fix", 1, varargin);
endfunction
