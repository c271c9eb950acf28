/* A first look at a symbol in doubles. Outer coefficients too small for them are left out, which
   puts their roots at 0 and infinity. Each result has room for the degree of the symbol. */
#ifndef MATRIXLESS_COARSE_H
#define MATRIXLESS_COARSE_H

#include "symbol/symbol.h"

/* All zeros z of the polynomial H of pair.h. */
status coarse_pairs(double complex *z, int *count, task *t, const symbol *s, double angle);

/* Those whose pair is the middle one, to within `slack` in log modulus, and their values mu: the
   points of the limiting spectrum that belong to this angle. */
status coarse_limit(double complex *z, double complex *mu, int *count, task *t, const symbol *s,
                    double angle, double slack);

/* The roots of Q at mu and their errors, without those at infinity and the *at_zero at 0. */
status coarse_roots(double complex *z, double *error, int *at_zero, int *count, task *t,
                    const symbol *s, double complex mu);

/* The symbol's value at z. */
double complex coarse_value(const symbol *s, double complex z);

#endif
