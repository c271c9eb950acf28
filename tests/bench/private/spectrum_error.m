## worst = spectrum_error (lambda, truth)
##
## The largest distance from a value of the sorted TRUTH to its match in LAMBDA,
## relative to the former.  Real values are matched by rank, others by nearness.

function worst = spectrum_error (lambda, truth)

  assert (numel (lambda), numel (truth));
  rough = double (lambda(:));
  if (isreal (rough) && isreal (truth))
    [~, nearest] = sort (rough);
  else
    nearest = arrayfun (@(t) nthargout (2, @min, abs (rough - t)), double (truth(:)));
  endif
  worst = double (max (abs (lambda(nearest) - truth(:)) ./ abs (truth(:))));

endfunction
