## __matrixless_test_transition__ (seed, distance, patient)
##
## Checks a random symbol at this distance from growing a branch, or past that if
## the distance is negative.  For odd seeds a third root reaches the modulus of
## the pair inside the limiting spectrum, and for even seeds at one end.  Ranges,
## single indices and the signs of Widom's sum in PARI/GP must agree.
## The short branch at an end is vertical, and three roots have nearly one modulus
## along it.  At the huge order its loose eigenvalues must all be found, so that
## order is left out under the distance 1e-3, unless PATIENT is true.

function __matrixless_test_transition__ (seed, distance, patient = false)

  rand ("state", seed);
  if (mod (seed, 2))
    [vc, vr, theta] = inside (distance);
    small = min (0.1 / abs (distance), 2000);
  else
    [vc, vr, theta] = at_end (distance);
    small = 0.25 / sqrt (abs (distance));
  endif
  label = sprintf ("seed %d at distance %g", seed, distance);

  refusal = identifier_of (@() spectralfunction (vc, vr, [0, pi]));
  assert (strcmp (refusal, merge (distance < 0, "matrixless:notReal", "")), label);

  ## At odd orders, the first family has the eigenvalue 0.
  for n = 2 * round ([40 + small, max(1e9, 100 / abs (distance))] .* (1 + rand (1, 2)))
    step = ceil (n * sqrt (abs (distance)) / 8);
    j = round (n * theta / pi) + step * (-30:30)';
    j = j(j >= 1 & j <= n);
    if (distance > 0 || n < 1e9 || patient || distance <= -1e-3 || mod (seed, 2))
      check_indices (n, vc, vr, j, sprintf ("%s, n = %d", label, n));
    endif
  endfor

endfunction

function id = identifier_of (call)
  id = "";
  try
    call ();
  catch
    [~, id] = lasterr ();
  end_try_catch
endfunction

## det (T - x) has the sign of (-1)^(eigenvalues with real parts under x).
function check_indices (n, vc, vr, j, label)
  lambda = toepeig (n, vc, vr, j);
  pick = [1, ceil(numel (j) / 2), randi(numel (j))];
  __matrixless_test_within__ (lambda(pick), arrayfun (@(k) toepeig (n, vc, vr, k), j(pick)), ...
                              1e-15, label);
  pick = pick(imag (lambda(pick)) == 0);
  x = real (lambda(pick)) + abs (lambda(pick)) .* [-2e-15, 2e-15];
  signs = __matrixless_test_gp__ ("widom_signs", n, [numel(vr) - 1, vr(end:-1:2), vc], x);
  assert (isequal (str2num (signs), 1 - 2 * mod ([j(pick) - 1; j(pick)], 2)), label);
endfunction

## On the line through two symbols that lie on either side, both moved at random.
function [vc, vr, theta] = inside (distance)
  [vc, vr] = __matrixless_test_near_branching__ ("before");
  before = [vr(end:-1:2), 0, vc(2:end)];
  [vc, vr] = __matrixless_test_near_branching__ ("after");
  direction = [vr(end:-1:2), 0, vc(2:end)] - before;
  q = numel (vr) - 1;
  before .*= 1 + 1e-6 * (rand (size (before)) - 0.5);
  s = [0, 1];
  miss = arrayfun (@(s) least_gap (before + s * direction, q), s) - distance;
  while (abs (miss(end)) > abs (distance) / 16)
    s(end+1) = s(end) - miss(end) * diff (s(end-1:end)) / diff (miss(end-1:end));
    miss(end+1) = least_gap (before + s(end) * direction, q) - distance;
  endwhile
  a = before + s(end) * direction;
  [~, theta] = least_gap (a, q);
  [vc, vr] = deal (a(q+1:end), a(q+1:-1:1));
endfunction

function [gap, theta] = least_gap (a, q)
  [lambda, gap] = fminbnd (@(x) gap_at (a, q, x), -0.05, 0.05, optimset ("TolX", 1e-8));
  [~, theta] = gap_at (a, q, lambda);
endfunction

## The pair is near 1.29i and -1.29i, and the third root near 1.29.
function [gap, theta] = gap_at (a, q, lambda)
  a(q+1) = -lambda;
  z = roots (a);
  [~, k] = min (abs (z - [1.29i, 1.29]));
  gap = log (abs (z(k(2)) / z(k(1))));
  theta = pi - arg (z(k(1)));
endfunction

## ((1 - z)^3 - e (1 - z)) (1 + c z) / z has two critical points near 1, which
## are real for e > 0.  Its coefficients are exact in doubles.
function [vc, vr, theta] = at_end (distance)
  e = sign (distance) * 2 ^ round (log2 (abs (distance)));
  a = conv ([-1, 3, e - 3, 1 - e], [randi([-8, 8]) / 128, 1]);
  [vc, vr, theta] = deal (a(4:5), a(4:-1:1), pi);
endfunction
