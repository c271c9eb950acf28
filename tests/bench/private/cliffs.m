## cliffs ()
##
## Runs the matrices of __matrixless_test_gallery__ beside eig, and prints those
## that come nearest to their allowance.  A matrix is dropped before an order at
## which it would take too long.  $CLIFFS may list names, which are then never
## dropped, and orders.

function cliffs ()

  words = ostrsplit (getenv ("CLIFFS"), " ,", true);
  orders = str2double (words);
  names = words(isnan (orders));
  orders = merge (all (isnan (orders)), [100, 301, 1000, 3000], orders(! isnan (orders)));
  longest = merge (isempty (names), 60, Inf);
  names = merge (isempty (names), __matrixless_test_gallery__ (), names);

  runs = [];
  dropped = {};
  for name = names
    for k = 1:numel (orders)
      if (k > 1 && runs(end).total * (orders(k) / orders(k-1)) ^ 2.7 > longest)
        dropped{end+1} = sprintf ("%s (%d)", name{1}, orders(k-1));
        break;
      endif
      runs = [runs, measure(name{1}, orders(k))];
    endfor
  endfor

  for right = [true, false]
    some = runs([runs.right] == right);
    [~, order] = sort (arrayfun (@(run) run.ours / run.allowed, some), "descend");
    table_line ({"matrix", "n", "time", "`eig`", "its error", "ratio", "allowed", "met"},
                sprintf ("The worst of %d on which eig is %s", numel (some),
                         merge (right, "right to 1e-10", "wrong")));
    for run = some(order(1:min (end, 8)))
      table_line ({run.name, num2str(run.n), time_text(run.ours), time_text(run.peer), ...
                   sprintf("%.0e", run.error), sprintf("%.1f", run.ours / run.peer), ...
                   time_text(run.allowed), verdict(run.ours <= run.allowed)});
    endfor
  endfor
  printf ("\nStopped at the order shown: %s.\n", merge (isempty (dropped), "none", strjoin (dropped, ", ")));

endfunction

function run = measure (name, n)

  started = tic ();
  A = __matrixless_test_gallery__ (name, n);
  making = toc (started);
  [ours, lambda, peer, theirs] = beside_eig (A);
  ## The traces of A and of its square check every value against the norm.
  assert (sum (lambda, "extra"), sum (diag (A), "extra"),
          1e-14 * sum (abs ([lambda; diag(A)])));
  assert (sum (lambda .^ 2, "extra"), sum ((A .* A.')(:), "extra"),
          1e-14 * (sumsq (lambda) + sumsq (A(:))));
  wrong = min (spectrum_error (theirs, lambda), 1);
  right = wrong <= 1e-10;
  run = struct ("name", name, "n", rows (A), "ours", ours, "peer", peer, "error", wrong,
                "right", right, "allowed", merge (right, 5 * peer + 0.01, 200 * peer),
                "total", making + ours + peer);

endfunction
