/* Schur's algorithm (schur.c) modulo a prime, at many points at a time. It does
   without division: a step multiplies the generators by the pivot, and the product of those scales
   is divided out at the end. */
#include "determinant/schur_modular.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "determinant/krylov_modular.h"

enum { LANES = RESIDUE_LANES };

/* From this degree on, products with a vector are tried first. Empirical. */
enum { WIDE_DEGREE = 200 };

typedef uint32_t residues[LANES];

static double twos_in(mpq_srcptr x) {
  if (mpq_sgn(x) == 0)
    return INFINITY;
  return (double)mpz_scan1(mpq_numref(x), 0) - (double)mpz_scan1(mpq_denref(x), 0);
}

/* The exponent of two common to the band after the similarity by 2^tilt; concave in tilt. */
static double common_twos(const symbol *s, long tilt) {
  double least = 0;
  for (int i = 0; i <= s->degree; i++)
    least = fmin(least, fmin(twos_in(s->a.at[i].re), twos_in(s->a.at[i].im)) +
                            (double)(i - s->p) * (double)tilt);
  return least;
}

/* Balancing a long band by 2 would put 2^length into the denominator, so the similarity is chosen
   afresh, to keep that small. */
static long best_tilt(const symbol *s) {
  long tilt = 0;
  for (long step = MAX_COEFFICIENT_EXPONENT; step > 0; step /= 2)
    for (long way = -step; way <= step; way += 2 * step)
      while (common_twos(s, tilt + way) > common_twos(s, tilt))
        tilt += way;
  return tilt;
}

static status clear_denominators(integer_band *b, task *t, const symbol *s, int n) {
  b->symbol = s;
  b->n = n;
  TRY(exact_vec_reset(&b->a, t, s->a.count));
  const long tilt = best_tilt(s);
  TRY(memory_check(t, fabs((double)tilt) * s->degree * s->degree / 4));
  exact *denominator = &b->a.at[s->p];
  mpz_ptr common = mpq_numref(denominator->re);
  mpz_set_ui(common, 1);
  for (int i = 0; i <= s->degree; i++) {
    TRY(task_poll(t));
    if (i == s->p)
      continue;
    exact_set(&b->a.at[i], &s->a.at[i]);
    exact_shift(&b->a.at[i], (i - s->p) * tilt);
    mpz_lcm(common, common, mpq_denref(b->a.at[i].re));
    mpz_lcm(common, common, mpq_denref(b->a.at[i].im));
  }
  TRY(memory_check(t, (double)mpz_size(common) * sizeof(mp_limb_t) * 4 * s->degree));
  for (int i = 0; i <= s->degree; i++) {
    TRY(task_poll(t));
    if (i != s->p)
      exact_mul(&b->a.at[i], &b->a.at[i], denominator);
  }
  return STATUS_OK;
}

void integer_band_clear(integer_band *b) {
  exact_vec_clear(&b->a);
}

/* u'[k] = e u[k+1] + x v[k] and v'[k] = e v[k] + y u[k+1], where x and y are already negated. */
SIMD_INLINE void advance(residues *restrict u, residues *restrict v, int count,
                         const uint32_t *restrict e, const uint32_t *restrict x,
                         const uint32_t *restrict y, modulus m) {
  for (int k = 0; k < count; k++) {
#pragma omp simd
    for (int l = 0; l < LANES; l++) {
      const uint64_t next = u[k + 1][l];
      const uint64_t own = v[k][l];
      u[k][l] = mod_reduce(e[l] * next + x[l] * own, m);
      v[k][l] = mod_reduce(e[l] * own + y[l] * next, m);
    }
  }
}

typedef struct {
  residues pivot, scale, product, scales;
} tally;

SIMD_CLONES static void step(tally *restrict y, residues *restrict g, int p, int q, int needed,
                             modulus m) {
  residues *a_below = g;
  residues *b_below = a_below + p + 1;
  residues *b_above = b_below + p;
  residues *a_above = b_above + q + 1;
  residues e;
  residues kappa;
  residues nu;
#pragma omp simd
  for (int l = 0; l < LANES; l++) {
    e[l] = y->pivot[l];
    kappa[l] = m.prime - a_below[0][l];
    nu[l] = m.prime - b_above[0][l];
    y->scale[l] = mod_reduce((uint64_t)y->scale[l] * e[l], m);
    y->scales[l] = mod_reduce((uint64_t)y->scales[l] * y->scale[l], m);
    y->pivot[l] = mod_reduce((uint64_t)e[l] * e[l] + (uint64_t)kappa[l] * b_above[0][l], m);
    y->product[l] = mod_reduce((uint64_t)y->product[l] * y->pivot[l], m);
  }
  advance(a_below, b_below, p < needed ? p : needed, e, kappa, nu, m);
  advance(b_above, a_above, q < needed ? q : needed, e, nu, kappa, m);
}

static status by_elimination(const void *self, uint32_t *values, int count, task *t, modulus m) {
  const integer_band *b = self;
  const int p = b->symbol->p;
  const int q = b->symbol->q;
  SCOPED(memory_release) residues *g = NULL;
  SCOPED(memory_release) uint32_t *a = NULL;
  TAKE(t, g, 2 * b->a.count);
  TAKE(t, a, b->a.count);
  for (int i = 0; i <= p + q; i++)
    a[i] = mod_lift(mod_sub(0, residue_of(&b->a.at[i], m), m), m);
  for (int done = 0; done < count; done += LANES) {
    tally y;
    for (int l = 0; l < LANES; l++) {
      for (int k = 0; k < p; k++)
        g[k][l] = g[p + 1 + k][l] = a[p - 1 - k];
      for (int k = 0; k < q; k++)
        g[2 * p + 1 + k][l] = g[2 * p + q + 2 + k][l] = a[p + 1 + k];
      y.pivot[l] = y.product[l] = mod_lift(RESIDUE_FIRST_POINT + (uint32_t)(done + l), m);
      y.scale[l] = y.scales[l] = mod_lift(1, m);
    }
    for (int order = 1; order < b->n; order++) {
      if (order % LANES == 1)
        TRY(task_poll(t));
      step(&y, g, p, q, b->n - order - 1, m);
    }
    /* One inversion serves all lanes, through their running products. */
    residues before;
    uint32_t all = 1;
    for (int l = 0; l < LANES; l++) {
      before[l] = all;
      all = mod_mul(all, y.scales[l], m);
    }
    if (all == 0)
      return STATUS_DECLINED;
    all = mod_inv(all, m);
    for (int l = LANES - 1; l >= 0; l--) {
      if (done + l < count)
        values[done + l] = mod_mul(y.product[l], mod_mul(all, before[l], m), m);
      all = mod_mul(all, y.scales[l], m);
    }
  }
  return STATUS_OK;
}

static status by_products(const void *self, uint32_t *c, task *t, modulus m) {
  const integer_band *b = self;
  SCOPED(memory_release) uint32_t *a = NULL;
  TAKE(t, a, b->a.count);
  for (int i = 0; i <= b->symbol->degree; i++)
    a[i] = i == b->symbol->p ? 0 : residue_of(&b->a.at[i], m);
  return krylov_polynomial(c, t, (residue_band){a, b->symbol->p, b->symbol->q, b->n}, m);
}

/* Rough seconds for each point. */
static double point_seconds(const symbol *s, int n) {
  const double width = fmin(s->degree, n);
  return (n + 32) * (s->degree < WIDE_DEGREE ? 5e-10 * (width + 4) : 1e-10 * (width + 800));
}

/* A bound on the sum of the coefficients' moduli for any product of factors: (1 + norm)^n
   from the roots, or 2^n times Hadamard's bound on the polynomial around the unit circle. */
static log2_size coefficient_bound(const integer_band *b) {
  log2_size norm = 0;
  log2_size square = 0;
  for (int i = 0; i <= b->symbol->degree; i++) {
    const log2_size size = i == b->symbol->p ? -INFINITY : exact_log2(&b->a.at[i]);
    norm = log2_sum(norm, size);
    square = log2_sum(square, 2 * size);
  }
  const log2_size balanced = log2(b->symbol->norm) + exact_log2(&b->a.at[b->symbol->p]);
  return b->n * (fmin(fmin(norm, 1 + square / 2), log2_sum(0, balanced)) + 0x1p-20);
}

status schur_modular(integer_polynomial *out, integer_band *b, task *t, const symbol *s, int n) {
  TRY(clear_denominators(b, t, s, n));
  *out = (integer_polynomial){.evaluate = by_elimination,
                              .expand = s->degree >= WIDE_DEGREE ? by_products : NULL,
                              .self = b,
                              .n = n,
                              .degree = n,
                              .monic = true,
                              .denominator = &b->a.at[s->p],
                              .real = s->real,
                              .often_multiple = symbol_rotation(s) > 1, /* 0, by that symmetry */
                              .coefficients = coefficient_bound(b),
                              .seconds = point_seconds(s, n)};
  return STATUS_OK;
}
