## Decay rates of u_t = epsilon u_xx - u_x on (0, 1), with u = 0 at both ends,
## by central differences.  The matrix is far from normal when epsilon is small.

epsilon = 1 / 128;  # with n + 1 a power of two, the coefficients are exact
diffusion = @(n) epsilon * (n + 1)^2;
first_column = @(n) [2 * diffusion(n), -diffusion(n) - (n + 1) / 2];
first_row = @(n) [2 * diffusion(n), -diffusion(n) + (n + 1) / 2];

## The slowest mode of the differential equation, and of ever finer grids.
exact = 1 / (4 * epsilon) + epsilon * pi^2;
orders = 2 .^ (8:6:32) - 1;
slowest = arrayfun (@(n) toepeig (n, first_column (n), first_row (n), 1),
                    orders);
printf ("         n   slowest rate\n");
printf ("%10d   %.12f\n", [orders; slowest]);
printf ("     exact   %.12f\n", exact);

n = orders(1);
A = bandtoeplitz (n, first_column (n), first_row (n));
printf ("At n = %d, eig makes it %.3f.\n", n, min (real (eig (full (A)))));

figure ();
plotspectrum (n, first_column (n), first_row (n));
