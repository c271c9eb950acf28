## The paper's Example 7 and Table 1: the cosine coefficients of g for the
## matrix of Example 3, beside those of the known formula.

vc = [-4, 1];
vr = [-4, 6, -4, 1];
g = @(t) -sin (t) .^ 4 ./ (sin (t / 4) .* sin (3 * t / 4) .^ 3);

C = computeC (100, 4, vc, vr, "Precision", 256);
ghat = double (computeghattilde (C(1,:)));
exact = arrayfun (@(k) quadgk (@(t) g (t) .* cos (k * t), 0, pi) / pi, (0:9)');
printf ("k   by quadrature       computed\n");
printf ("%d  %17.14f  %18.15f\n", [(0:9)', exact, ghat(1:10)]');

## The expansion breaks down at theta = pi, where c_4 is erratic.
figure ();
plotexpansion (C);

figure ();
plot (0:99, log10 (abs (ghat)), "o");
xlabel ("k");
ylabel ("log_{10} |ghat_k|");
