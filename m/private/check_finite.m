## check_finite (call, x, name)
##
## Refuse a numeric array that holds NaN or Inf, naming the first such entry.
## Neither a sparse array nor a range is expanded.

function check_finite (call, x, name)

  if (issparse (x))
    [i, j, values] = find (x);
    first = find (! isfinite (values), 1);
    [i, j] = deal (i(first), j(first));
  elseif (is_range (x))
    j = [1, numel(x)](find (! isfinite ([x(1), x(end)]), 1));
    i = ones (size (j));
  elseif (isobject (x) || ! isfinite (sum (x(:))))
    [i, j] = find (! isfinite (x(:,:)), 1);
  else
    return;
  endif
  if (isempty (i))
    return;
  elseif (numel (x) > 1)
    name = sprintf ("%s(%s)", name, merge (isvector (x), sprintf ("%d", i * j),
                                           sprintf ("%d,%d", i, j)));
  endif
  invalid_input (call, "%s is NaN or Inf; give finite numbers", name);

endfunction
