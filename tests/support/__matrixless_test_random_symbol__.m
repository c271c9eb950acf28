## [n, vc, vr, kind] = __matrixless_test_random_symbol__ (seed, orders)
##
## A random symbol with up to 6 diagonals a side, and an order N from ORDERS(1)
## to ORDERS(2).  Consecutive seeds go through the kinds in turn.

function [n, vc, vr, kind] = __matrixless_test_random_symbol__ (seed, orders)

  kinds = {"real", "complex", "sparse", "integer", "graded", "gaussian", ...
           "hermitian", "similar to symmetric", "totally positive", ...
           "sparse integer"};
  kind = kinds{mod (seed, numel (kinds)) + 1};
  state = rand ("state");
  restore = onCleanup (@() rand ("state", state));
  rand ("state", seed);

  n = randi (orders);
  [p, q] = deal (randi (6), randi (6));
  uniform = @(count) 2 * rand (1, count) - 1;
  whole = @(count) randi ([-3, 3], 1, count);
  count = p + q + 1;

  ## f runs from the last superdiagonal to the last subdiagonal.
  switch (kind)
    case "real"
      f = uniform (count);
    case "complex"
      f = uniform (count) + 1i * uniform (count);
    case "sparse"
      f = uniform (count) + 1i * (rand () < 0.3) * uniform (count);
      f(2:end-1) .*= rand (1, count - 2) < 0.25;
    case "integer"
      f = whole (count);
    case "graded"
      f = uniform (count) .* 10 .^ round (randi (12) * uniform (count));
    case "gaussian"
      f = whole (count) + 1i * whole (count);
    case "hermitian"
      q = p;
      side = uniform (p) + 1i * (rand () < 0.5) * uniform (p);
      f = [conj(fliplr (side)), uniform(1), side];
    case "similar to symmetric"
      q = p;
      side = whole (p);
      f = [fliplr(side), whole(1), side] .* 2 .^ (whole (1) * (-p:p));
    case "totally positive"
      ## Real roots of one sign make the spectrum real, though T is not normal.
      f = sign (uniform (1)) * poly (-randi (16, 1, p + q) / 4);
      f(q+1) *= rand () < 0.5;
    case "sparse integer"
      f = sign (uniform (count));
      f(2:end-1) .*= rand (1, count - 2) < 0.25;
  endswitch
  vc = f(q+1:end);
  vr = f(q+1:-1:1);

endfunction
