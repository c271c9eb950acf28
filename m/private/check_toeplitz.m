## [n, vc, vr] = check_toeplitz (call, A)
##
## The order of the Toeplitz matrix A, and its first column and row as gateways
## take them.  A sparse A is not expanded.

function [n, vc, vr] = check_toeplitz (call, A)

  check_numbers (call, A, "A");
  if (ischar (A) || iscell (A))
    A = text_cell (call, A, "A");
    A(:) = __matrixless_input__ (call, "exact", A, "A");
  elseif (is_compact (A))
    A = sparse (double (A));
  endif
  n = rows (A);
  if (ndims (A) > 2 || columns (A) != n)
    invalid_input (call, ["A must be a square matrix, not a %s; to give ", ...
                          "coefficients, call %s (N, VC, VR) with one ", ...
                          "whole number N"], describe_value (A), call.name);
  endif
  if (! iscell (A))
    check_finite (call, A, "A");
  endif

  ## Blocks of columns keep the copies of a full matrix small.
  width = merge (issparse (A), n, ceil (2^20 / n));
  for first = 2:width:n
    last = min (first + width - 1, n);
    [i, j] = find (differ (A(2:n,first:last), A(1:n-1,first-1:last-1)), 1);
    if (! isempty (i))
      j += first - 2;
      invalid_input (call, ["A is not Toeplitz: A(%d,%d) differs from ", ...
                            "A(%d,%d); make each diagonal exactly ", ...
                            "constant, or use eig"], i + 1, j + 1, i, j);
    endif
  endfor

  vc = check_vector (call, A(:,1), "A", n);
  vr = check_vector (call, A(1,:), "A", n);

endfunction

function tf = differ (x, y)

  if (iscell (x))
    tf = ! strcmp (x, y);
  else
    tf = x != y;
  endif

endfunction
