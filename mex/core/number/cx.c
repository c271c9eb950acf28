#include "number/cx.h"

#include <stdlib.h>

void cx_mul(mpc_ptr r, mpc_srcptr a, mpc_srcptr b, mpc_ptr tmp) {
  if (cx_is_real(a)) {
    mpc_srcptr real = a;
    a = b;
    b = real;
  }
  if (cx_is_real(b)) {
    if (cx_is_real(a))
      mpfr_set_zero(IM(r), 1);
    else
      mpfr_mul(IM(r), IM(a), RE(b), ROUGH);
    mpfr_mul(RE(r), RE(a), RE(b), ROUGH);
  } else if (a == b) { /* (x + y) (x - y) + 2 x y i */
    mpfr_add(RE(tmp), RE(a), IM(a), ROUGH);
    mpfr_sub(IM(tmp), RE(a), IM(a), ROUGH);
    mpfr_mul(IM(r), RE(a), IM(a), ROUGH);
    mpfr_mul_2ui(IM(r), IM(r), 1, NEAR);
    mpfr_mul(RE(r), RE(tmp), IM(tmp), ROUGH);
  } else {
    mpfr_mul(RE(tmp), IM(a), IM(b), ROUGH);
    mpfr_mul(IM(tmp), RE(a), IM(b), ROUGH);
    mpfr_mul(IM(r), IM(a), RE(b), ROUGH);
    mpfr_add(IM(r), IM(r), IM(tmp), ROUGH);
    mpfr_mul(RE(r), RE(a), RE(b), ROUGH);
    mpfr_sub(RE(r), RE(r), RE(tmp), ROUGH);
  }
}

static inline void accumulate(mpfr_ptr sum, bool subtract, mpfr_srcptr x, mpfr_srcptr y,
                              mpfr_ptr product) {
  if (mpfr_zero_p(x) || mpfr_zero_p(y))
    return;
  mpfr_mul(product, x, y, ROUGH);
  if (subtract)
    mpfr_sub(sum, sum, product, ROUGH);
  else
    mpfr_add(sum, sum, product, ROUGH);
}

static inline void accumulate_product(mpc_ptr r, bool subtract, mpc_srcptr a, mpc_srcptr b,
                                      mpfr_ptr product) {
  accumulate(RE(r), subtract, RE(a), RE(b), product);
  accumulate(RE(r), !subtract, IM(a), IM(b), product);
  accumulate(IM(r), subtract, RE(a), IM(b), product);
  accumulate(IM(r), subtract, IM(a), RE(b), product);
}

void cx_addmul(mpc_ptr r, mpc_srcptr a, mpc_srcptr b, mpc_ptr tmp) {
  accumulate_product(r, false, a, b, RE(tmp));
}

void cx_submul(mpc_ptr r, mpc_srcptr a, mpc_srcptr b, mpc_ptr tmp) {
  accumulate_product(r, true, a, b, RE(tmp));
}

void cx_inv(mpc_ptr r, mpc_srcptr a, mpc_ptr tmp) {
  if (cx_is_real(a)) {
    mpfr_ui_div(RE(r), 1, RE(a), ROUGH);
    mpfr_set_zero(IM(r), 1);
    return;
  }
  mpfr_sqr(RE(tmp), RE(a), ROUGH);
  mpfr_sqr(IM(tmp), IM(a), ROUGH);
  mpfr_add(RE(tmp), RE(tmp), IM(tmp), ROUGH);
  mpfr_ui_div(RE(tmp), 1, RE(tmp), ROUGH);
  cx_mul_real(r, a, RE(tmp));
  mpfr_neg(IM(r), IM(r), NEAR);
}

void cx_div(mpc_ptr r, mpc_srcptr a, mpc_ptr b, mpc_ptr tmp) {
  if (cx_is_real(a) && cx_is_real(b)) {
    mpfr_div(RE(r), RE(a), RE(b), ROUGH);
    mpfr_set_zero(IM(r), 1);
    return;
  }
  cx_inv(b, b, tmp);
  cx_mul(r, a, b, tmp);
}

int64_t cx_normalize(mpc_ptr z) {
  const double exponent = cx_mag(z);
  if (!isfinite(exponent))
    return 0;
  cx_shift(z, -exponent);
  return (int64_t)exponent;
}

int64_t cx_power(mpc_ptr r, mpc_srcptr a, int64_t n, mpc_ptr tmp) {
  int64_t exponent = 0;
  cx_set(r, a);
  for (int bit = 62 - __builtin_clzll((uint64_t)n); bit >= 0; bit--) {
    if (fabs(cx_mag(r)) > 0x1p20) /* far inside MPFR's range, and seldom reached */
      exponent += cx_normalize(r);
    cx_mul(r, r, r, tmp);
    exponent *= 2;
    if (((uint64_t)n >> (unsigned)bit) & 1U)
      cx_mul(r, r, a, tmp);
  }
  return exponent + cx_normalize(r);
}

void cx_reprec(mpc_ptr z, mpfr_prec_t prec) {
  mpfr_prec_round(RE(z), prec, NEAR);
  mpfr_prec_round(IM(z), prec, NEAR);
}

void cx_trim(mpc_ptr z) {
  const mpfr_prec_t used =
      cx_precision(fmax((double)mpfr_min_prec(RE(z)), (double)mpfr_min_prec(IM(z))));
  if (used < cx_bits(z))
    cx_reprec(z, used);
}

void cx_copy(mpc_ptr r, mpc_srcptr a) {
  mpc_set_prec(r, cx_bits(a));
  cx_set(r, a);
}

static double scaled_part(mpfr_srcptr x, double exponent) {
  if (!mpfr_regular_p(x))
    return mpfr_get_d(x, NEAR);
  long own = 0;
  const double mantissa = mpfr_get_d_2exp(&own, x, NEAR);
  /* Past 4096 either way the result is infinite or zero, and the exponent might not fit an int. */
  return ldexp(mantissa, (int)fmax(fmin((double)own - exponent, 4096), -4096));
}

double complex cx_get(mpc_srcptr z, double exponent) {
  return __builtin_complex(scaled_part(RE(z), exponent), scaled_part(IM(z), exponent));
}

log2_size cx_log2(mpc_srcptr z) {
  const double exponent = cx_mag(z);
  if (!isfinite(exponent))
    return exponent;
  const double complex m = cx_get(z, exponent);
  return exponent + log2(creal(m) * creal(m) + cimag(m) * cimag(m)) / 2;
}

/* a - b = the returned value times 2^*exponent. */
static double complex split_difference(double *exponent, mpc_srcptr a, mpc_srcptr b) {
  MPFR_DECL_INIT(re, 53);
  MPFR_DECL_INIT(im, 53);
  mpfr_sub(re, RE(a), RE(b), NEAR);
  mpfr_sub(im, IM(a), IM(b), NEAR);
  const log2_size size = fmax(real_mag(re), real_mag(im));
  *exponent = isfinite(size) ? size : 0;
  return __builtin_complex(scaled_part(re, *exponent), scaled_part(im, *exponent));
}

double complex cx_difference(mpc_srcptr a, mpc_srcptr b, double exponent) {
  double own = 0;
  const double complex value = split_difference(&own, a, b);
  return value == 0 ? 0 : value * exp2(own - exponent);
}

log2_size cx_distance(mpc_srcptr a, mpc_srcptr b) {
  double own = 0;
  const double complex value = split_difference(&own, a, b);
  return own + log2(creal(value) * creal(value) + cimag(value) * cimag(value)) / 2;
}

void cx_put(mpc_ptr r, double complex value, double exponent) {
  const double whole = floor(exponent);
  if (whole != exponent)
    value *= exp2(exponent - whole);
  mpfr_set_d(RE(r), creal(value), NEAR);
  mpfr_set_d(IM(r), cimag(value), NEAR);
  if (whole != 0)
    cx_shift(r, whole);
}

void cx_nudge(mpc_ptr z, double complex value, double exponent) {
  if (value == 0)
    return;
  CX_LOCAL(step, 53);
  cx_put(step, value, exponent);
  const mpfr_prec_t needed = cx_precision(cx_mag(z) - cx_mag(step) + 53);
  if (needed > cx_bits(z))
    cx_reprec(z, needed);
  cx_add(z, z, step);
}

int cx_compare(mpc_srcptr a, mpc_srcptr b) {
  const int order = mpfr_cmp(RE(a), RE(b));
  return order ? order : mpfr_cmp(IM(a), IM(b));
}

static int compare_numbers(const void *a, const void *b) {
  return cx_compare(a, b);
}

void cx_sort(vec *v) {
  qsort(v->at, v->count, sizeof *v->at, compare_numbers);
}

static int compare_doubles(const void *a, const void *b) {
  const double x = *(const double *)a;
  const double y = *(const double *)b;
  return (x > y) - (x < y);
}

void sort_doubles(double *values, size_t count) {
  qsort(values, count, sizeof *values, compare_doubles);
}

void cx_flush(mpc_ptr z, log2_size error) {
  if (real_mag(RE(z)) <= error + 1)
    mpfr_set_zero(RE(z), 1);
  if (real_mag(IM(z)) <= error + 1)
    mpfr_set_zero(IM(z), 1);
}

void cx_horner(mpc_t *value, int order, mpc_t *a, int degree, mpc_srcptr z, mpc_ptr tmp) {
  cx_set(value[0], a[degree]);
  for (int i = degree - 1; i >= 0; i--) {
    for (int k = order; k >= 0; k--) {
      if (k > degree - i) {
        cx_set_si(value[k], 0);
      } else if (k == degree - i) {
        cx_set(value[k], value[k - 1]);
      } else {
        cx_mul(value[k], value[k], z, tmp);
        cx_add(value[k], value[k], k ? value[k - 1] : a[i]);
      }
    }
  }
}
