## -*- texinfo -*-
## @deftypefn {} {@var{y} =} atan (@var{x})
## The inverse tangent of each element, on Octave's branch.
## @seealso{mparray}
## @end deftypefn

function y = atan (varargin)
  y = apply ("atan", 1, varargin);
endfunction
