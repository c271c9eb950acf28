## The paper's Example 5: recovering g = 2 - 2 sqrt (2) cos (theta) for the
## matrix of Example 1.  The uniform grid is exact here, so only c_0 is not 0.

vc = [2, -1];
vr = [2, -2];
n0 = 31;

C = computeC (n0, 4, vc, vr, "Precision", 128);
ghat = computeghattilde (C(1,:));
printf ("k   ghat_k\n");
printf ("%d  %18.15f\n", [0:3; double(ghat(1:4))']);

figure ();
plotexpansion (C);

## Three of the points, pi/4, pi/2 and 3 pi/4, are already enough.
three = double (computeghattilde (C(1,[8, 16, 24])));
printf ("From three points: %.15f, %.15f, %.15f\n", three);

## The same from eig, which gives real eigenvalues only up to a small order.
from_eig = computeC (n0, 2, @(n) real (eig (full (bandtoeplitz (n, vc, vr)))));

theta = (1:n0) * mparray ("pi", 256) / (n0 + 1);
g = 2 - 2 * sqrt (mparray (2, 256)) * cos (theta);
errors = double (abs ([from_eig(1,:) - g; C(1,:) - g]));

figure ();
plot (double (theta), log10 (errors), "o-");
xlim ([0, pi]);
xlabel ('\theta');
ylabel ('log_{10} |c_0 - g|');
legend ('eig in doubles, \alpha = 2', '128 bits, \alpha = 4',
        "location", "southeast");
