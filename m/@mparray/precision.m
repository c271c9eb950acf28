## -*- texinfo -*-
## @deftypefn {} {@var{bits} =} precision (@var{x})
## The number of bits in each real and imaginary part of @var{x}.
## @seealso{mparray}
## @end deftypefn

function bits = precision (varargin)
  [~, bits] = describe ("precision", varargin{:});
endfunction
