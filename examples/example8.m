## The paper's Example 8 and Table 2: the cosine coefficients of the unknown g
## of Example 4.

vc = [0, 7, -1, 1];
vr = [0, 9, -2, 2, -1];

C = computeC (100, 4, vc, vr, "Precision", 512);
ghat = double (computeghattilde (C(1,:)));
printf ("k   ghat_k\n");
printf ("%d  %18.15f\n", [0:9; ghat(1:10)']);

## All corrections change sign between grid points 55 and 56.
figure ();
plotexpansion (C);

figure ();
plot (0:99, log10 (abs (ghat)), "o");
xlabel ("k");
ylabel ("log_{10} |ghat_k|");
