## -*- texinfo -*-
## @deftypefn {} {@var{z} =} mrdivide (@var{x}, @var{y})
## @code{@var{x} / @var{y}}, where @var{y} is a scalar.
## @seealso{mparray}
## @end deftypefn

function z = mrdivide (varargin)
  z = scale ("mrdivide", "rdivide", varargin, @(s) s(2));
endfunction
