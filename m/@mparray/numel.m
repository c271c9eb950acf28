## -*- texinfo -*-
## @deftypefn {} {@var{n} =} numel (@var{x})
## The number of elements of @var{x}.
## @seealso{mparray}
## @end deftypefn

function n = numel (x, varargin)

  ## Octave adds subscripts to ask how many values X{...} stands for.
  n = 1;
  if (nargin == 1)
    n = prod (describe ("numel", x));
  endif

endfunction
