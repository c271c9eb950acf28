## v = check_vector (call, v, name, n, keep_sparse = false)
##
## One vector of coefficients for a matrix of order N (Inf if there is none), as
## gateways take it: full doubles, a stored form, or a cell of text.  Trailing
## zeros and entries past N may remain, except in long numeric vectors, which
## are cut before anything is stored.  With KEEP_SPARSE a long sparse vector
## stays sparse, and can be of any bandwidth.

function v = check_vector (call, v, name, n, keep_sparse = false)

  short = 1000;
  if (isa (v, "double") && isvector (v) && numel (v) <= short && ! isempty (v)
      && ! issparse (v) && all (isfinite (v)))
    v = v(:);
    return;
  endif

  check_numbers (call, v, name);
  if (ischar (v) || iscell (v))
    v = text_cell (call, v, name, true);
  endif
  if (ndims (v) > 2 || all (size (v) != 1))
    invalid_input (call, "%s must be a row or a column, not a %s", name,
                   describe_value (v));
  endif
  if (iscell (v))
    v = v(:);
    return;
  endif

  check_finite (call, v, name);
  if (numel (v) > short && ! isobject (v))
    v = cut (call, v, name, n, keep_sparse);
    if (keep_sparse && issparse (v))
      v = double (v);
      return;
    endif
  endif
  v = gateway_form (v(:));

endfunction

function v = cut (call, v, name, n, any_width)

  count = min (numel (v), n);
  if (issparse (v))
    [i, j, values] = find (v);
    places = i .* j;
    kept = places <= count;
    count = max ([1; places(kept)(:)]);
    v = sparse (places(kept), 1, values(kept), count, 1);
  elseif (is_range (v))
    count = merge (v(1) == 0 && v(count) == 0, 1, count - (v(count) == 0));
  else
    count = max ([1, find(v(1:count), 1, "last")]);
  endif

  most = __matrixless_input__ (call, "limits").bandwidth;
  if (! any_width && count - 1 > most)
    too_large (call, ["%s reaches %d diagonals from the main one, and at ", ...
                      "most %d are possible; drop its far entries"],
               name, count - 1, most);
  elseif (! issparse (v))
    check_memory (call, 16 * count, name, "drop its far entries");
    v = v(1:count);
  endif

endfunction
