## Complex spectra at orders that take too long for make test.

for n = [1e6, 1e7]
  __matrixless_test_named_arcs__ (n);
  printf ("The named symbols hold at the order %d.\n", n);
endfor

__matrixless_test_transition__ (2, -1e-6, true);
printf ("A symbol with a small branch agrees with Widom's sum at an order past 1e9.\n");
