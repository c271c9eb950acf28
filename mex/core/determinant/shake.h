/* Rounding errors are estimated by a second run, whose numbers are shaken by reproducible amounts.
 */
#ifndef MATRIXLESS_SHAKE_H
#define MATRIXLESS_SHAKE_H

#include "number/dd.h"

/* How many units in its last place a number is moved, as a power of two. */
enum { SHAKE_BITS = 10 };

/* The share of that, between 1/2 and 1 and of either sign, for the number with this key. */
static inline double shake_share(uint64_t key) {
  const double amount = scatter(key);
  return amount < 0.5 ? amount - 1 : amount;
}

/* The relative change of a double-double. */
static inline double shake_change(uint64_t key) {
  return shake_share(key) * ldexp(1, SHAKE_BITS - DD_BITS);
}

SIMD_INLINE ddc ddc_shake(ddc x, double change) {
  return (ddc){{x.re.high, x.re.low + change * x.re.high},
               {x.im.high, x.im.low + change * x.im.high}};
}

/* sum += the shaking of x at the precision of the sum. x may be the sum. */
static inline void cx_shake(mpc_ptr sum, mpc_srcptr x, uint64_t key, mpc_ptr tmp) {
  MPFR_DECL_INIT(amount, 16);
  mpfr_set_si_2exp(amount, lround(0x1p15 * shake_share(key)), SHAKE_BITS - 15 - cx_bits(sum), NEAR);
  cx_mul_real(tmp, x, amount);
  cx_add(sum, sum, tmp);
}

#endif
