/* det (T_n - mu) as the product of the pivots of Schur's algorithm: elimination that keeps only the
   generators of each Schur complement, in O(n (p + q)) work however wide the band is. It does not
   pivot, so a diagonal scaling cannot harm it; what small pivots cost is measured by a second run
   with a shaken rounding. */
#ifndef MATRIXLESS_SCHUR_H
#define MATRIXLESS_SCHUR_H

#include "determinant/schur_dd.h"

/* One thread's workspace; zeroed at first. */
typedef struct {
  vec a, numbers;
  mpfr_prec_t prec;
  double *dd;
} schur_work;

/* With `negatives`, mu is real, the matrix is the Hermitian one with the same lower triangle, and
   the number of its eigenvalues under mu is stored too; it is right if the value has a few right
   bits. At the least precision, double-doubles stand in if they can, with their own noise. */
status schur_determinant(sample *out, int64_t *negatives, schur_work *w, task *t, const symbol *s,
                         int64_t n, mpc_srcptr mu, mpfr_prec_t prec);
void schur_clear(schur_work *w);

/* Rough seconds for that. */
double schur_cost(const symbol *s, int64_t n, mpfr_prec_t prec);

#endif
