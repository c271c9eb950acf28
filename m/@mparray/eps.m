## -*- texinfo -*-
## @deftypefn {} {@var{y} =} eps (@var{x})
## The distance from each real element to the next larger number in size, at the
## precision of @var{x}.
## @seealso{mparray}
## @end deftypefn

function y = eps (varargin)
  y = apply ("eps", 1, varargin);
endfunction
