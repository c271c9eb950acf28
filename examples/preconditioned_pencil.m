## Eigenvalues of the preconditioned matrix T_n(b) \ T_n(f), which is not
## Toeplitz.  The matrix-less method needs only a few small members of the
## sequence, from any solver.

symmetric = @(n, c) full (bandtoeplitz (n, c, c));
pencil = @(n) eig (symmetric (n, [6, -4, 1]), symmetric (n, [3, 1]));

C = computeC (50, 3, pencil);  # from the orders 50, 101, 203 and 407

n = 800;
[lambda, err] = interpeig (C, n);
difference = abs (lambda - pencil (n));
printf ("n = %d: at most %.1e from eig; the estimate is %.1e.\n", n,
        max (difference), max (err));
printf ("n = 1e9: the middle eigenvalue is %.8f.\n", interpeig (C, 1e9, 5e8));

figure ();
plotexpansion (C);
