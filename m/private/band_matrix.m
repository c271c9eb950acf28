## A = band_matrix (call, n, vc, vr)
##
## The sparse Toeplitz matrix of order N from two columns of doubles, which may
## be sparse and longer than N.

function A = band_matrix (call, n, vc, vr)

  [below, ~, lower] = find (vc(1:min (n, end)));
  [above, ~, upper] = find (vr(2:min (n, end))(:));
  offsets = [-flipud(above(:)); below(:) - 1];
  values = [flipud(upper(:)); lower(:)];

  bytes_per_entry = 96;  # two indices and a value, in up to four copies
  check_memory (call, n * (16 + bytes_per_entry * numel (offsets)),
                sprintf ("a matrix of order N = %d", n),
                "toepeig (N, VC, VR, J) finds eigenvalues without it");

  if (isempty (offsets))
    A = sparse (n, n);
  else
    i = offsets + (1:n);
    inside = i >= 1 & i <= n;
    [diagonal, j] = find (inside);
    A = sparse (i(inside), j, values(diagonal), n, n);
  endif

endfunction
