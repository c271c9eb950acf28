## octave disks.m [ORDERS]
##
## Holds the phase equation against the inclusion disks, for the four named
## symbols with arcs and 200 random ones.  A symbol that it leaves to another
## method is listed, and the next seed takes its place.

orders = [2000, 20001];
if (! isempty (argv ()))
  orders = str2num (strjoin (argv ()', ","));
endif

names = {"grcar", "bullhead", "star", "realcurve"};
real_kinds = {"hermitian", "similar to symmetric", "totally positive"};
failed = 0;
for n = orders
  worst = [];
  seed = 0;
  while (numel (worst) < numel (names) + 200)
    if (numel (worst) < numel (names))
      label = names{numel(worst)+1};
      [vc, vr] = __matrixless_test_symbol__ (label);
    else
      label = sprintf ("seed %d", ++seed);
      [~, vc, vr, kind] = __matrixless_test_random_symbol__ (seed, [n, n]);
      offsets = num2cell ([find(vc(2:end)), find(vr(2:end))]);
      ## Offsets with a common divisor give copies of a smaller matrix.
      if (any (strcmp (kind, real_kinds)) || gcd (0, 0, offsets{:}) != 1)
        continue;
      endif
    endif
    try
      difference = __matrixless_test_against_disks__ (n, vc, vr);
      if (isempty (difference))
        assert (seed > 0, "the phase equation has declined");
        printf ("%s takes another method at the order %d\n", label, n);
      endif
    catch failure
      printf ("%s at the order %d: %s\n", label, n, failure.message);
      difference = NaN;
    end_try_catch
    worst = [worst, difference];
    fflush (stdout);
  endwhile
  failed += nnz (isnan (worst));
  printf ("order %d: %d of %d agree, within %.1e\n", n, nnz (! isnan (worst)), numel (worst), ...
          max (worst));
endfor
exit (failed > 0);
