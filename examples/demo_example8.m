## What "make demo" runs: the paper's Example 8 at 512 bits, its Table 2, and a
## million eigenvalues from the expansion.

vc = [0, 7, -1, 1];
vr = [0, 9, -2, 2, -1];

printf ("Example 8: first column %s, first row %s\n", mat2str (vc),
        mat2str (vr));
started = tic ();
C = computeC (100, 4, vc, vr, "Precision", 512);
printf ("computeC (100, 4, ...) at 512 bits took %.3f s.\n\n", toc (started));

ghat = computeghattilde (C(1,:));
printf ("Table 2: the first ten cosine coefficients of g\n");
printf ("%d  %18.15f\n", [0:9; double(ghat(1:10))']);

n = 1e6;
started = tic ();
[lambda, err] = interpeig (double (C), n);
printf ("\ninterpeig found all %d eigenvalues in %.3f s.\n", n, toc (started));
printf ("They run from %.6f to %.6f.\n", lambda(1), lambda(end));
printf ("Error estimate: %.1e at most, %.1e at the median.\n", max (err),
        median (err));
