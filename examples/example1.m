## The paper's Example 1: a tridiagonal matrix that is not symmetric.  Its
## symbol is complex, but its eigenvalues are samples of a real function g.

vc = [2, -1];
vr = [2, -2];
g = @(theta) 2 - 2 * sqrt (2) * cos (theta);

grid5 = (1:5)' * pi / 6;
lambda = toepeig (5, vc, vr);
printf ("j   eigenvalue, n = 5   g (j pi / 6)\n");
printf ("%d  %18.15f  %18.15f\n", [(1:5)', lambda, g(grid5)]');

figure ();
plotspectrum (5, vc, vr);

figure ();
theta = linspace (0, pi, 200);
plot (theta, g (theta), grid5, lambda, "o");
xlim ([0, pi]);
xlabel ('\theta');
legend ("g", "eigenvalues, n = 5", "location", "southeast");

## At order 1000, eig no longer finds the spectrum real.
figure ();
plotspectrum (1000, vc, vr);
