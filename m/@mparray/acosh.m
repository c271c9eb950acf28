## -*- texinfo -*-
## @deftypefn {} {@var{y} =} acosh (@var{x})
## The inverse hyperbolic cosine of each element, on Octave's branch.
## @seealso{mparray}
## @end deftypefn

function y = acosh (varargin)
  y = apply ("acosh", 1, varargin);
endfunction
