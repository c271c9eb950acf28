## -*- texinfo -*-
## @deftypefn  {} {[@var{y}, @var{index}] =} min (@var{x})
## @deftypefnx {} {[@var{y}, @var{index}] =} min (@var{x}, [], @var{dim})
## @deftypefnx {} {@var{z} =} min (@var{x}, @var{y})
## The smallest element along dimension @var{dim} and its place, or the smaller
## of two arrays element by element.  Complex arrays compare by modulus, as in
## Octave, and NaN is passed over.
## @seealso{mparray}
## @end deftypefn

function varargout = min (varargin)
  [varargout{1:max (nargout, 1)}] = extreme ("min", nargout, varargin{:});
endfunction
