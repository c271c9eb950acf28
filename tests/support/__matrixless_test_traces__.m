## __matrixless_test_traces__ (lambda, vc, vr, most)
##
## Asserts that the sums of LAMBDA .^ k are the traces of T^k, for k up to MOST.
## The coefficients must be small integers, so that the traces are exact.

function __matrixless_test_traces__ (lambda, vc, vr, most)

  ## Once n is past the reach of T^k, its trace is linear in n.
  m = most * (numel (vc) + numel (vr));
  trace_at = @(order, k) trace (full (__matrixless_test_sparse__ (order, vc, vr)) ^ k);
  for k = 1:most
    slope = trace_at (m + 1, k) - trace_at (m, k);
    expected = trace_at (m, k) + (numel (lambda) - m) * slope;
    allowed = k * (1e-15 + eps) * sum (abs (lambda) .^ k);
    assert (sum (lambda .^ k, "extra"), expected, allowed);
  endfor

endfunction
