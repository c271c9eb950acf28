## method = __matrixless_test_against_exact__ (n, vc, vr)
##
## Holds toepeig against PARI/GP, in doubles and at 256 bits, for the whole
## spectrum and for a few indices: each value relative to itself, the order,
## realness, exact conjugates, and info.error where it is called proved.  A
## failure names the call that shows it.  METHOD is the route that doubles took.

function method = __matrixless_test_against_exact__ (n, vc, vr)

  [truth, rank] = __matrixless_test_exact__ (n, vc, vr);
  some = unique (ceil (n * [0.001, 0.37, 0.5, 1]));
  for bits = [256, 0]
    for j = {[], some}
      options = merge (bits > 0, {"Precision", bits}, {});
      try
        [lambda, info] = toepeig (n, vc, vr, j{1}, options{:});
        assert (class (lambda), merge (bits > 0, "mparray", "double"));
        if (isempty (j{1}))
          check_whole (lambda, info, truth, rank, bits, [vc, vr]);
          whole = lambda;
          method = info.method;
        else
          assert (all (abs (lambda - whole(some)) ...
                       <= 2 * tolerance (bits) * abs (lambda)), ...
                  "values by index differ from the whole spectrum's");
        endif
      catch failure;
        error ("toepeig (%d, %s, %s, %s%s): %s", n, mat2str (vc, 17), ...
               mat2str (vr, 17), regexprep (mat2str (j{1}), '^zeros.*', "[]"), ...
               merge (bits > 0, ', "Precision", 256', ""), failure.message);
      end_try_catch
    endfor
  endfor

endfunction

function tol = tolerance (bits)
  tol = merge (bits > 0, 2^(4 - bits), 1e-15);
endfunction

function check_whole (lambda, info, truth, rank, bits, coefficients)

  tol = tolerance (bits);
  assert (size (lambda), size (truth));
  step = diff (lambda);
  assert (all (real (step) > 0 | (real (step) == 0 & imag (step) >= 0)), ...
          "the values are not sorted (%s)", info.method);
  truth = truth(admissible_order (lambda, truth, rank, tol));

  ## The manual's floor, and the end of the range of doubles.
  two = mparray (2, 64);
  least = merge (bits > 0, two ^ -(bits + 2200) * sum (abs (coefficients)), ...
                 two ^ -1074);
  miss = abs (lambda - truth);
  relative = double (miss ./ max (abs (truth), least * two ^ -1000));
  relative(truth != 0 & miss <= least) = 0;
  [worst, k] = max (relative);
  assert (all (relative <= tol), ...
          "value %d is %s, not %s: a relative %.2g (%s)", k, ...
          num2str (lambda(k), 17), num2str (truth(k), 17), worst, info.method);
  ## The truth itself has 100 digits.
  assert (! info.proved || worst <= info.error + 1e-98, ...
          "the error %.3g is over the proved bound %.3g (%s)", ...
          worst, info.error, info.method);
  assert (all (imag (lambda) == 0 | imag (truth) != 0), ...
          "a real eigenvalue has an imaginary part (%s)", info.method);
  if (isreal (coefficients))
    same = lambda == lambda.';
    assert (isequal (sum (same), sum (lambda == lambda')), ...
            "the conjugates are not exact (%s)", info.method);
  endif

endfunction

## The true order, except among eigenvalues whose real parts differ, but by less
## than the accuracy.  Each of those, the real ones first, takes the nearest
## value left; a real one prefers a real one.
function order = admissible_order (lambda, truth, rank, tol)

  order = (1:numel (rank))';
  magnitude = abs (truth);
  apart = diff (real (truth)) > tol * (magnitude(1:end-1) + magnitude(2:end));
  group = cumsum ([1; apart(:)]);
  for g = unique (group([false; diff(rank) & ! apart(:)]))'
    left = find (group == g)';
    is_real = imag (truth(left))' == 0;
    for k = [left(is_real), left(! is_real)]
      unlike = imag (truth(k)) == 0 & imag (lambda(left)) != 0;
      [~, nearest] = min (abs (lambda(left) - truth(k)) + unlike * magnitude(k));
      order(left(nearest)) = k;
      left(nearest) = [];
    endfor
  endfor

endfunction
