## -*- texinfo -*-
## @deftypefn {} {@var{tf} =} isna (@var{x})
## False everywhere: Octave's missing value becomes NaN in an mparray.
## @seealso{mparray}
## @end deftypefn

function tf = isna (varargin)
  tf = false (describe ("isna", varargin{:}));
endfunction
