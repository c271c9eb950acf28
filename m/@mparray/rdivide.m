## -*- texinfo -*-
## @deftypefn {} {@var{z} =} rdivide (@var{x}, @var{y})
## @code{@var{x} ./ @var{y}}, element by element, with broadcasting.
## @seealso{mparray}
## @end deftypefn

function z = rdivide (varargin)
  z = apply ("rdivide", 2, varargin);
endfunction
