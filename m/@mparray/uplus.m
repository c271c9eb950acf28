## -*- texinfo -*-
## @deftypefn {} {@var{y} =} uplus (@var{x})
## @var{x} itself, @code{+@var{x}}.
## @seealso{mparray}
## @end deftypefn

function y = uplus (varargin)
  y = apply ("uplus", 1, varargin);
endfunction
