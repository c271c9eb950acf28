/* A polynomial by its coefficients: a square-free factor of a characteristic polynomial. */
#ifndef MATRIXLESS_FACTOR_H
#define MATRIXLESS_FACTOR_H

#include "zeros/evaluator.h"

/* Zeroed at first. Its variable is y = denominator * mu, or y = mu + offset, and y = 0 is no root.
 */
typedef struct {
  int multiplicity;
  vec c;                  /* lowest first, and taken to be exact */
  log2_size *size;        /* of each coefficient */
  mpc_srcptr denominator; /* borrowed, or NULL */
  const exact *offset;    /* likewise */
} factor;

/* Sets the sizes from the coefficients. */
status factor_measure(factor *f, task *t);
void factor_clear(factor *f);

static inline size_t factor_degree(const factor *f) {
  return f->c.count - 1;
}

/* Starting values for the roots mu, from the Newton polygon. */
status factor_starts(vec *points, task *t, const factor *f);

/* The factor at mu, scaled to be monic in mu. The noise is a proved bound. */
status factor_evaluate(sample *out, const factor *f, const task *t, mpc_srcptr mu,
                       mpfr_prec_t prec);

/* Divides a factor in mu by all copies of one without an offset, and drops the remainder. */
status factor_divide(factor *f, task *t, const factor *divisor);

/* Rough seconds for all roots of a factor of this degree. */
double factor_root_seconds(double degree, double bits);

#endif
