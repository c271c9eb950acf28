/* Complex arithmetic for inner loops. Unlike MPC it does not round each part correctly: a result is
   within a few units in the last place of its modulus, which costs half the time and no allocation.
   Results may be operands unless said otherwise. `tmp` is scratch of the result's precision. */
#ifndef MATRIXLESS_CX_H
#define MATRIXLESS_CX_H

#include <complex.h>
#include <math.h>

#include "number/vec.h"

#define NEAR MPFR_RNDN
#define ROUGH MPFR_RNDF /* either neighbour, which is quicker to find */
#define PI 3.14159265358979323846

/* The base 2 logarithm of a modulus, an error or a distance. Unlike the size itself it cannot leave
   the range of doubles; minus infinity stands for zero. */
typedef double log2_size;

/* Declares a number that is released at the end of its scope. */
#define CX_LOCAL(name, prec)                                                                       \
  SCOPED(cx_release) mpc_t name;                                                                   \
  mpc_init2(name, prec)

static inline void cx_release(mpc_t *z) {
  mpc_clear(*z);
}

/* The least precision of at least `bits` that MPFR has fast paths for: one short of whole limbs.
   It has two limbs or more, and few enough for a 32-bit mpfr_prec_t. */
static inline mpfr_prec_t cx_precision(double bits) {
  return 64 * (mpfr_prec_t)fmin(fmax(ceil((bits + 1) / 64), 2), 0x1p24) - 1;
}

/* Rough seconds for one real multiply-add; only for choosing between methods. The constants are
   empirical, and the power is near Karatsuba's. */
static inline double cx_cost(double bits) {
  return 2e-8 + 2e-9 * pow(bits / 64, 1.6);
}

/* An integer bound on log2 |x|, at most 1 too high; minus infinity for zero. */
static inline log2_size real_mag(mpfr_srcptr x) {
  if (mpfr_regular_p(x))
    return (double)mpfr_get_exp(x);
  return mpfr_zero_p(x) ? -INFINITY : INFINITY;
}

/* log2 |z|, at most 1 too high and 1/2 too low. */
static inline log2_size cx_mag(mpc_srcptr z) {
  const double re = real_mag(RE(z));
  const double im = real_mag(IM(z));
  return re > im ? re : im;
}

static inline bool cx_is_real(mpc_srcptr z) {
  return mpfr_zero_p(IM(z));
}

static inline mpfr_prec_t cx_bits(mpc_srcptr z) {
  return mpfr_get_prec(RE(z));
}

static inline void cx_set(mpc_ptr r, mpc_srcptr a) {
  mpfr_set(RE(r), RE(a), NEAR);
  mpfr_set(IM(r), IM(a), NEAR);
}

static inline void cx_set_si(mpc_ptr r, long a) {
  mpfr_set_si(RE(r), a, NEAR);
  mpfr_set_zero(IM(r), 1);
}

static inline void cx_conj(mpc_ptr r, mpc_srcptr a) {
  mpfr_set(RE(r), RE(a), NEAR);
  mpfr_neg(IM(r), IM(a), NEAR);
}

static inline void cx_neg(mpc_ptr r, mpc_srcptr a) {
  mpfr_neg(RE(r), RE(a), NEAR);
  mpfr_neg(IM(r), IM(a), NEAR);
}

static inline void cx_add(mpc_ptr r, mpc_srcptr a, mpc_srcptr b) {
  mpfr_add(RE(r), RE(a), RE(b), ROUGH);
  if (!cx_is_real(a) || !cx_is_real(b) || !cx_is_real(r))
    mpfr_add(IM(r), IM(a), IM(b), ROUGH);
}

static inline void cx_sub(mpc_ptr r, mpc_srcptr a, mpc_srcptr b) {
  mpfr_sub(RE(r), RE(a), RE(b), ROUGH);
  if (!cx_is_real(a) || !cx_is_real(b) || !cx_is_real(r))
    mpfr_sub(IM(r), IM(a), IM(b), ROUGH);
}

/* r = a x, where x is no part of r. */
static inline void cx_mul_real(mpc_ptr r, mpc_srcptr a, mpfr_srcptr x) {
  mpfr_mul(RE(r), RE(a), x, ROUGH);
  mpfr_mul(IM(r), IM(a), x, ROUGH);
}

/* z *= 2^exponent. The exponent is limited to 2^29 either way, which is half of MPFR's range. */
static inline void cx_shift(mpc_ptr z, double exponent) {
  const long clamped = (long)fmax(fmin(exponent, 0x1p29), -0x1p29);
  mpfr_mul_2si(RE(z), RE(z), clamped, NEAR);
  mpfr_mul_2si(IM(z), IM(z), clamped, NEAR);
}

void cx_mul(mpc_ptr r, mpc_srcptr a, mpc_srcptr b, mpc_ptr tmp);

/* r += a b and r -= a b, where r is neither a nor b. */
void cx_addmul(mpc_ptr r, mpc_srcptr a, mpc_srcptr b, mpc_ptr tmp);
void cx_submul(mpc_ptr r, mpc_srcptr a, mpc_srcptr b, mpc_ptr tmp);

void cx_inv(mpc_ptr r, mpc_srcptr a, mpc_ptr tmp);

/* r = a / b, where r is not b, which is overwritten. */
void cx_div(mpc_ptr r, mpc_srcptr a, mpc_ptr b, mpc_ptr tmp);

/* Scales z to a modulus near 1, and returns the binary exponent taken out. */
int64_t cx_normalize(mpc_ptr z);

/* a^n = r 2^(returned exponent), which MPFR's own range could not hold; r is not a, and n > 0. */
int64_t cx_power(mpc_ptr r, mpc_srcptr a, int64_t n, mpc_ptr tmp);

/* Changes the precision, keeping the value as far as it fits. */
void cx_reprec(mpc_ptr z, mpfr_prec_t prec);

/* Drops the trailing limbs that are zero, which makes products shorter. */
void cx_trim(mpc_ptr z);

/* r = a, precision and all. */
void cx_copy(mpc_ptr r, mpc_srcptr a);

/* log2 |z| to double accuracy. */
log2_size cx_log2(mpc_srcptr z);

/* z 2^-exponent, rounded to doubles. */
double complex cx_get(mpc_srcptr z, double exponent);

/* (a - b) 2^-exponent, rounded to doubles. The exponent need not be whole. */
double complex cx_difference(mpc_srcptr a, mpc_srcptr b, double exponent);

/* log2 |a - b| to double accuracy. */
log2_size cx_distance(mpc_srcptr a, mpc_srcptr b);

/* r = value 2^exponent. */
void cx_put(mpc_ptr r, double complex value, double exponent);

/* z += value 2^exponent, with the precision of z raised so that the step keeps its digits. */
void cx_nudge(mpc_ptr z, double complex value, double exponent);

/* Orders by real and then imaginary part. */
int cx_compare(mpc_srcptr a, mpc_srcptr b);

void cx_sort(vec *v);
void sort_doubles(double *values, size_t count);

/* Makes zero each part that an error of 2^error could explain. */
void cx_flush(mpc_ptr z, log2_size error);

/* value[k] = the k-th derivative over k! of a[0] + ... + a[degree] z^degree, for k <= order. */
void cx_horner(mpc_t *value, int order, mpc_t *a, int degree, mpc_srcptr z, mpc_ptr tmp);

/* log2 (2^a + 2^b). A term under 2^-40 of the other is left out, which saves the logarithm. */
static inline log2_size log2_sum(log2_size a, log2_size b) {
  const double high = a > b ? a : b;
  const double low = a > b ? b : a;
  return high - low < 40 ? high + log2(1 + exp2(low - high)) : high;
}

/* A reproducible stand-in for a random number in [0, 1), by multiplying and shifting. */
static inline double scatter(uint64_t key) {
  key = (key + 1) * UINT64_C(0x9e3779b97f4a7c15);
  key = (key ^ (key >> 31U)) * UINT64_C(0xbf58476d1ce4e5b9);
  return (double)((key ^ (key >> 29U)) >> 11U) * 0x1p-53;
}

/* The same on the unit circle. */
static inline double complex scatter_direction(uint64_t key) {
  return cexp(2 * PI * I * scatter(key));
}

#endif
