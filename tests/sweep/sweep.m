## octave sweep.m [SEEDS]
##
## Holds toepeig against PARI/GP on random symbols.  Seeds under 10000 have
## orders from 1 to 60; the others have orders from 100 to 200, which take other
## routes.  SEEDS is a list of numbers and ranges, such as 7 20:30.

seeds = [1:600, 10001:10020];
if (! isempty (argv ()))
  seeds = str2num (strjoin (argv ()', ","));
endif

routes = {};
for seed = seeds
  orders = merge (seed < 10000, [1, 60], [100, 200]);
  [n, vc, vr, kind] = __matrixless_test_random_symbol__ (seed, orders);
  try
    routes{end+1} = __matrixless_test_against_exact__ (n, vc, vr);
  catch failure
    printf ("seed %d (%s): %s\n", seed, kind, failure.message);
  end_try_catch
  if (mod (seed, 50) == 0 || seed > 10000 && mod (seed, 5) == 0)
    printf ("up to seed %d\n", seed);
  endif
  fflush (stdout);
endfor

for route = unique (routes)
  printf ("%5d by %s\n", nnz (strcmp (routes, route{1})), route{1});
endfor
failed = numel (seeds) - numel (routes);
printf ("%d passed, %d failed\n", numel (routes), failed);
exit (failed > 0);
