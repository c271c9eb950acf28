## The paper's Example 6: recovering the symbol 6 - 8 cos (theta) +
## 2 cos (2 theta) of the bi-Laplacian from its eigenvalues.

c = [6, -4, 1];
n0 = 100;

C = computeC (n0, 4, c, c);
ghat = computeghattilde (C(1,:));
## Decreasing order gives the mirror image of g, which has the same spectra.
mirrored = computeghattilde (computeC (n0, 4, c, c, true)(1,:));
printf ("k   increasing g   decreasing g\n");
printf ("%d  %12.9f   %12.9f\n", [(0:4)', ghat(1:5), mirrored(1:5)]');

## The expansion breaks down at theta = 0, where c_4 is erratic.
figure ();
plotexpansion (C);

figure ();
theta = (1:n0) * pi / (n0 + 1);
plot (theta, log10 (abs (C(1,:) - 16 * sin (theta / 2) .^ 4)), "o-");
xlim ([0, pi]);
xlabel ('\theta');
ylabel ('log_{10} |c_0 - g|');
