## -*- texinfo -*-
## @deftypefn {} {@var{n} =} end (@var{x}, @var{k}, @var{count})
## The value of @code{end} in subscript @var{k} of @var{count}.
## @seealso{mparray}
## @end deftypefn

function n = end (x, k, count)
  n = fold_dims (describe ("end", x), count)(k);
endfunction
