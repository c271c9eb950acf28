## -*- texinfo -*-
## @deftypefn {} {@var{z} =} hypot (@var{x}, @var{y})
## @code{sqrt (abs (@var{x}) .^ 2 + abs (@var{y}) .^ 2)}, element by element.
## @seealso{mparray}
## @end deftypefn

function z = hypot (varargin)

  check_count ("hypot", nargin, 2, 2);
  [~, bits] = operands ("hypot", varargin);
  for k = find (cellfun (@iscomplex, varargin))
    varargin{k} = abs (mparray (varargin{k}, bits));
  endfor
  z = apply ("hypot", 2, varargin);

endfunction
