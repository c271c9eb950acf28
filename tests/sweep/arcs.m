## Complex spectra at orders that take too long for make test.

for n = [1e6, 1e7]
  __matrixless_test_named_arcs__ (n);
  printf ("The named symbols hold at the order %d.\n", n);
endfor

__matrixless_test_transition__ (2, -1e-6, true);
printf ("A symbol with a small branch agrees with Widom's sum at an order past 1e9.\n");

## Thousands of loose eigenvalues: a row of them behind five other roots, where
## two are about to meet; and a short arc that the search passes by.
for c = {[0, 0, -1], [0, 0, 0, 1, 0, -1], 6
         [0, 1], [0, 0, 0, 0, 0, -1, 1], 6
         [0, 0, 0, 1], [0, 2^-18, -3 * 2^-11, -1], 2}'
  __matrixless_test_traces__ (toepeig (1000003, c{1:2}), c{:});
endfor
printf ("Crowds of loose eigenvalues give the traces at the order 1000003.\n");
