## -*- texinfo -*-
## @deftypefn {} {@var{y} =} acos (@var{x})
## The inverse cosine of each element, on Octave's branch.
## @seealso{mparray}
## @end deftypefn

function y = acos (varargin)
  y = apply ("acos", 1, varargin);
endfunction
