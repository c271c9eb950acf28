## -*- texinfo -*-
## @deftypefn {} {@var{y} =} asin (@var{x})
## The inverse sine of each element, on Octave's branch.
## @seealso{mparray}
## @end deftypefn

function y = asin (varargin)
  y = apply ("asin", 1, varargin);
endfunction
