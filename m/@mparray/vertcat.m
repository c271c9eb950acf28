## -*- texinfo -*-
## @deftypefn {} {@var{z} =} vertcat (@var{x}, @var{y}, @dots{})
## @code{[@var{x}; @var{y}, @dots{}]}, for mparrays and other numbers.
## @seealso{mparray}
## @end deftypefn

function z = vertcat (varargin)
  z = join ("vertcat", @vertcat, varargin);
endfunction
