## The Grcar matrix, a standard test of sensitive eigenvalues.

n = 400;
A = gallery ("grcar", n);

[lambda, info] = toepeig (A);
printf ("Method: %s, up to %d bits\n", info.method, info.precision);
printf ("Spectral radius: %.12f\n", max (abs (lambda)));

## eig is backward stable, but these eigenvalues move far under rounding.
miss = max (min (abs (eig (A).' - lambda)));
printf ("eig returns a value %.2f away from every true eigenvalue.\n", miss);

figure ();
plotspectrum (n, A(:,1), A(1,:));
