## -*- texinfo -*-
## @deftypefn {} {@var{z} =} atan2 (@var{y}, @var{x})
## The angle of the point (@var{x}, @var{y}), for real arrays.
## @seealso{mparray}
## @end deftypefn

function z = atan2 (varargin)
  z = apply ("atan2", 2, varargin);
endfunction
