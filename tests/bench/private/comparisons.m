## rows = comparisons ()
##
## The rows of the table of ratios: a struct of functions, each of which checks
## its results, measures, and prints its lines.

function rows = comparisons ()

  rows = struct ("computeC", @row_computeC, "arb", @row_arb, ...
                 "mpsolve", @row_mpsolve, "dsbev", @row_dsbev, ...
                 "nonmonotone", @row_nonmonotone, "grcar", @row_grcar, ...
                 "full", @row_full, "whole", @row_whole, "index", @row_index, ...
                 "structured", @row_structured, "beam", @row_beam, ...
                 "threads", @row_threads, "pause", @row_pause, ...
                 "small", @row_small, "dense", @row_dense, "eigs", @row_eigs, ...
                 "vectors", @row_vectors, "arcs", @row_arcs);

endfunction

## TIMES and ERRORS are ours, then the other side's.  The target, if there is one,
## is to be at least BOUND times "faster", or to take at most BOUND times "the time".
function report (work, against, times, errors, kind = "", bound = [])

  gain = times(2) / times(1);
  if (isempty (kind))
    ratio = {times_text(max (gain, 1 / gain), merge (gain >= 1, "faster", "slower")), "-", "-"};
  elseif (strcmp (kind, "faster"))
    ratio = {times_text(gain, kind), sprintf("at least %g", bound), verdict(gain >= bound)};
  else
    ratio = {times_text(1 / gain, kind), sprintf("at most %g", bound), verdict(1 / gain <= bound)};
  endif
  errors = strrep (arrayfun (@(e) sprintf ("%.0e", e), errors, "uniformoutput", false), ...
                   "NaN", "-");
  table_line ({work, time_text(times(1)), errors{1}, against, time_text(times(2)), ...
               errors{2}, ratio{:}});

endfunction

function text = times_text (ratio, kind)
  text = sprintf ("%.*f times %s", (ratio < 100) + (ratio < 10), ratio, kind);
endfunction

## The largest relative error of our VALUES, which must be within TOL.
function worst = checked (values, truth, tol)

  __matrixless_test_within__ (values, truth, tol);
  if (iscell (truth))
    truth = mparray (truth);
  endif
  worst = double (max (abs (values(:) - truth(:)) ./ abs (truth(:))));

endfunction

function [seconds, lambda] = time_peer (varargin)
  [seconds, lambda] = median_time ({@() run_peer(varargin{:})});
endfunction

function row_computeC ()

  [vc, vr] = __matrixless_test_symbol__ ("example4");
  [~, ~, truth] = __matrixless_test_expansion__ ("example4");
  [plain, C] = median_time (@() computeC (100, 4, vc, vr));
  [precise, C512] = median_time (@() computeC (100, 4, vc, vr, "Precision", 512));
  peer = wrong = 0;
  for n = 101 * 2 .^ (0:4) - 1
    [seconds, lambda] = time_peer ("eig", n, vc, vr);
    peer += seconds;
    wrong = max (wrong, spectrum_error (lambda, toepeig (n, vc, vr)));
  endfor
  report ("`computeC (100, 4)`, Example 4, doubles", "`eig` on the five levels", ...
          [plain, peer], [checked(C, truth, 1e-15), wrong], "faster", 15);
  report ("the same at 512 bits, checked to 40 digits", "the same", ...
          [precise, peer], [checked(C512, truth, 1e-39), wrong], "faster", 4);

endfunction

function row_arb ()

  [vc, vr] = __matrixless_test_symbol__ ("example4");
  [ours, lambda] = median_time (@() toepeig (201, vc, vr, "Precision", 512));
  [peer, theirs] = time_peer ("arb", 201, vc, vr, 512);
  truth = sort (real (run_peer ("mpsolve", 201, vc, vr, 576)));
  report ("Example 4, n = 201, 512 bits", "Arb", [ours, peer], ...
          [checked(lambda, truth, 2^-508), spectrum_error(theirs, truth)], "faster", 150);

endfunction

function row_mpsolve ()

  [vc, vr] = __matrixless_test_symbol__ ("example4");
  [ours, lambda] = median_time (@() toepeig (807, vc, vr, "Precision", 512));
  [peer, theirs] = time_peer ("mpsolve", 807, vc, vr, 512);
  report ("Example 4, n = 807, 512 bits", "MPSolve", [ours, peer], ...
          [checked(lambda, sort (real (theirs)), 2^-508), ...
           spectrum_error(theirs, toepeig (807, vc, vr, "Precision", 640))], "faster", 200);

endfunction

## A whole spectrum in doubles.  Both errors are taken from our own 96 bits, and
## the traces check those independently.
function ours = against_doubles (work, name, n, peer_name, target)

  [vc, vr] = __matrixless_test_symbol__ (name);
  [ours, lambda] = median_time (@() toepeig (n, vc, vr));
  [peer, theirs] = time_peer (peer_name, n, vc, vr);
  truth = toepeig (n, vc, vr, "Precision", 96);
  __matrixless_test_traces__ (double (truth), vc, vr, 3);
  report (sprintf ("%s, n = %d, doubles", work, n), ["`", peer_name, "`"], [ours, peer], ...
          [checked(lambda, truth, 1e-15), spectrum_error(theirs, truth)], "faster", target);

endfunction

function row_dsbev ()
  against_doubles ("Example 2", "example2", 20000, "dsbev", 20);
endfunction

function row_nonmonotone ()
  against_doubles ("`nonmonotone`", "nonmonotone", 4000, "eig", 5);
endfunction

function row_grcar ()

  small = against_doubles ("Grcar", "grcar", 1000, "eig", 3);
  [vc, vr] = __matrixless_test_symbol__ ("grcar");
  [large, lambda] = median_time (@() toepeig (10000, vc, vr));
  __matrixless_test_traces__ (lambda, vc, vr, 3);
  report ("Grcar, n = 10000, doubles", "n = 1000", [large, small], [NaN, NaN], "the time", 120);

endfunction

function row_arcs ()

  [vc, vr] = __matrixless_test_symbol__ ("grcar");
  [ours, lambda] = median_time (@() toepeig (1e7, vc, vr));
  __matrixless_test_traces__ (lambda, vc, vr, 3);
  clear lambda;
  report ("Grcar, all, n = 1e7", "`complex (ones (n, 1), 1)`", ...
          [ours, median_time(@() complex (ones (1e7, 1), 1))], [NaN, NaN], "the time", 3);
  one = @(n) median_time (@() toepeig (n, vc, vr, round (n / 3)));
  report ("Grcar, one, n = 1e12", "n = 1e6", [one(1e12), one(1e6)], [NaN, NaN], "the time", 3);
  [vc, vr] = __matrixless_test_symbol__ ("bullhead");
  [ours, lambda] = median_time (@() toepeig (1e6, vc, vr));
  __matrixless_test_traces__ (lambda, vc, vr, 3);
  report ("`bullhead`, all, n = 1e6", "n = 1e5", [ours, median_time(@() toepeig (1e5, vc, vr))], ...
          [NaN, NaN], "the time", 15);
  [vc, vr] = deal ([2, -1.1, -1.21] * (1 + 1i), [2, -1 / 1.1, -1 / 1.21] * (1 + 1i));
  one = @(n) median_time (@() toepeig (n, vc, vr, 7 * n / 10));
  report ("four roots of one modulus, one, n = 1e12", "n = 1e6", [one(1e12), one(1e6)], [NaN, NaN]);

endfunction

function [vc, vr] = full_random (n)

  randn ("state", 1);
  vc = randn (1, n);
  vr = [vc(1), randn(1, n - 1)];

endfunction

## Dense QR loses a few bits only on this matrix, so it checks ours to 230 bits.
function row_full ()

  [vc, vr] = full_random (150);
  [ours, lambda] = median_time (@() toepeig (150, vc, vr, "Precision", 256));
  [peer, theirs] = time_peer ("arb", 150, vc, vr, 256);
  truth = toepeig (150, vc, vr, "Precision", 320);
  assert (spectrum_error (theirs, truth) < 2^-230, "Arb disagrees");
  report ("full random matrix, n = 150, 256 bits", "Arb", [ours, peer], ...
          [checked(lambda, truth, 2^-252), spectrum_error(theirs, truth)], "faster", 1);

endfunction

function row_whole ()

  n = 1e8;
  j = [1:5, round(n * (1:49) / 50), n-4:n]';
  against = "`ones (1e8, 1)`";
  filling = median_time (@() ones (n, 1));
  for c = {"example2", "Example 2", 2; "example4", "Example 4", 1.3}'
    [vc, vr] = __matrixless_test_symbol__ (c{1});
    [ours, lambda] = median_time (@() toepeig (n, vc, vr));
    truth = toepeig (n, vc, vr, j, "Precision", 96);
    report ([c{2}, ", n = 1e8, doubles"], against, [ours, filling], ...
            [checked(lambda(j), truth, 1e-15), NaN], "the time", c{3});
  endfor
  C = __matrixless_test_expansion__ ("example4");
  [ours, lambda] = median_time (@() interpeig (C, n));
  report ("`interpeig (C, 1e8)`, Example 4", against, [ours, filling], ...
          [checked(lambda(j), truth, 1e-6), NaN], "the time", 2);

endfunction

function row_index ()

  [vc, vr] = __matrixless_test_symbol__ ("example4");
  [~, j, truth] = __matrixless_test_eigenvalues__ ("example4", 1e12);
  [huge, lambda] = median_time (@() toepeig (1e12, vc, vr, j(5)));
  small = median_time (@() toepeig (1e3, vc, vr, ceil (j(5) / 1e9)));
  report ("Example 4, one eigenvalue, n = 1e12", "n = 1000", [huge, small], ...
          [checked(lambda, truth(5), 1e-15), NaN], "the time", 3);

endfunction

function row_threads ()

  code = [sprintf("addpath ('%s');", fileparts (which ("median_time"))), ...
          "[vc, vr] = __matrixless_test_symbol__ ('example4');", ...
          "[seconds, C] = median_time (@() computeC (100, 4, vc, vr, 'Precision', 512), 4);", ...
          "printf ('%.9f %s', seconds, hash ('md5', [cellstr(C){:}]));"];
  [one, bits_one] = strtok (__matrixless_test_child__ (code, "OMP_NUM_THREADS=1"));
  [two, bits_two] = strtok (__matrixless_test_child__ (code, "OMP_NUM_THREADS=2"));
  assert (bits_one, bits_two);
  report ("`computeC` at 512 bits, two threads", "one thread", ...
          str2double ({two, one}), [NaN, NaN], "faster", 1.7);

endfunction

## At a prompt every call follows a pause, in which the other processors fall asleep.
function row_pause ()

  for call = {"computeC (100, 4, vc, vr)", "toepeig (100, vc, vr)", "toepeig (1e6, vc, vr)"}
    code = ["[vc, vr] = __matrixless_test_symbol__ ('example4');", call{1}, ";", ...
            "for k = 1:7, pause (1); tic;", call{1}, "; seconds(k) = toc; end;", ...
            "printf ('%.9f', median (seconds));"];
    seconds = @(threads) str2double (__matrixless_test_child__ (code, ["OMP_NUM_THREADS=", threads]));
    report (["`", call{1}, "` after a pause"], "one thread", [seconds("2"), seconds("1")], ...
            [NaN, NaN], "the time", 1.1);
  endfor

endfunction

## No target is set where eig is at home: on small matrices, and on full ones that
## are well conditioned.  Its values are within 1e-12 of the norm, which checks ours.
function against_dense (work, n, vc, vr)

  [ours, lambda] = median_time (@() toepeig (n, vc, vr));
  [peer, theirs] = time_peer ("eig", n, vc, vr);
  truth = toepeig (n, vc, vr, "Precision", 96);
  distance = min (abs (theirs - lambda.'));
  assert (max (distance) <= 1e-12 * norm ([vc, vr], 1), "eig disagrees");
  report (sprintf ("%s, n = %d, doubles", work, n), "`eig`", [ours, peer], ...
          [checked(lambda, truth, 1e-15), spectrum_error(theirs, truth)]);

endfunction

function row_small ()

  for c = {"Example 4", "example4", 10; "Grcar", "grcar", 20; "Example 2", "example2", 200}'
    [vc, vr] = __matrixless_test_symbol__ (c{2});
    against_dense (c{1}, c{3}, vc, vr);
  endfor

endfunction

function row_dense ()

  [vc, vr] = full_random (150);
  against_dense ("full random matrix", 150, vc, vr);
  against_dense ("full symmetric matrix", 150, vc, vc);

endfunction

## The beam is clamped at one end and free at the other.  Both errors are taken from
## our own 128 bits, and the roots of cos (x) cosh (x) = -1 check those up to O(1/n).
## The largest error of an entry, relative to the largest true one near it.
function worst = vector_error (V, truth)

  near = double (abs (truth));
  near = max (near, max (near([2:end, end],:), near([1, 1:end-1],:)));
  worst = max ((double (abs (V - truth)) ./ max (near, realmin))(:));

endfunction

## All vectors.  The errors are those of five, against our own 96 bits.
function against_vectors (work, T, varargin)

  n = rows (T);
  A = full (T);
  [ours, V] = median_time (@() nthargout (1:2, @eig, T){1});
  [peer, theirs] = median_time (@() nthargout (1:2, @eig, A, "vector"));
  j = round (n * [0.01, 0.2, 0.4, 0.7, 0.9]);
  [truth, lambda] = eig (T, "Index", j, "Precision", 96, "vector");
  [~, nearest] = min (abs (theirs{2} - double (lambda).'));
  X = theirs{1}(:,nearest);
  X .*= exp (1i * arg (dot (X, V(:,j))));
  errors = [vector_error(V(:,j), truth), vector_error(X, truth)];
  assert (errors(1) <= 1e-15);
  report (sprintf ("`[V, D]`, %s, n = %d", work, n), "`eig`", [ours, peer], errors, varargin{:});

endfunction

function row_vectors ()

  [vc, vr] = __matrixless_test_symbol__ ("example4");
  against_vectors ("Example 4", toepmatrix (2000, vc, vr), "faster", 8);
  against_vectors ("Grcar", toepmatrix (1000, [1, -1], [1, 1, 1, 1]));
  against_vectors ("`ssh`", toepmatrix (continued ("ssh", 1000)));
  against_vectors ("`beam`", beam (1000));
  rand ("state", 1);
  against_vectors ("a random diagonal", toepmatrix (1000, [0, 1]) + diag (rand (1, 1000)));
  against_vectors ("full random matrix", toepmatrix (rand (200)));
  against_vectors ("`kms`", toepmatrix (gallery ("kms", 1000)));

  n = 1e7;
  filling = median_time (@() ones (n, 1));
  r = [1:9, 1234567:1234575, n-8:n];
  for c = {"Example 4", toepmatrix(n, vc, vr); "`beam`", beam(n)}'
    [ours, v] = median_time (@() nthargout (1:2, @eig, c{2}, "Index", 3e6){1});
    [truth, ~] = eig (c{2}, "Index", 3e6, "Rows", r, "Precision", 96);
    worst = vector_error (v(r), truth);
    assert (worst <= 1e-15);
    report (["one vector, ", c{1}, ", n = 1e7"], "`ones (1e7, 1)`", [ours, filling], ...
            [worst, NaN], "the time", 3);
  endfor

endfunction

function row_eigs ()

  n = 1e6;
  T = toepmatrix (n, [6, -4, 1]);
  T(1,1) = 7;
  T(end-1:end,end-1:end) = [5, -2; -2, 1];
  A = sparse (T);
  [ours, lambda] = median_time (@() eigs (T, 6, "sm"));
  [peer, theirs] = median_time (@() eigs (A, 6, "sm"));
  truth = eigs (T, 6, "sm", "Precision", 128);
  x = arrayfun (@(k) fzero (@(x) cos (x) + sech (x), [k - 1, k] * pi), (1:6)');
  assert (double (truth), (x / n) .^ 4, -10 / n);
  report ("`beam`, the six lowest eigenvalues, n = 1e6", "`eigs`", [ours, peer], ...
          [checked(lambda, truth, 1e-15), spectrum_error(theirs, truth)], "faster", 8);
  [ours, V] = median_time (@() nthargout (1:2, @eigs, T, 6, "sm"){1});
  [peer, W] = median_time (@() nthargout (1:2, @eigs, A, 6, "sm"){1});
  r = n * (1:10) / 10;
  [truth, ~] = eigs (T, 6, "sm", "Rows", r, "Precision", 128);
  [~, order] = max (abs (W' * V));
  W = W(r,order) .* sign (W(n,order) .* V(n,:));
  report ("the same with their vectors", "`eigs`", [ours, peer], ...
          [checked(V(r,:), truth, 1e-14), double(max (abs (W ./ truth - 1)(:)))], "faster", 8);

endfunction

## The 2 x 2 blocks of a reference problem, continued to order n.
function A = continued (name, n)

  A = __matrixless_test_structured__ (name);
  A = sparse (toepmatrix (n, {A(1:2,1:2), A(3:4,1:2)}, {A(1:2,1:2), A(1:2,3:4)}));

endfunction

## Our time includes finding the structure.  Both errors are taken from our own 96
## bits, and the traces of powers check those independently.
function against_eig (work, A, kind, bound)

  [ours, lambda] = median_time (@() eig (toepmatrix (A)));
  plain = full (A);
  [peer, theirs] = median_time (@() eig (plain));
  truth = eig (toepmatrix (A), "Precision", 96);
  for k = 1:4
    powers = double (truth) .^ k;
    assert (sum (powers), full (trace (A ^ k)), 1e-13 * sum (abs (powers)));
  endfor
  normal = abs (truth) >= realmin ();  # smaller edge modes are 0 in doubles
  report (sprintf ("%s, n = %d, doubles", work, rows (A)), "`eig`", [ours, peer], ...
          [checked(lambda(normal), truth(normal), 1e-15), spectrum_error(theirs, truth)], ...
          kind, bound);

endfunction

## The diagonal of `disorder` repeats after 101 rows; a random one never does.
function row_structured ()

  against_eig ("`sshlong`", continued ("sshlong", 2000), "faster", 5);
  against_eig ("`kitaev`", continued ("kitaev", 2000), "the time", 1);
  hops = bandtoeplitz (1000, [0, 0.4], [0, 2.5]);
  against_eig ("`disorder`", hops + diag (mod (37 * (1:1000) .^ 2, 101) / 50 - 1), "the time", 2);
  rand ("state", 1);
  against_eig ("a random diagonal", hops + diag (2 * rand (1, 1000) - 1), "the time", 2);

endfunction

function T = beam (n)

  T = toepmatrix (n, [6, -4, 1]);
  T(1,1) = 7;
  T(end-1:end,end-1:end) = [5, -2; -2, 1];

endfunction

function row_beam ()

  [small, huge] = deal (beam (1e3), beam (1e12));
  for c = {"lowest", 0; "middle", 0.5}'
    pick = @(T, varargin) eig (T, "Index", max (1, c{2} * rows (T)), varargin{:});
    [seconds, lambda] = median_time (@() pick (huge));
    report (["`beam`, the ", c{1}, " eigenvalue, n = 1e12"], "n = 1000", ...
            [seconds, median_time(@() pick (small))], ...
            [checked(lambda, pick (huge, "Precision", 96), 1e-15), NaN], "the time", 10);
  endfor

endfunction
