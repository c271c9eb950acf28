## A Hatano-Nelson chain: a particle hops right with amplitude exp (h), and left
## with exp (-h).  On a ring the energies lie on the symbol's curve.  With open
## ends they are real, and the same as for h = 0.

n = 300;
h = 0.3;
vc = [0, exp(h)];
vr = [0, exp(-h)];

energies = toepeig (n, vc, vr);
printf ("Open chain: %.6f to %.6f\n", energies([1, end]));
printf ("Largest imaginary part: %g; according to eig, %.3f\n",
        max (imag (energies)),
        max (imag (eig (full (bandtoeplitz (n, vc, vr))))));

figure ();
plotspectrum (n, vc, vr);

## A second-neighbour hop in one direction makes part of the spectrum complex.
vr(3) = 0.8;
extended = toepeig (n, vc, vr);
printf ("With the second hop, %d of %d energies are real.\n",
        nnz (imag (extended) == 0), n);

figure ();
plotspectrum (n, vc, vr);
