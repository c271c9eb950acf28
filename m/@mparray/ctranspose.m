## -*- texinfo -*-
## @deftypefn {} {@var{y} =} ctranspose (@var{x})
## @code{@var{x}'}, the conjugate transpose of a matrix.
## @seealso{mparray}
## @end deftypefn

function y = ctranspose (varargin)
  y = conj (rearrange ("transpose", varargin{:}));
endfunction
