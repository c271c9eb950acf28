## -*- texinfo -*-
## @deftypefn {} {@var{z} =} mldivide (@var{x}, @var{y})
## @code{@var{x} \ @var{y}}, where @var{x} is a scalar.
## @seealso{mparray}
## @end deftypefn

function z = mldivide (varargin)
  z = scale ("mldivide", "rdivide", varargin(end:-1:1), @(s) s(2));
endfunction
