## The paper's Example 3: the bi-Laplacian shifted by one diagonal.  A formula
## for g is known, but none for the eigenvalues.

vc = [-4, 1];
vr = [-4, 6, -4, 1];
g = @(t) -sin (t) .^ 4 ./ (sin (t / 4) .* sin (3 * t / 4) .^ 3);

lambda = toepeig (5, vc, vr);
xi = perfectgrid (5, vc, vr);
printf ("j   eigenvalue, n = 5   g (xi_j)\n");
printf ("%d  %18.15f  %18.15f\n", [(1:5)', lambda, g(xi)]');

figure ();
plotspectrum (5, vc, vr);

figure ();
theta = linspace (0, pi, 200);
plot (theta, spectralfunction (vc, vr, theta), xi, lambda, "o");
xlim ([0, pi]);
xlabel ('\theta');
legend ("g", "eigenvalues, n = 5", "location", "southeast");

figure ();
plotspectrum (1000, vc, vr);
