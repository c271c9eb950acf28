## -*- texinfo -*-
## @deftypefn {} {@var{z} =} mtimes (@var{x}, @var{y})
## @code{@var{x} * @var{y}}, where one of them is a scalar.
## @seealso{mparray}
## @end deftypefn

function z = mtimes (varargin)
  z = scale ("mtimes", "times", varargin, @any);
endfunction
