## [form, n] = matrix_form (call, A, name, saved = true)
##
## The saved form of a toepmatrix that equals A, and its order.  A is one
## already, or any square matrix of numbers or text.  A sparse A is not
## expanded.
## Without SAVED, a full matrix of doubles is left as it is, which spares a copy
## of three times its size; __matrixless_eig__ takes that too.

function [form, n] = matrix_form (call, A, name, saved = true)

  if (isa (A, "toepmatrix"))
    form = struct (A);
    n = __matrixless_matrix__ (call, "order", form, name);
    return;
  endif

  check_numbers (call, A, name);
  if (is_compact (A))
    check_memory (call, 64 * rows (A), name,
                  "build it as toepmatrix (N, VC, VR)");
    A = sparse (double (A));
  elseif (ischar (A) || iscell (A))
    A = text_cell (call, A, name);
  endif
  n = rows (A);
  if (ndims (A) > 2 || columns (A) != n)
    hint = "";
    if (strcmp (name, "A"))
      hint = sprintf (["; to give coefficients, call %s (N, VC, VR) with ", ...
                       "one whole number N"], call.name);
    endif
    invalid_input (call, "%s must be a square matrix, not a %s%s", name,
                   describe_value (A), hint);
  endif

  if (issparse (A))
    check_memory (call, 128 * nnz (A), name,
                  "build it as toepmatrix (N, VC, VR)");
    check_finite (call, A, name);
    [j, i, values] = find (A.');
    listing = {double(values), [i(:), j(:)].'};
  else
    listing = {exact_form(call, A, name)};
    if (! saved && isfloat (listing{1}))
      form = reshape (listing{1}, n, n);
      return;
    endif
  endif
  form = __matrixless_matrix__ (call, "detect", name, n, listing{:});

endfunction
