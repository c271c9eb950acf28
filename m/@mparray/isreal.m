## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} isreal (@var{x})
## Whether every imaginary part of @var{x} is zero.
## @seealso{mparray}
## @end deftypefn

function tf = isreal (varargin)

  [~, ~, is_complex] = describe ("isreal", varargin{:});
  tf = ! is_complex;

endfunction
