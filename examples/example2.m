## The paper's Example 2: the bi-Laplacian.  The matrix is symmetric, so g is
## the symbol, but the eigenvalues sample it on a grid that is not uniform.

c = [6, -4, 1];
g = @(theta) 16 * sin (theta / 2) .^ 4;

lambda = toepeig (5, c);
xi = perfectgrid (5, c, c);
printf ("j   eigenvalue, n = 5   xi_j / pi   j / 6\n");
printf ("%d  %18.15f   %.7f   %.7f\n", [(1:5)', lambda, xi / pi, (1:5)' / 6]');

figure ();
theta = linspace (0, pi, 200);
plot (theta, g (theta), xi, lambda, "o");
xlim ([0, pi]);
xlabel ('\theta');
legend ("g = f", "eigenvalues, n = 5", "location", "northwest");
