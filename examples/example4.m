## The paper's Example 4: a real spectrum with no known formula for g.

vc = [0, 7, -1, 1];
vr = [0, 9, -2, 2, -1];

extremes = toepeig (1000, vc, vr, [1, 1000]);
ends = spectralfunction (vc, vr, [0, pi]);
printf ("Eigenvalues at n = 1000:  %.4f to %.4f\n", extremes);
printf ("Limiting spectrum:        %.4f to %.4f\n", ends);

figure ();
plotspectrum (5, vc, vr);

figure ();
theta = linspace (0, pi, 200);
plot (theta, spectralfunction (vc, vr, theta),
      perfectgrid (5, vc, vr), toepeig (5, vc, vr), "o");
xlim ([0, pi]);
xlabel ('\theta');
legend ("g", "eigenvalues, n = 5", "location", "southeast");

figure ();
plotspectrum (1000, vc, vr);
