#include "vector/scalar.h"

#include "base/bounds.h"
#include "base/memory.h"

#include <stdlib.h>

/* The exponent of a wide number moves in steps of this many bits, so that most sums need no
   alignment. Its value stays between 1 / WIDE_LIMIT and WIDE_LIMIT, where neither a product nor its
   low part leaves the range of doubles. */
enum { WIDE_STEP = 256 };
static const double WIDE_LIMIT = 0x1p200;

/* 2^-bits. Past the range of doubles nothing would be left of a term.
 */
SIMD_INLINE double wide_factor(int64_t bits) {
  return bits < -DBL_MIN_EXP ? power_of_two((int)-bits) : 0;
}

/* ddc_bulk and ddc_scale, without the work on an imaginary part that is known to be zero. */
SIMD_INLINE double bulk_as(ddc a, bool real) {
  return real ? fabs(a.re.high) : ddc_bulk(a);
}

SIMD_INLINE ddc scale_as(ddc a, double factor, bool real) {
  return real ? (ddc){ddc_scale(a, factor).re, {0, 0}} : ddc_scale(a, factor);
}

static wide wide_settle(wide a) {
  while (ddc_bulk(a.value) > WIDE_LIMIT && ddc_bulk(a.value) <= DBL_MAX)
    a = (wide){ddc_scale(a.value, wide_factor(WIDE_STEP)), a.exponent + WIDE_STEP};
  while (ddc_bulk(a.value) < 1 / WIDE_LIMIT && ddc_bulk(a.value) > 0)
    a = (wide){ddc_scale(a.value, 1 / wide_factor(WIDE_STEP)), a.exponent - WIDE_STEP};
  return a;
}

SIMD_INLINE ddc settle_as(ddc a, bool real) {
  return (ddc){dd_settle(a.re), real ? (dd){0, 0} : dd_settle(a.im)};
}

/* Stores a sum from wide_gather, which is seldom out of range. */
SIMD_INLINE void wide_store(wide *r, ddc sum, int64_t exponent, bool real) {
  sum = settle_as(sum, real);
  r->value.re = sum.re;
  if (!real)
    r->value.im = sum.im;
  r->exponent = exponent;
  const double bulk = bulk_as(sum, real);
  if (bulk > WIDE_LIMIT || (bulk < 1 / WIDE_LIMIT && bulk > 0))
    *r = wide_settle(*r);
}

/* sum 2^exponent += sign a b. The low parts are left to grow, so that terms need not wait. */
SIMD_INLINE void wide_gather(ddc *sum, int64_t *exponent, double sign, const wide *a, const wide *b,
                             bool real) {
  const int64_t excess = a->exponent + b->exponent - *exponent;
  if (__builtin_expect(excess != 0, 0)) {
    if (bulk_as(a->value, real) == 0 || bulk_as(b->value, real) == 0)
      return;
    *sum = settle_as(*sum, real);
    if (excess < 0 && bulk_as(*sum, real) != 0) {
      sign *= wide_factor(-excess);
    } else {
      *sum = scale_as(*sum, wide_factor(llabs(excess)), real);
      *exponent += excess;
    }
  }
  const ddc x = scale_as(a->value, sign, real);
  sum->re = dd_gather(sum->re, x.re, b->value.re);
  if (!real) {
    sum->re = dd_gather(sum->re, dd_neg(x.im), b->value.im);
    sum->im = dd_gather(dd_gather(sum->im, x.re, b->value.im), x.im, b->value.re);
  }
}

static const wide WIDE_ONE = {{{1, 0}, {0, 0}}, 0};

/* value 2^exponent, for a value of moderate size. */
static wide wide_make(ddc value, int64_t exponent) {
  const int64_t rest = exponent % WIDE_STEP;
  return wide_settle((wide){ddc_scale(value, power_of_two((int)rest)), exponent - rest});
}

SIMD_INLINE log2_size wide_size(wide a) {
  const double bulk = ddc_bulk(a.value);
  if (!(bulk > 0 && bulk <= DBL_MAX))
    return bulk == 0 ? -INFINITY : INFINITY;
  uint64_t bits = 0;
  memcpy(&bits, &bulk, sizeof bits);
  return (double)(a.exponent + (int64_t)(bits >> (DBL_MANT_DIG - 1U)) - (DBL_MAX_EXP - 2));
}

SIMD_INLINE void dot_as(wide *r, int sign, const scalar *a, const scalar *b, size_t stride,
                        size_t count, bool real) {
  ddc sum = r->value;
  int64_t exponent = r->exponent;
  for (size_t i = 0; i < count; i++)
    if (bulk_as(a[i].quick.value, real) != 0)
      wide_gather(&sum, &exponent, sign, &a[i].quick, &b[i * stride].quick, real);
  wide_store(r, sum, exponent, real);
}

SIMD_CLONES static void quick_dot(wide *r, int sign, const scalar *a, const scalar *b,
                                  size_t stride, size_t count, bool real) {
  if (real)
    dot_as(r, sign, a, b, stride, count, true);
  else
    dot_as(r, sign, a, b, stride, count, false);
}

/* r[i] = sign factor a[i], plus r[i] if it is kept. */
SIMD_INLINE void add_as(scalar *r, bool keep, int sign, const wide *factor, const scalar *a,
                        size_t count, bool real) {
  const wide own = *factor;
  for (size_t i = 0; i < count; i++) {
    ddc sum = keep ? r[i].quick.value : (ddc){{0, 0}, {0, 0}};
    int64_t exponent = r[i].quick.exponent;
    wide_gather(&sum, &exponent, sign, &own, &a[i].quick, real);
    wide_store(&r[i].quick, sum, exponent, real);
  }
}

SIMD_CLONES static void quick_add(scalar *r, bool keep, int sign, const wide *factor,
                                  const scalar *a, size_t count, bool real) {
  if (real)
    add_as(r, keep, sign, factor, a, count, true);
  else
    add_as(r, keep, sign, factor, a, count, false);
}

SIMD_CLONES static void quick_invert(wide *r, bool real) {
  *r = wide_settle((wide){ddc_inv(r->value, real), -r->exponent});
}

static bool is_quick(const arithmetic *ar) {
  return ar->prec == SCALAR_QUICK;
}

/* The scalars of one scalars_take. Their limbs follow them. */
typedef struct block {
  struct block *next;
  scalar numbers[];
} block;

static status take(scalar **x, arithmetic *ar, size_t count, bool real) {
  const size_t part = is_quick(ar) ? 0 : mpfr_custom_get_size(ar->prec);
  const size_t limbs = real ? part : 2 * part;
  block *b = memory_take(ar->task, count + 1, sizeof(scalar) + limbs);
  if (!b)
    return STATUS_TOO_LARGE;
  b->next = ar->blocks;
  ar->blocks = b;
  *x = b->numbers;
  char *room = (char *)(b->numbers + count);
  for (size_t i = 0; !is_quick(ar) && i < count; i++, room += limbs) {
    /* An imaginary part that stays zero never touches its limbs. */
    mpfr_custom_init_set(RE(b->numbers[i].precise), MPFR_ZERO_KIND, 0, ar->prec, room);
    mpfr_custom_init_set(IM(b->numbers[i].precise), MPFR_ZERO_KIND, 0, ar->prec,
                         room + limbs - part);
  }
  return STATUS_OK;
}

status scalars_take(scalar **x, arithmetic *ar, size_t count) {
  return take(x, ar, count, ar->real);
}

status arithmetic_open(arithmetic *ar, task *t, mpfr_prec_t prec, bool real) {
  if (prec > MAX_WORKING_BITS)
    return TASK_FAIL(t, STATUS_TOO_LARGE,
                     "the eigenvectors need a working precision of %ld bits, and the limit is %d; "
                     "ask for a lower precision",
                     (long)prec, MAX_WORKING_BITS);
  *ar = (arithmetic){t, prec, real, NULL, NULL, mpfr_get_emin(), mpfr_get_emax()};
  (void)mpfr_set_emin(mpfr_get_emin_min());
  (void)mpfr_set_emax(mpfr_get_emax_max());
  return take(&ar->scratch, ar, 1, false);
}

status arithmetic_open_like(arithmetic *ar, const arithmetic *other) {
  return arithmetic_open(ar, other->task, other->prec, other->real);
}

void arithmetic_close(arithmetic *ar) {
  for (block *b = ar->blocks; b;) {
    block *next = b->next;
    free(b);
    b = next;
  }
  if (ar->task) {
    (void)mpfr_set_emin(ar->emin);
    (void)mpfr_set_emax(ar->emax);
  }
  *ar = (arithmetic){0};
}

void scalars_zero(const arithmetic *ar, scalar *r, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (is_quick(ar)) {
      r[i].quick = (wide){0};
    } else {
      mpfr_set_zero(RE(r[i].precise), 1);
      mpfr_set_zero(IM(r[i].precise), 1);
    }
  }
}

void scalars_copy(const arithmetic *ar, scalar *r, const scalar *a, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (is_quick(ar))
      r[i].quick = a[i].quick;
    else
      cx_set(r[i].precise, a[i].precise);
  }
}

void scalars_conj(const arithmetic *ar, scalar *r, const scalar *a, size_t count) {
  for (size_t i = 0; i < count && !(ar->real && r == a); i++) {
    if (is_quick(ar))
      r[i].quick = (wide){ddc_conj(a[i].quick.value), a[i].quick.exponent};
    else
      cx_conj(r[i].precise, a[i].precise);
  }
}

void scalars_swap(scalar *a, scalar *b, size_t count) {
  for (size_t i = 0; i < count; i++) {
    const scalar kept = a[i];
    a[i] = b[i];
    b[i] = kept;
  }
}

void scalars_scale(const arithmetic *ar, scalar *r, const scalar *factor, size_t count) {
  if (is_quick(ar))
    quick_add(r, false, 1, &factor->quick, r, count, ar->real);
  else
    for (size_t i = 0; i < count; i++)
      cx_mul(r[i].precise, r[i].precise, factor->precise, ar->scratch->precise);
}

void scalars_add(const arithmetic *ar, scalar *r, int sign, const scalar *factor, const scalar *a,
                 size_t count) {
  if (scalar_is_zero(ar, factor))
    return;
  if (is_quick(ar))
    quick_add(r, true, sign, &factor->quick, a, count, ar->real);
  else
    for (size_t i = 0; i < count; i++)
      scalar_dot(ar, &r[i], sign, factor, &a[i], 1, 1);
}

void scalar_dot(const arithmetic *ar, scalar *r, int sign, const scalar *a, const scalar *b,
                size_t stride, size_t count) {
  if (is_quick(ar))
    quick_dot(&r->quick, sign, a, b, stride, count, ar->real);
  else
    for (size_t i = 0; i < count; i++)
      (sign > 0 ? cx_addmul : cx_submul)(r->precise, a[i].precise, b[i * stride].precise,
                                         ar->scratch->precise);
}

void scalar_nudge(const arithmetic *ar, scalar *r, double value, log2_size exponent) {
  if (is_quick(ar)) {
    const scalar step = {wide_make((ddc){{value, 0}, {0, 0}}, (int64_t)exponent)};
    quick_add(r, true, 1, &WIDE_ONE, &step, 1, ar->real);
    return;
  }
  MPFR_DECL_INIT(step, DBL_MANT_DIG);
  mpfr_set_d(step, value, NEAR);
  mpfr_mul_2si(step, step, (long)exponent, NEAR);
  mpfr_add(RE(r->precise), RE(r->precise), step, NEAR);
}

void scalar_shake(const arithmetic *ar, scalar *r, double value, int exponent) {
  if (is_quick(ar)) {
    const double step = value * power_of_two(exponent);
    r->quick.value.re.low += r->quick.value.re.high * step;
    r->quick.value.im.low += r->quick.value.im.high * step;
    return;
  }
  MPFR_DECL_INIT(factor, DBL_MANT_DIG);
  mpfr_set_d(factor, value, NEAR);
  mpfr_mul_2si(factor, factor, exponent, NEAR);
  cx_mul_real(ar->scratch->precise, r->precise, factor);
  cx_add(r->precise, r->precise, ar->scratch->precise);
}

void scalar_invert(const arithmetic *ar, scalar *r) {
  if (is_quick(ar))
    quick_invert(&r->quick, ar->real);
  else
    cx_inv(r->precise, r->precise, ar->scratch->precise);
}

/* Enough for a double-double to pass through MPFR. */
enum { QUICK_BITS = 127 };

void scalar_inverse_root(const arithmetic *ar, scalar *r) {
  CX_LOCAL(z, is_quick(ar) ? QUICK_BITS : ar->prec);
  scalar_to(ar, z, r);
  mpfr_rec_sqrt(RE(z), RE(z), NEAR);
  mpfr_set_zero(IM(z), 1);
  scalar_from(ar, r, z);
}

void scalar_from_entry(const arithmetic *ar, scalar *r, entry x) {
  if (!x.list) {
    scalars_zero(ar, r, 1);
  } else if (!is_quick(ar)) {
    entry_round(r->precise, x);
  } else if (x.list->re && !x.list->im) {
    r->quick = wide_settle((wide){{{x.list->re[x.at], 0}, {0, 0}}, 0});
  } else if (x.list->re) { /* a step down keeps the sum of two large parts finite */
    const ddc z = {{x.list->re[x.at], 0}, {x.list->im[x.at], 0}};
    const int64_t exponent = ddc_bulk(z) > WIDE_LIMIT ? WIDE_STEP : 0;
    r->quick = wide_settle((wide){ddc_scale(z, wide_factor(exponent)), exponent});
  } else {
    CX_LOCAL(z, QUICK_BITS);
    entry_round(z, x);
    scalar_from(ar, r, z);
  }
}

static dd scaled_part(mpfr_srcptr x, log2_size exponent) {
  if (real_mag(x) - exponent < DBL_MIN_EXP || mpfr_zero_p(x))
    return (dd){0, 0};
  MPFR_DECL_INIT(scaled, QUICK_BITS);
  mpfr_mul_2si(scaled, x, (long)-exponent, NEAR);
  return dd_from(scaled);
}

static ddc scaled_parts(mpc_srcptr z, log2_size exponent) {
  return (ddc){scaled_part(RE(z), exponent), scaled_part(IM(z), exponent)};
}

void scalar_from(const arithmetic *ar, scalar *r, mpc_srcptr z) {
  if (!is_quick(ar)) {
    cx_set(r->precise, z);
    return;
  }
  const log2_size size = isfinite(cx_mag(z)) ? cx_mag(z) : 0;
  r->quick = wide_make(scaled_parts(z, size), (int64_t)size);
}

void scalar_from_dd(scalar *r, ddc value, int64_t exponent) {
  r->quick = wide_make(value, exponent);
}

void scalar_to(const arithmetic *ar, mpc_ptr z, const scalar *a) {
  if (is_quick(ar)) {
    ddc_put(z, a->quick.value);
    mpc_mul_2si(z, z, (long)a->quick.exponent, MPC_RNDNN);
  } else {
    cx_set(z, a->precise);
  }
}

ddc scalar_scaled(const arithmetic *ar, const scalar *a, log2_size exponent) {
  if (!is_quick(ar))
    return scaled_parts(a->precise, exponent);
  if (!(wide_size(a->quick) - exponent >= DBL_MIN_EXP))
    return (ddc){{0, 0}, {0, 0}};
  /* The whole factor may be out of range where the result is not. */
  const int bits = (int)((double)a->quick.exponent - exponent);
  return ddc_scale(ddc_scale(a->quick.value, power_of_two(bits / 2)),
                   power_of_two(bits - bits / 2));
}

static double round_quick(double part, int64_t exponent, log2_size noise) {
  if (wide_size((wide){{{part, 0}, {0, 0}}, exponent}) <= noise)
    return 0;
  return exponent == 0 ? part : ldexp(part, (int)fmax((double)exponent, 4 * DBL_MIN_EXP));
}

static double round_precise(mpfr_srcptr part, log2_size noise) {
  return real_mag(part) <= noise ? 0 : mpfr_get_d(part, NEAR);
}

double complex scalar_round(const arithmetic *ar, const scalar *a, log2_size noise) {
  if (!is_quick(ar))
    return __builtin_complex(round_precise(RE(a->precise), noise),
                             round_precise(IM(a->precise), noise));
  return __builtin_complex(round_quick(a->quick.value.re.high, a->quick.exponent, noise),
                           round_quick(a->quick.value.im.high, a->quick.exponent, noise));
}

log2_size scalar_size(const arithmetic *ar, const scalar *a) {
  return is_quick(ar) ? wide_size(a->quick) : cx_mag(a->precise);
}

log2_size scalar_distance(const arithmetic *ar, const scalar *a, const scalar *b) {
  if (is_quick(ar)) {
    scalar difference = *a;
    quick_add(&difference, true, -1, &WIDE_ONE, b, 1, ar->real);
    return wide_size(difference.quick);
  }
  cx_sub(ar->scratch->precise, a->precise, b->precise);
  return cx_mag(ar->scratch->precise);
}
