/* Sizes as base-2 logarithms, since error terms leave the range of doubles on their way. */
#ifndef MATRIXLESS_MAGNITUDE_H
#define MATRIXLESS_MAGNITUDE_H

#include "number/vec.h"

#include <math.h>

/* log2 |x|, and minus infinity for zero. */
static inline double magnitude_real(mpfr_srcptr x) {
  if (mpfr_zero_p(x))
    return -INFINITY;
  long exponent = 0;
  const double mantissa = mpfr_get_d_2exp(&exponent, x, MPFR_RNDN);
  return log2(fabs(mantissa)) + (double)exponent;
}

/* log2 (2^a + 2^b). */
static inline double magnitude_sum(double a, double b) {
  const double larger = fmax(a, b);
  return isinf(a) || isinf(b) ? larger : larger + log2(1 + exp2(-fabs(a - b)));
}

static inline double magnitude_complex(mpc_srcptr z) {
  return magnitude_sum(2 * magnitude_real(RE(z)), 2 * magnitude_real(IM(z))) / 2;
}

/* Of the largest element. */
static inline double magnitude_largest(const vec *v) {
  double largest = -INFINITY;
  for (size_t i = 0; i < v->count; i++)
    largest = fmax(largest, magnitude_complex(v->at[i]));
  return largest;
}

#endif
