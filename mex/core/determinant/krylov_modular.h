/* The characteristic polynomial of a wide Toeplitz band modulo a prime, from n products with a
   vector. Their sums need no reduction, which makes this several times quicker than determinants at
   n points. */
#ifndef MATRIXLESS_KRYLOV_MODULAR_H
#define MATRIXLESS_KRYLOV_MODULAR_H

#include "number/modular.h"

/* Entry (i, j) is a[p + j - i], for j - i from -p to q. */
typedef struct {
  const uint32_t *a;
  int p, q, n;
} residue_band;

/* Sets the n + 1 coefficients of det (x - T). Declines if an eigenvalue has two eigenvectors, and
   seldom by chance. */
status krylov_polynomial(uint32_t *c, task *t, residue_band band, modulus m);

#endif
