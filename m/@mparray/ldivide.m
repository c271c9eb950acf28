## -*- texinfo -*-
## @deftypefn {} {@var{z} =} ldivide (@var{x}, @var{y})
## @code{@var{x} .\ @var{y}}, element by element, with broadcasting.
## @seealso{mparray}
## @end deftypefn

function z = ldivide (varargin)
  z = apply ("ldivide", 2, varargin(end:-1:1), "rdivide");
endfunction
