/* Double-doubles: unevaluated sums of two doubles, for loops that vectorise. A result is within a
   few units of 2^-DD_BITS of its operands' sizes, provided that nothing leaves the range. */
#ifndef MATRIXLESS_DD_H
#define MATRIXLESS_DD_H

#include "base/simd.h"
#include "number/cx.h"

enum { DD_BITS = 104 };

typedef struct {
  double high, low;
} dd;

typedef struct {
  dd re, im;
} ddc;

SIMD_INLINE dd dd_neg(dd a) {
  return (dd){-a.high, -a.low};
}

/* Makes the low part small again. */
SIMD_INLINE dd dd_settle(dd a) {
  const double high = a.high + a.low;
  return (dd){high, a.low - (high - a.high)};
}

/* s + a b, not yet settled. */
SIMD_INLINE dd dd_gather(dd s, dd a, dd b) {
  const double product = a.high * b.high;
  const double rest = fma(a.low, b.high, fma(a.high, b.low, fma(a.high, b.high, -product)));
  const double high = s.high + product;
  const double taken = high - s.high;
  return (dd){high, (s.high - (high - taken)) + (product - taken) + (s.low + rest)};
}

SIMD_INLINE dd dd_inv(dd a) {
  const double guess = 1 / a.high;
  return dd_settle((dd){guess, guess * fma(-a.low, guess, fma(-a.high, guess, 1))});
}

SIMD_INLINE ddc ddc_neg(ddc a) {
  return (ddc){dd_neg(a.re), dd_neg(a.im)};
}

SIMD_INLINE ddc ddc_conj(ddc a) {
  return (ddc){a.re, dd_neg(a.im)};
}

/* For a power of two. */
SIMD_INLINE ddc ddc_scale(ddc a, double factor) {
  return (ddc){{a.re.high * factor, a.re.low * factor}, {a.im.high * factor, a.im.low * factor}};
}

SIMD_INLINE double ddc_bulk(ddc a) {
  return fabs(a.re.high) + fabs(a.im.high);
}

/* s + a b. `real` says that all three are, and is meant to be a constant. */
SIMD_INLINE ddc ddc_addmul(ddc s, ddc a, ddc b, bool real) {
  const dd re = dd_gather(s.re, a.re, b.re);
  if (real)
    return (ddc){dd_settle(re), {0, 0}};
  return (ddc){dd_settle(dd_gather(re, dd_neg(a.im), b.im)),
               dd_settle(dd_gather(dd_gather(s.im, a.re, b.im), a.im, b.re))};
}

SIMD_INLINE ddc ddc_mul(ddc a, ddc b, bool real) {
  return ddc_addmul((ddc){{0, 0}, {0, 0}}, a, b, real);
}

SIMD_INLINE ddc ddc_inv(ddc a, bool real) {
  if (real)
    return (ddc){dd_inv(a.re), {0, 0}};
  const ddc scale = {dd_inv(ddc_mul(a, ddc_conj(a), false).re), {0, 0}};
  return ddc_mul(ddc_conj(a), scale, false);
}

static inline dd dd_from(mpfr_srcptr x) {
  MPFR_DECL_INIT(rest, 53);
  const double high = mpfr_get_d(x, NEAR);
  mpfr_sub_d(rest, x, high, NEAR);
  return (dd){high, mpfr_get_d(rest, NEAR)};
}

static inline ddc ddc_from(mpc_srcptr z) {
  return (ddc){dd_from(RE(z)), dd_from(IM(z))};
}

static inline void ddc_put(mpc_ptr z, ddc a) {
  mpfr_set_d(RE(z), a.re.high, NEAR);
  mpfr_add_d(RE(z), RE(z), a.re.low, NEAR);
  mpfr_set_d(IM(z), a.im.high, NEAR);
  mpfr_add_d(IM(z), IM(z), a.im.low, NEAR);
}

#endif
