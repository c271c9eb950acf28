## -*- texinfo -*-
## @deftypefn {} {@var{y} =} uminus (@var{x})
## The negative of each element, @code{-@var{x}}.
## @seealso{mparray}
## @end deftypefn

function y = uminus (varargin)
  y = apply ("uminus", 1, varargin);
endfunction
