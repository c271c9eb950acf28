#include "determinant/schur_dd.h"

#include "base/memory.h"

#include <string.h>

enum { A_BELOW, B_BELOW, B_ABOVE, A_ABOVE, GENERATORS };
enum { STEPS_PER_BALANCE = 16 };

/* A generator is shaken by a table of changes, which is entered at one of so many places. */
enum { SHAKE_OFFSETS = 128 };

/* An entry near this may have lost bits to underflow. The shaken run moves it by so much, which
   shows whether that matters. */
static const double UNDERFLOWING = 0x1p-900;

static size_t longer_side(const symbol *s) {
  return (size_t)(s->p > s->q ? s->p : s->q);
}

/* The workspace holds the generators at the start, then those of the run, then that table. */
static dd_row generator_in(double *work, const symbol *s, int number) {
  return dd_row_in(work, longer_side(s), (size_t)number);
}

status schur_dd_prepare(double **work, task *t, const symbol *s) {
  const size_t changes = longer_side(s) + SHAKE_OFFSETS;
  TAKE(t, *work, dd_row_size(longer_side(s), 2 * (size_t)GENERATORS) + changes);
  double *table = generator_in(*work, s, 2 * GENERATORS).at;
  for (size_t k = 0; k < changes; k++)
    table[k] = shake_change(k << 32U);
  for (int i = 0; i <= s->degree; i++) {
    const int first = i < s->p ? A_BELOW : B_ABOVE;
    for (int number = first; number < first + 2 && i != s->p; number++)
      dd_row_put(generator_in(*work, s, number), (size_t)abs(i - s->p) - 1,
                 ddc_from(s->rounded.at[i]), false);
  }
  return STATUS_OK;
}

/* u'[k] = u[k+1] + x v[k] and v'[k] = v[k] + y u[k+1]. Past the band both stay zero. */
SIMD_INLINE void advance(dd_row u, dd_row v, int64_t count, ddc x, ddc y, bool real) {
  for (size_t block = 0; (int64_t)block < count; block += SIMD_LANES) {
#pragma omp simd
    for (size_t l = 0; l < SIMD_LANES; l++) {
      const ddc next = dd_row_get(u, block + l + 1);
      const ddc own = dd_row_get(v, block + l);
      dd_row_put(u, block + l, ddc_addmul(next, x, own, real), real);
      dd_row_put(v, block + l, ddc_addmul(own, y, next, real), real);
    }
  }
}

/* log2 x plus a constant, linear between powers of two. It is read off the bits of a normal x > 0.
 */
SIMD_INLINE double rough_log2(double x) {
  int64_t bits = 0;
  memcpy(&bits, &x, sizeof bits);
  return (double)bits * DBL_EPSILON;
}

SIMD_INLINE void shake_generator(dd_row g, size_t count, const double *table, uint64_t key) {
  const double *changes = table + (size_t)(SHAKE_OFFSETS * scatter(key));
#pragma omp simd
  for (size_t k = 0; k < count; k++)
    dd_row_put(g, k, ddc_shake(dd_row_get(g, k), changes[k]), false);
}

SIMD_INLINE double bulk_of(dd_row g) {
  double lanes[SIMD_LANES] = {0};
  for (size_t block = 0; block < g.room; block += SIMD_LANES)
    for (size_t l = 0; l < SIMD_LANES; l++)
      lanes[l] += ddc_bulk(dd_row_get(g, block + l));
  for (int l = 1; l < SIMD_LANES; l++)
    lanes[0] += lanes[l];
  return lanes[0];
}

/* A diagonal scaling makes one of these grow as the other shrinks; only their product matters. */
SIMD_INLINE void balance(dd_row below, dd_row above) {
  const double tilt = logb(bulk_of(below)) - logb(bulk_of(above));
  if (!(fabs(tilt) > 64 && fabs(tilt) < 2000))
    return;
  const double factor = exp2(floor(tilt / 2));
  for (size_t k = 0; k < below.room; k++) {
    dd_row_put(below, k, ddc_scale(dd_row_get(below, k), 1 / factor), false);
    dd_row_put(above, k, ddc_scale(dd_row_get(above, k), factor), false);
  }
}

SIMD_INLINE status eliminate(sample *out, schur_pivots *seen, const dd_row *g, const schur_run *b,
                             bool shaken, bool real) {
  const int64_t p = b->symbol->p;
  const int64_t q = b->hermitian ? 0 : b->symbol->q;
  ddc pivot = ddc_neg(ddc_from(b->mu));
  ddc product = {{1, 0}, {0, 0}};
  out->exponent = 0;
  *seen = (schur_pivots){0, 0};
  bool grown = false;
  for (int64_t m = 1;; m++) {
    for (int number = 0; shaken && (m == 1 || grown) && number < GENERATORS; number++)
      shake_generator(g[number], (size_t)(number < B_ABOVE ? p : q), g[GENERATORS].at,
                      (uint64_t)(GENERATORS * m + number));
    if (!ddc_in_range(pivot))
      return STATUS_DECLINED;
    if (shaken)
      pivot = ddc_shake(pivot, shake_change((uint64_t)m));
    seen->negatives += pivot.re.high < 0;
    product = ddc_mul(product, pivot, real);
    if (!ddc_in_range(product)) {
      const int exponent = ilogb(ddc_bulk(product));
      product = ddc_scale(product, ldexp(1, -exponent));
      out->exponent += exponent;
    }
    if (m == b->n)
      break;
    seen->checksum += scatter((uint64_t)m) * rough_log2(ddc_bulk(pivot));
    if (m % STEPS_PER_BALANCE == 0) {
      TRY(task_poll(b->task));
      if (!b->hermitian)
        balance(g[A_BELOW], g[B_ABOVE]);
    }
    /* kappa and nu are negated here. */
    const ddc inverse = ddc_neg(ddc_inv(pivot, real));
    ddc kappa = ddc_mul(dd_row_get(g[A_BELOW], 0), inverse, real);
    ddc nu = b->hermitian ? ddc_conj(kappa) : ddc_mul(dd_row_get(g[B_ABOVE], 0), inverse, real);
    pivot = ddc_addmul(pivot, nu, dd_row_get(g[A_BELOW], 0), real);
    if (b->hermitian)
      pivot.im = (dd){0, 0};
    grown = grown || ddc_bulk(kappa) + ddc_bulk(nu) > 1 << SCHUR_GROWTH_BITS;
    if (shaken && grown) {
      kappa = ddc_shake(kappa, shake_change(~(2 * (uint64_t)m)));
      nu = ddc_shake(nu, shake_change(~(2 * (uint64_t)m + 1)));
    }
    const int64_t needed = b->n - m - 1;
    advance(g[A_BELOW], g[B_BELOW], p < needed ? p : needed, kappa, nu, real);
    advance(g[B_ABOVE], g[A_ABOVE], q < needed ? q : needed, nu, kappa, real);
  }
  ddc_put(out->value, product);
  out->exponent += cx_normalize(out->value);
  return STATUS_OK;
}

SIMD_CLONES static status dispatch(sample *out, schur_pivots *seen, const dd_row *g,
                                   const schur_run *b, bool shaken) {
  if (b->symbol->real && cx_is_real(b->mu))
    return eliminate(out, seen, g, b, shaken, true);
  return eliminate(out, seen, g, b, shaken, false);
}

status schur_dd_run(sample *out, schur_pivots *seen, double *work, const schur_run *b,
                    bool shaken) {
  dd_row g[GENERATORS + 1]; /* the last is where the table starts */
  for (int number = 0; number <= GENERATORS; number++)
    g[number] = generator_in(work, b->symbol, GENERATORS + number);
  memcpy(g[0].at, work, (size_t)(g[0].at - work) * sizeof *work);
  for (int number = 0; number < GENERATORS && shaken && !b->symbol->fits_doubles; number++)
    for (int k = 0; k < (number < B_ABOVE ? b->symbol->p : b->symbol->q); k++)
      g[number].at[k] += UNDERFLOWING * (1 + scatter(2 * (uint64_t)k + (number < B_ABOVE)));
  return dispatch(out, seen, g, b, shaken);
}
