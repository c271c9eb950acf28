## [C, info] = expand_toeplitz (call, grid, vc, vr, bits)
##
## computeC from checked coefficients.  GRID holds n0, the orders of the levels,
## reverse and key.  The levels are solved to BITS bits, and then again with
## more for the columns of C that the extrapolation could not vouch for.

function [C, info] = expand_toeplitz (call, grid, vc, vr, bits)

  started = tic ();
  columns = 1:grid.n0;
  reports = [];
  worst = 0;
  do
    solve = @(n) solve_level (later (call, started), grid, n, vc, vr, ...
                              columns, bits);
    [levels, solved] = solve_levels (solve, grid.orders);
    reports = [reports, solved];
    [part, part_error, again] = ...
      __matrixless_extrapolate__ (later (call, started), grid.n0, levels, ...
                                  bits, 1);
    if (numel (columns) == grid.n0)
      C = wrap_result (part);
    else
      C(:,columns) = wrap_result (part);
    endif
    worst = max (worst, part_error);
    columns = columns(again > 0);
    bits = max (again);
  until (isempty (columns))

  method = reports(1).method;
  if (! all (strcmp (method, {reports.method})))
    method = strjoin (unique ({reports.method}), "; ");
  endif
  info = struct ("method", method, "precision", max ([reports.precision]), ...
                 "error", worst, "proved", all ([reports.proved]));

endfunction

## Progress shows once the whole call has taken long, not one level of it.
function call = later (call, started)
  call.progress = max (call.progress - toc (started), 0);
endfunction

## Levels go upwards while they are cheap, so that notReal names the lowest
## order.  Then the last one goes first, since it may be refused as too large.
function [levels, reports] = solve_levels (solve, orders)

  cheap_order = 4096;
  cheap_seconds = 0.25;
  started = tic ();
  count = numel (orders);
  [levels, reports] = deal (cell (1, count));
  k = 1;
  while (k <= count && orders(k) <= cheap_order
         && toc (started) < cheap_seconds)
    [levels{k}, reports{k}] = solve (orders(k));
    k++;
  endwhile

  failure = [];
  if (k <= count)
    try
      [levels{end}, reports{end}] = solve (orders(end));
    catch failure;
      if (! strcmp (failure.identifier, "matrixless:notReal"))
        rethrow (failure);
      endif
    end_try_catch
  endif
  for k = k:count-1
    [levels{k}, reports{k}] = solve (orders(k));
  endfor
  if (! isempty (failure))
    rethrow (failure);
  endif
  reports = [reports{:}];

endfunction

## The eigenvalues of order N that belong to COLUMNS, as a stored form.
function [values, report] = solve_level (call, grid, n, vc, vr, columns, bits)

  call.bits = bits;
  call.order = n;
  if (! isempty (grid.key))
    all_indices = struct ("first", 1, "step", 1, "count", n);
    [values, report] = __matrixless_eig__ (call, n, vc, vr, all_indices, 0);
    values = pick_level (call, grid, mparray (values), columns);
  elseif (grid.reverse)
    j = level_indices (grid, n, columns)(end:-1:1);
    [values, report] = __matrixless_eig__ (call, n, vc, vr, j, 1);
    values = struct (mparray (values)(end:-1:1));
  else
    j = level_indices (grid, n, columns);
    [values, report] = __matrixless_eig__ (call, n, vc, vr, j, 1);
  endif

endfunction
