## -*- texinfo -*-
## @deftypefn {} {@var{z} =} horzcat (@var{x}, @var{y}, @dots{})
## @code{[@var{x}, @var{y}, @dots{}]}, for mparrays and other numbers.
## @seealso{mparray}
## @end deftypefn

function z = horzcat (varargin)
  z = join ("horzcat", @horzcat, varargin);
endfunction
