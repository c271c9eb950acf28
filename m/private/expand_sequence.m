## [C, info] = expand_sequence (call, grid, fn)
##
## computeC from a function that returns eigenvalues.  GRID is as for
## expand_toeplitz.

function [C, info] = expand_sequence (call, grid, fn)

  started = tic ();
  count = numel (grid.orders);
  levels = cell (1, count);
  [bits, wanted] = deal (zeros (1, count));
  shown = "";
  unwind_protect
    for k = 1:count
      if (toc (started) >= call.progress)
        shown = sprintf ("%s: level %d of %d", call.name, k, count);
        printf ("\r%s", shown);
        fflush (stdout);
      endif
      [lambda, bits(k), wanted(k)] = spectrum (call, fn, grid.orders(k));
      levels{k} = pick_level (call, grid, lambda, 1:grid.n0);
    endfor
  unwind_protect_cleanup
    if (! isempty (shown))
      printf ("\r%s\r", blanks (numel (shown)));
    endif
  end_unwind_protect

  if (call.bits == 0)
    call.bits = max (wanted);
  endif
  [C, worst] = __matrixless_extrapolate__ (call, grid.n0, levels, ...
                                           min (bits), 0);
  C = wrap_result (C);
  info = struct ("method", "function", "precision", max ([bits, call.bits]), ...
                 "error", worst, "proved", false);

endfunction

## FN (N) as a column.  Its values have BITS bits, and ask for a result of
## WANTED bits, or 0 for doubles.
function [lambda, bits, wanted] = spectrum (call, fn, n)

  lambda = fn (n);
  name = sprintf ("FN (%d)", n);
  if (! ((isnumeric (lambda) || islogical (lambda)) && numel (lambda) == n))
    invalid_input (call, "%s returned a %s; it must return the %d eigenvalues",
                   name, describe_value (lambda), n);
  endif
  wanted = 0;
  bits = merge (isa (lambda, "single"), 24, 53);
  if (isa (lambda, "mparray"))
    bits = wanted = precision (lambda);
  endif
  lambda = wrap_result (check_array (call, lambda, name))(:);

endfunction
