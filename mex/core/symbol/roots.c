#include "symbol/roots.h"

#include "base/memory.h"
#include "zeros/poly.h"

#include <stdlib.h>
#include <string.h>

enum { VALUE, SLOPE, TMP, SUM, TERM, QUADRATIC, QUOTIENT }; /* the quotient takes degree + 1 */

static int degree_of(const roots *r) {
  return (int)r->z.count;
}

/* Newton's method is trusted this far from a root. */
static log2_size basin(const roots *r, int i) {
  return r->facts[i].gap - 4 - (32 - __builtin_clz((unsigned)degree_of(r)));
}

/* Makes room for everything but the coefficients. */
static status reserve(roots *r, task *t, size_t d, mpfr_prec_t prec) {
  if (!r->facts) {
    TAKE(t, r->sizes, 4 * (d + 1));
    TAKE(t, r->coarse, 2 * (d + 1));
    TRY(vec_reset(&r->z, t, d, prec));
    TAKE(t, r->facts, d);
  }
  if (prec == r->prec)
    return STATUS_OK;
  r->prec = 0;
  TRY(vec_reset(&r->differences, t, d * (d - 1) / 2, prec));
  TRY(vec_reset(&r->scratch, t, QUOTIENT + d + 1, prec));
  for (size_t i = 0; i < d; i++)
    cx_reprec(r->z.at[i], prec);
  r->prec = prec;
  return STATUS_OK;
}

static status prepare(roots *r, task *t, const symbol *s, mpfr_prec_t prec) {
  if (prec == r->prec)
    return STATUS_OK;
  const size_t d = (size_t)s->degree;
  r->prec = 0;
  TRY(symbol_round(&r->a, t, s, prec));
  TRY(reserve(r, t, d, prec));
  memcpy(r->sizes, s->size, (d + 1) * sizeof *r->sizes);
  memcpy(r->coarse, s->approximate, (d + 1) * sizeof *r->coarse);
  return STATUS_OK;
}

static void survey(roots *r) {
  for (int i = 0; i < degree_of(r); i++) {
    r->facts[i].size = cx_log2(r->z.at[i]);
    r->facts[i].gap = INFINITY;
    for (int j = 0; j < i; j++) {
      mpc_ptr difference = r->differences.at[i * (i - 1) / 2 + j];
      cx_sub(difference, r->z.at[i], r->z.at[j]);
      const log2_size distance = cx_mag(difference) - 1;
      r->facts[i].gap = distance < r->facts[i].gap ? distance : r->facts[i].gap;
      r->facts[j].gap = distance < r->facts[j].gap ? distance : r->facts[j].gap;
    }
  }
}

/* For real a, divides by x^2 - s x + t = (x - z) (x - conj z), at half the cost of Horner's rule:
   b[k] = a[k] + s b[k+1] - t b[k+2]. The quotient starts at b[2], and a (z) = b[0] - b[1] conj z.
 */
static void divide(mpc_ptr value, mpc_t *b, mpc_t *a, int degree, mpc_srcptr z, mpc_t *w) {
  for (int k = degree; k >= 0; k--) {
    mpfr_set(RE(b[k]), RE(a[k]), NEAR);
    for (int above = 1; above <= 2 && k + above <= degree; above++) {
      mpfr_mul(RE(w[TMP]), RE(b[k + above]), above == 1 ? RE(w[QUADRATIC]) : IM(w[QUADRATIC]),
               ROUGH);
      mpfr_add(RE(b[k]), RE(b[k]), RE(w[TMP]), ROUGH);
    }
  }
  mpfr_mul(RE(value), RE(b[1]), RE(z), ROUGH);
  mpfr_sub(RE(value), RE(b[0]), RE(value), ROUGH);
  mpfr_mul(IM(value), RE(b[1]), IM(z), ROUGH);
}

/* scratch[VALUE] = Q (z), and scratch[SLOPE] = Q' (z) if asked. Returns the bits that the way of
   evaluating may lose beyond Horner's rule. */
static double evaluate(roots *r, int i, bool with_slope) {
  mpc_t *w = r->scratch.at;
  mpc_srcptr z = r->z.at[i];
  const int d = degree_of(r);
  if (r->facts[i].mirror < 0 || r->facts[i].mirror == i || d < 3) {
    cx_horner(w + VALUE, with_slope, r->a.at, d, z, w[TMP]);
    return 0;
  }
  mpc_t *b = w + QUOTIENT;
  mpfr_mul_2ui(RE(w[QUADRATIC]), RE(z), 1, NEAR);
  mpfr_sqr(RE(w[TMP]), RE(z), ROUGH);
  mpfr_sqr(IM(w[TMP]), IM(z), ROUGH);
  mpfr_add(IM(w[QUADRATIC]), RE(w[TMP]), IM(w[TMP]), ROUGH);
  mpfr_neg(IM(w[QUADRATIC]), IM(w[QUADRATIC]), NEAR);
  divide(w[VALUE], b, r->a.at, d, z, w);
  if (with_slope) { /* Q' (z) = b[1] + (z - conj z) quotient (z) */
    divide(w[TERM], b + 2, b + 2, d - 2, z, w);
    mpfr_mul(IM(w[SLOPE]), RE(w[TERM]), IM(z), ROUGH);
    mpfr_mul(RE(w[SLOPE]), IM(w[TERM]), IM(z), ROUGH);
    cx_shift(w[SLOPE], 1);
    mpfr_sub(RE(w[SLOPE]), RE(b[1]), RE(w[SLOPE]), ROUGH);
  }
  return 2 * (32 - __builtin_clz((unsigned)d));
}

/* Leaves Newton's step for root i in scratch[VALUE] and 1 / Q' in scratch[SLOPE], and updates the
   root's slope and error. */
static void newton(roots *r, int i) {
  mpc_t *w = r->scratch.at;
  root_facts *facts = &r->facts[i];
  const double loss = evaluate(r, i, true) + 3;
  r->steps++;
  facts->slope = cx_mag(w[SLOPE]) - 1;
  facts->error =
      poly_bulk(r->sizes, degree_of(r), facts->size) + loss - (double)r->prec - facts->slope;
  cx_inv(w[SLOPE], w[SLOPE], w[TMP]);
  cx_mul(w[VALUE], w[VALUE], w[SLOPE], w[TMP]);
}

/* Newton's method on each root alone. Declines if one leaves its basin. */
static status polish(roots *r, const task *t) {
  mpc_ptr step = r->scratch.at[VALUE];
  for (int i = 0; i < degree_of(r); i++) {
    root_facts *facts = &r->facts[i];
    if (facts->mirror >= 0 && facts->mirror < i) {
      cx_conj(r->z.at[i], r->z.at[facts->mirror]);
      facts->error = r->facts[facts->mirror].error;
      facts->slope = r->facts[facts->mirror].slope;
      continue;
    }
    for (double limit = basin(r, i) + 1;;) {
      TRY(task_poll(t));
      newton(r, i);
      const log2_size size = cx_mag(step);
      if (!(size < limit))
        return STATUS_DECLINED;
      cx_sub(r->z.at[i], r->z.at[i], step);
      /* The next step would be at most degree * step^2 / gap. */
      const double gain = size - basin(r, i) - 3;
      if (size + gain <= facts->error)
        break;
      if (size + 2 * gain + 1 <= facts->error) { /* the same slope serves for a last step */
        (void)evaluate(r, i, false);
        cx_submul(r->z.at[i], step, r->scratch.at[SLOPE], r->scratch.at[TMP]);
        break;
      }
      limit = size;
    }
  }
  survey(r);
  return STATUS_OK;
}

/* Ehrlich-Aberth (zeros/aberth.h) at full precision, for roots that doubles cannot tell apart.
   Near a multiple root it gains about a bit a sweep. */
static status aberth(roots *r, const task *t) {
  mpc_t *w = r->scratch.at;
  const int d = degree_of(r);
  survey(r);
  for (int i = 0; i < d; i++) {
    root_facts *facts = &r->facts[i];
    facts->mirror = -1;
    facts->moving = true;
    /* Off any symmetry, and off each other. */
    cx_put(w[TERM], scatter_direction((uint64_t)i),
           fmax(fmin(facts->gap, facts->size) - 6, facts->size - (double)r->prec / 2));
    cx_add(r->z.at[i], r->z.at[i], w[TERM]);
  }
  for (long sweep = 0, moving = d; moving > 0 && sweep < 2 * r->prec + 8L * d; sweep++) {
    for (int i = 0; i < d; i++) {
      if (!r->facts[i].moving)
        continue;
      TRY(task_poll(t));
      r->facts[i].size = cx_log2(r->z.at[i]);
      newton(r, i);
      if (!(cx_mag(w[VALUE]) > r->facts[i].error)) {
        r->facts[i].moving = false;
        moving--;
        continue;
      }
      /* z -= step / (1 - step sum 1 / (z - other)) */
      cx_set_si(w[SUM], 1);
      for (int j = 0; j < d; j++) {
        cx_sub(w[TERM], r->z.at[i], r->z.at[j]);
        if (cx_mag(w[TERM]) == -INFINITY)
          continue;
        cx_inv(w[TERM], w[TERM], w[TMP]);
        cx_submul(w[SUM], w[TERM], w[VALUE], w[TMP]);
      }
      cx_div(w[VALUE], w[VALUE], w[SUM], w[TMP]);
      if (cx_mag(w[VALUE]) < INFINITY)
        cx_sub(r->z.at[i], r->z.at[i], w[VALUE]);
    }
  }
  for (int i = 0; i < d; i++)
    r->facts[i].error = r->facts[i].moving ? INFINITY : r->facts[i].error + 1;
  survey(r);
  return STATUS_OK;
}

/* Solves in doubles. Declines unless every root ends up well inside its basin. */
static status solve_coarse(roots *r, const task *t, bool symmetric) {
  const int d = degree_of(r);
  double complex *z = r->coarse + d + 1;
  double *error = r->sizes + d + 1;
  poly_start(z, error, r->coarse, d);
  TRY(poly_roots(z, error, t, r->coarse, d, 0));
  for (int i = 0; i < d; i++) {
    double nearest = INFINITY;
    for (int j = 0; j < d; j++)
      if (j != i && dc_norm(z[i] - z[j]) < nearest)
        nearest = dc_norm(z[i] - z[j]);
    if (!(error[i] * error[i] * d * d < 0x1p-16 * nearest))
      return STATUS_DECLINED;
  }
  for (int i = 0; i < d; i++) {
    root_facts *facts = &r->facts[i];
    double nearest = INFINITY;
    facts->mirror = symmetric ? i : -1;
    for (int j = 0; j < d; j++) {
      if (j != i && dc_norm(z[i] - z[j]) < nearest)
        nearest = dc_norm(z[i] - z[j]);
      if (symmetric && dc_norm(conj(z[i]) - z[j]) < dc_norm(conj(z[i]) - z[facts->mirror]))
        facts->mirror = j;
    }
    facts->gap = log2(nearest) / 2;
    facts->size = log2(dc_norm(z[i])) / 2;
    cx_put(r->z.at[i], facts->mirror == i ? creal(z[i]) : z[i], 0);
  }
  return STATUS_OK;
}

static void start_cold(roots *r, bool from_coarse) {
  const int d = degree_of(r);
  const double complex *z = r->coarse + d + 1;
  log2_size *radius = r->sizes + d + 1;
  double *angle = radius + d + 1;
  poly_polygon(radius, angle, r->sizes, d);
  for (int i = 0; i < d; i++) {
    if (from_coarse && isnormal(dc_norm(z[i])))
      cx_put(r->z.at[i], z[i], 0);
    else
      cx_put(r->z.at[i], cexp(I * angle[i]), radius[i]);
  }
}

/* Whether the roots stay in their basins when mu changes by 2^change. */
static bool stays_close(const roots *r, int p, log2_size change) {
  for (int i = 0; i < degree_of(r); i++) {
    const root_facts *facts = &r->facts[i];
    if (!(fmax(change + p * facts->size - facts->slope, facts->error) < basin(r, i) - 1))
      return false;
  }
  return true;
}

status roots_check_degree(task *t, const symbol *s) {
  if (s->degree <= ROOTS_MAX_DEGREE)
    return STATUS_OK;
  return TASK_FAIL(
      t, STATUS_TOO_LARGE,
      "VC and VR can together span at most %d diagonals here; drop the negligible ones",
      ROOTS_MAX_DEGREE);
}

status roots_solve(roots *r, task *t, const symbol *s, mpc_srcptr mu, mpfr_prec_t prec) {
  const bool warm = r->warm;
  log2_size change = INFINITY;
  if (warm) {
    cx_add(r->scratch.at[TERM], r->a.at[s->p], mu);
    change = cx_mag(r->scratch.at[TERM]);
  }
  r->warm = false;
  TRY(prepare(r, t, s, prec));
  cx_neg(r->a.at[s->p], mu);
  r->sizes[s->p] = cx_mag(mu) + 0.5;
  const bool symmetric = s->real && cx_is_real(mu);

  status result = STATUS_DECLINED;
  if (warm && stays_close(r, s->p, change)) {
    for (int i = 0; i < s->degree && !symmetric; i++)
      r->facts[i].mirror = -1;
    result = polish(r, t);
  }
  if (result == STATUS_DECLINED && s->fits_doubles) {
    r->coarse[s->p] = -cx_get(mu, 0);
    result = solve_coarse(r, t, symmetric);
    if (result == STATUS_OK)
      result = polish(r, t);
  }
  if (result == STATUS_DECLINED) {
    if (!warm)
      start_cold(r, s->fits_doubles);
    result = aberth(r, t);
  }
  r->warm = result == STATUS_OK;
  return result;
}

/* Copies the coefficients, and tells whether doubles have the range for them. */
static bool take_coefficients(roots *r, const vec *a) {
  log2_size largest = -INFINITY;
  for (size_t i = 0; i < a->count; i++) {
    cx_set(r->a.at[i], a->at[i]);
    r->sizes[i] = cx_mag(a->at[i]) + 0.5;
    largest = fmax(largest, cx_mag(a->at[i]));
  }
  for (size_t i = 0; i < a->count; i++)
    r->coarse[i] = cx_get(a->at[i], largest);
  return fmin(r->sizes[0], r->sizes[a->count - 1]) > largest - POLY_RANGE;
}

static void start_from(roots *r, const vec *guess) {
  for (int i = 0; i < degree_of(r); i++) {
    cx_set(r->z.at[i], guess->at[i]);
    r->facts[i].mirror = -1;
  }
  survey(r);
}

status roots_of(roots *r, task *t, const vec *a, const vec *guess) {
  TRY(vec_reset(&r->a, t, a->count, cx_bits(a->at[0])));
  TRY(reserve(r, t, a->count - 1, cx_bits(a->at[0])));
  const bool fits_doubles = take_coefficients(r, a);
  status result = STATUS_DECLINED;
  if (guess) {
    start_from(r, guess);
    result = polish(r, t);
  }
  if (result == STATUS_DECLINED && fits_doubles) {
    result = solve_coarse(r, t, false);
    if (result == STATUS_OK)
      result = polish(r, t);
  }
  if (result != STATUS_DECLINED)
    return result;
  if (guess)
    start_from(r, guess);
  else
    start_cold(r, fits_doubles);
  return aberth(r, t);
}

void roots_clear(roots *r) {
  vec_clear(&r->z);
  vec_clear(&r->differences);
  vec_clear(&r->a);
  vec_clear(&r->scratch);
  free(r->facts);
  free(r->sizes);
  free(r->coarse);
  *r = (roots){0};
}

void roots_order(int *order, const roots *r) {
  for (int i = 0; i < degree_of(r); i++) {
    int place = i;
    for (; place > 0 && r->facts[order[place - 1]].size > r->facts[i].size; place--)
      order[place] = order[place - 1];
    order[place] = i;
  }
}
