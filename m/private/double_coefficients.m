## v = double_coefficients (call, v, name, n = Inf)
##
## At most N entries of a vector from check_vector, rounded to a column of
## doubles.

function v = double_coefficients (call, v, name, n = Inf)

  if (iscell (v))
    v = __matrixless_input__ (call, "exact", v, name);
    v = round_text (call, v, name, 53);
  endif
  v = double (wrap_result (v));
  v = v(1:min (n, end));
  if (any (isinf (nonzeros (v))))
    too_large (call, "%s has an entry too large for a double; scale the matrix",
               name);
  endif

endfunction
