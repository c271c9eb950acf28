## -*- texinfo -*-
## @deftypefn  {} {[@var{y}, @var{index}] =} max (@var{x})
## @deftypefnx {} {[@var{y}, @var{index}] =} max (@var{x}, [], @var{dim})
## @deftypefnx {} {@var{z} =} max (@var{x}, @var{y})
## The largest element along dimension @var{dim} and its place, or the larger of
## two arrays element by element.  Complex arrays compare by modulus, as in
## Octave, and NaN is passed over.
## @seealso{mparray}
## @end deftypefn

function varargout = max (varargin)
  [varargout{1:max (nargout, 1)}] = extreme ("max", nargout, varargin{:});
endfunction
