/* One kind of number for two arithmetics, so that each algorithm of this folder is written once.
   The quick one is a double-double with an exponent of its own, and the precise one is MPFR's with
   its widest exponents. Neither overflows on a vector that grows along 1e12 rows. */
#ifndef MATRIXLESS_SCALAR_H
#define MATRIXLESS_SCALAR_H

#include "matrix/entries.h"
#include "number/dd.h"

/* value 2^exponent */
typedef struct {
  ddc value;
  int64_t exponent;
} wide;

typedef union {
  wide quick;
  mpc_t precise;
} scalar;

/* In place of a precision, asks for the quick arithmetic. */
enum { SCALAR_QUICK = 0 };

/* Zeroed at first. It owns its scalars, and belongs to the thread that opened it; other threads may
   read the scalars through an arithmetic of their own with the same precision. */
typedef struct {
  task *task;
  mpfr_prec_t prec;
  bool real; /* no scalar has an imaginary part */
  void *blocks;
  scalar *scratch;
  mpfr_exp_t emin, emax; /* to be restored */
} arithmetic;

status arithmetic_open(arithmetic *ar, task *t, mpfr_prec_t prec, bool real);
status arithmetic_open_like(arithmetic *ar, const arithmetic *other);
void arithmetic_close(arithmetic *ar);

/* Points *x at `count` zeros, which last until the arithmetic is closed. */
status scalars_take(scalar **x, arithmetic *ar, size_t count);

/* In all of these a result may be an operand, unless that is ruled out. */

void scalars_zero(const arithmetic *ar, scalar *r, size_t count);
void scalars_copy(const arithmetic *ar, scalar *r, const scalar *a, size_t count);
void scalars_conj(const arithmetic *ar, scalar *r, const scalar *a, size_t count);

/* For scalars of one arithmetic. */
void scalars_swap(scalar *a, scalar *b, size_t count);

/* r[i] *= factor, which is none of them. */
void scalars_scale(const arithmetic *ar, scalar *r, const scalar *factor, size_t count);

/* r[i] += sign factor a[i], where the r[i] are no operands. */
void scalars_add(const arithmetic *ar, scalar *r, int sign, const scalar *factor, const scalar *a,
                 size_t count);

/* r += sign (a[0] b[0] + a[1] b[stride] + ...), where r is no operand. */
void scalar_dot(const arithmetic *ar, scalar *r, int sign, const scalar *a, const scalar *b,
                size_t stride, size_t count);

/* r += value 2^exponent */
void scalar_nudge(const arithmetic *ar, scalar *r, double value, log2_size exponent);

/* r *= 1 + value 2^exponent, for a negative exponent. */
void scalar_shake(const arithmetic *ar, scalar *r, double value, int exponent);

void scalar_invert(const arithmetic *ar, scalar *r);

/* r = 1 / sqrt (the real part of r) */
void scalar_inverse_root(const arithmetic *ar, scalar *r);

void scalar_from_entry(const arithmetic *ar, scalar *r, entry x);
void scalar_from(const arithmetic *ar, scalar *r, mpc_srcptr z);

/* r = value 2^exponent, in the quick arithmetic. */
void scalar_from_dd(scalar *r, ddc value, int64_t exponent);

/* Rounds to the precision of z. */
void scalar_to(const arithmetic *ar, mpc_ptr z, const scalar *a);

/* a 2^-exponent as double-doubles, and zero where those underflow. */
ddc scalar_scaled(const arithmetic *ar, const scalar *a, log2_size exponent);

/* The nearest doubles, with zero for a part whose size is no more than `noise`. */
double complex scalar_round(const arithmetic *ar, const scalar *a, log2_size noise);

/* log2 |a| and log2 |a - b|, as cx_mag gives them. NaN is infinite. */
log2_size scalar_size(const arithmetic *ar, const scalar *a);
log2_size scalar_distance(const arithmetic *ar, const scalar *a, const scalar *b);

/* 2^exponent within the range of normal doubles, without a call to the library. */
static inline double power_of_two(int exponent) {
  const uint64_t bits = (uint64_t)(exponent + DBL_MAX_EXP - 1) << (DBL_MANT_DIG - 1U);
  double power = 0;
  memcpy(&power, &bits, sizeof power);
  return power;
}

static inline bool scalar_is_zero(const arithmetic *ar, const scalar *a) {
  return ar->prec == SCALAR_QUICK ? ddc_bulk(a->quick.value) == 0
                                  : mpfr_zero_p(RE(a->precise)) && cx_is_real(a->precise);
}

#endif
