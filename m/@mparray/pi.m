## -*- texinfo -*-
## @deftypefn {} {@var{y} =} pi (@var{x})
## The number pi, as a scalar with the precision of @var{x}.
## @seealso{mparray}
## @end deftypefn

function y = pi (varargin)

  [~, bits] = describe ("pi", varargin{:});
  y = mparray ("pi", bits);

endfunction
