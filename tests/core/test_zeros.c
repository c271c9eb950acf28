/* zeros/ on its own. Polynomials are built from planted rational zeros in exact arithmetic, and are
   evaluated from their coefficients with a noise as large as is reported. Every distance that is
   judged is an exact one. */
#include "require.h"

#include "zeros/bracket.h"
#include "zeros/close_pair.h"
#include "zeros/isolate.h"
#include "zeros/muller.h"
#include "zeros/poly.h"
#include "zeros/secant.h"
#include "zeros/secular.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_ZEROS = 10, SEEDS = 24, DENOMINATOR = 3 * 7 * 11 * 13, THREADS = 2 };

typedef struct {
  int degree;
  exact_vec zeros; /* by rising real part */
  exact_vec c;     /* of the monic polynomial */
  exact shift;     /* zero */
  goal goal;
  uint64_t key; /* of the next random number */
  evaluator f[THREADS];
  int found; /* by bracket_solve */
} planted;

static void planted_clear(planted *p) {
  exact_vec_clear(&p->zeros);
  exact_vec_clear(&p->c);
  exact_clear(&p->shift);
}

static void subtract(exact *result, const exact *x, const exact *y) {
  mpq_sub(result->re, x->re, y->re);
  mpq_sub(result->im, x->im, y->im);
}

static log2_size distance(mpc_srcptr x, const exact *zero) {
  EXACT_LOCAL(difference);
  exact_from(&difference, x);
  subtract(&difference, &difference, zero);
  return exact_log2(&difference);
}

static double complex rounded(const exact *x) {
  return mpq_get_d(x->re) + I * mpq_get_d(x->im);
}

/* The exact value, spoilt by half of what Horner's rule at that precision could lose. */
static status evaluate(void *self, sample *out, mpc_srcptr x, mpfr_prec_t prec) {
  const planted *p = self;
  EXACT_LOCAL(point);
  EXACT_LOCAL(sum);
  exact_from(&point, x);
  log2_size bulk = -INFINITY;
  for (int i = p->degree; i >= 0; i--) {
    exact_mul(&sum, &sum, &point);
    mpq_add(sum.re, sum.re, p->c.at[i].re);
    mpq_add(sum.im, sum.im, p->c.at[i].im);
    bulk = log2_sum(bulk + exact_log2(&point), exact_log2(&p->c.at[i]));
  }
  exact_round(out->value, &sum);
  out->noise = bulk + 4 - (double)prec;
  CX_LOCAL(noise, prec);
  const uint64_t key = (uint64_t)prec + mpz_fdiv_ui(mpq_numref(point.re), 1000003);
  cx_put(noise, scatter(key) < 0.5 ? -1 : 1, out->noise - 1);
  cx_add(out->value, out->value, noise);
  return STATUS_OK;
}

/* Zeros within the unit square, at least 1 / MOST_ZEROS apart. Then the `crowd` after the first are
   moved to within steps of 2^-closeness of it, or onto it if that is 0. */
static status plant(planted *p, task *t, int seed, bool real, int crowd, long closeness) {
  *p = (planted){.degree = MOST_ZEROS - seed % 5, .key = (uint64_t)seed << 16U};
  exact_init(&p->shift);
  p->goal = (goal){&p->shift, seed % 2 == 0 ? 53 : 53 + 17L * seed};
  for (int thread = 0; thread < THREADS; thread++)
    p->f[thread] = (evaluator){.evaluate = evaluate, .self = p, .task = t};
  TRY(exact_vec_reset(&p->zeros, t, (size_t)p->degree));
  TRY(exact_vec_reset(&p->c, t, (size_t)p->degree + 1));
  EXACT_LOCAL(term);
  mpq_set_ui(p->c.at[0].re, 1, 1);
  for (int k = 0; k < p->degree; k++) {
    exact *zero = &p->zeros.at[k];
    const double re = (2 * k + 0.1 + 0.8 * scatter(p->key++)) / MOST_ZEROS - 1;
    mpq_set_si(zero->re, (long)(re * DENOMINATOR), DENOMINATOR);
    mpq_set_si(zero->im, real ? 0 : (long)((2 * scatter(p->key++) - 1) * DENOMINATOR), DENOMINATOR);
    if (k > 0 && k <= crowd) {
      mpq_set_si(zero->re, closeness > 0, 1);
      mpq_div_2exp(zero->re, zero->re, (mp_bitcnt_t)closeness);
      mpq_add(zero->re, zero->re, zero[-1].re);
      mpq_set(zero->im, zero[-1].im);
    }
    mpq_canonicalize(zero->re);
    mpq_canonicalize(zero->im);
    for (int i = k + 1; i >= 0; i--) {
      exact_mul(&term, &p->c.at[i], zero);
      subtract(&p->c.at[i], i > 0 ? &p->c.at[i - 1] : &p->shift, &term);
    }
  }
  return STATUS_OK;
}

/* The reported error must be true, and must meet the goal. */
static status judge(const planted *p, mpc_srcptr x, log2_size error, int k) {
  task *t = p->f[0].task;
  const log2_size actual = distance(x, &p->zeros.at[k]);
  REQUIRE(t, actual <= error, "zero %d is off by 2^%.1f, not 2^%.1f", k, actual, error);
  REQUIRE(t, error <= exact_log2(&p->zeros.at[k]) - (double)p->goal.bits,
          "zero %d has the error 2^%.1f, short of %ld bits", k, error, p->goal.bits);
  return STATUS_OK;
}

static void set_near(mpc_ptr x, const planted *p, int k, double complex offset, log2_size size) {
  mpc_set_prec(x, cx_precision(0));
  exact_round(x, &p->zeros.at[k]);
  cx_nudge(x, offset, size);
}

/* Close to a zero the value cancels, so the precision has to rise. */
static status check_resolve(task *t, int seed) {
  SCOPED(planted_clear) planted p;
  TRY(plant(&p, t, seed, false, 2, 0));
  CX_LOCAL(x, 2);
  SAMPLE_LOCAL(value);
  set_near(x, &p, 0, 0.7, -4.0 * seed - 8);
  mpfr_prec_t prec = cx_precision(0);
  TRY(evaluator_resolve(&value, p.f, x, 40, -INFINITY, &prec));
  log2_size truth = 0;
  for (int k = 0; k < p.degree; k++)
    truth += distance(x, &p.zeros.at[k]);
  REQUIRE(t, sample_bits(&value) >= 40 && fabs(cx_log2(value.value) - truth) < 1e-11,
          "the value is not resolved");
  return STATUS_OK;
}

static status check_secant(task *t, int seed) {
  SCOPED(planted_clear) planted p;
  const bool real = seed % 3 == 0;
  TRY(plant(&p, t, seed, real, 0, 0));
  CX_LOCAL(x, 2);
  for (int k = 0; k < p.degree; k++) {
    log2_size error = -14.0 - 3 * k;
    set_near(x, &p, k, real ? 0.9 : 0.9 * scatter_direction(p.key++), error);
    TRY(secant_refine(x, &error, p.f, &p.goal, -8));
    TRY(judge(&p, x, error, k));
  }
  log2_size error = -14;
  set_near(x, &p, 0, 1, -5);
  REQUIRE(t, secant_refine(x, &error, p.f, &p.goal, -8) == STATUS_DECLINED,
          "a zero out of reach was accepted");
  return STATUS_OK;
}

/* The pair is 2^-40 to 2^-260 apart, or is a double zero. */
static status check_close_pair(task *t, int seed) {
  SCOPED(planted_clear) planted p;
  TRY(plant(&p, t, seed, seed % 3 == 0, 1, seed % 8 == 7 ? 0 : 40 + 10L * seed));
  CX_LOCAL(first, 2);
  CX_LOCAL(second, 2);
  log2_size error = -30;
  set_near(first, &p, 0, 0.6, error);
  TRY(close_pair_refine(first, second, &error, p.f, &p.goal, -8));
  TRY(judge(&p, first, error, 0));
  return judge(&p, second, error, 1);
}

static status count_under(void *self, int64_t *under, mpc_srcptr x, mpfr_prec_t prec) {
  (void)prec;
  const planted *p = self;
  for (*under = 0; *under < p->degree && mpfr_cmp_q(RE(x), p->zeros.at[*under].re) > 0;)
    ++*under;
  return STATUS_OK;
}

static status take_zero(void *self, size_t position, mpc_srcptr x, log2_size error) {
  planted *p = self;
  p->found++;
  return judge(p, x, error, (int)position);
}

/* Simple zeros, crowded ones, and multiple ones. */
static status check_bracket(task *t, int seed) {
  SCOPED(planted_clear) planted p;
  const int crowd = seed % 4;
  TRY(plant(&p, t, seed, true, crowd, seed % 3 * 45L));
  CX_LOCAL(low, 63);
  CX_LOCAL(high, 63);
  cx_put(low, IRREGULAR_BELOW, 0);
  cx_put(high, IRREGULAR_ABOVE, 0);
  const indices all = {.count = (size_t)p.degree, .first = 1, .step = 1};
  const bracket_search search = {.f = p.f,
                                 .goal = &p.goal,
                                 .wanted = &all,
                                 .to = all.count,
                                 .count = count_under,
                                 .found = take_zero,
                                 .self = &p};
  TRY(bracket_solve(&search, low, 0, high, p.degree));
  REQUIRE(t, p.found == p.degree, "%d of %d zeros came", p.found, p.degree);

  CX_LOCAL(x, 2);
  log2_size error = 0;
  set_near(low, &p, p.degree - 1, -1, -4);
  TRY(bracket_single(x, &error, p.f, &p.goal, low, high));
  TRY(judge(&p, x, error, p.degree - 1));
  set_near(low, &p, p.degree - 1, 1, -6);
  REQUIRE(t, bracket_single(x, &error, p.f, &p.goal, low, high) == STATUS_DECLINED,
          "a zero was found where there is none");
  return STATUS_OK;
}

static evaluator *take_evaluator(void *self, int thread) {
  return &((planted *)self)->f[thread];
}

/* Each disk must hold just the zeros that it claims, out to its clearance, and each zero must be
   in one disk. */
static status check_isolate(task *t, int seed) {
  SCOPED(planted_clear) planted p;
  TRY(plant(&p, t, seed, seed % 6 == 0, seed % 4, seed % 3 * 20L));
  SCOPED(vec_clear) vec points = {0};
  TRY(vec_reset(&points, t, (size_t)p.degree, cx_precision(0)));
  for (size_t i = 0; i < points.count; i++)
    cx_put(points.at[i], scatter_direction(p.key++), 0);
  enclosure found[MOST_ZEROS] = {{0}};
  const isolate_problem problem = {
      .take = take_evaluator, .self = &p, .bound = 2, .goal = p.goal, .task = t};
  TRY(isolate_zeros(&points, found, &problem));
  int disks[MOST_ZEROS] = {0};
  for (int i = 0; i < p.degree; i++) {
    size_t inside = 0;
    for (int k = 0; k < p.degree && found[i].count > 0; k++) {
      const log2_size away = distance(points.at[i], &p.zeros.at[k]);
      REQUIRE(t, away <= found[i].error || found[i].count > 1 || away >= found[i].clearance,
              "zero %d is within the clearance of disk %d", k, i);
      inside += away <= found[i].error;
      disks[k] += away <= found[i].error;
    }
    REQUIRE(t, inside == found[i].count, "disk %d holds %zu zeros, not %zu", i, inside,
            found[i].count);
  }
  for (int k = 0; k < p.degree; k++)
    REQUIRE(t, disks[k] == 1, "zero %d is in %d disks", k, disks[k]);
  return STATUS_OK;
}

/* Whether each planted zero has exactly one of the values near it. */
static status match(const planted *p, const double complex *z, const double *allowed) {
  for (int k = 0; k < p->degree; k++) {
    int near = 0;
    for (int i = 0; i < p->degree; i++)
      near += cabs(z[i] - rounded(&p->zeros.at[k])) <= allowed[i];
    REQUIRE(p->f[0].task, near == 1, "zero %d has %d values near it", k, near);
  }
  return STATUS_OK;
}

static status check_poly(task *t, int seed) {
  SCOPED(planted_clear) planted p;
  TRY(plant(&p, t, seed, seed % 3 == 0, 0, 0));
  double complex a[MOST_ZEROS + 1];
  double complex z[MOST_ZEROS + 1];
  double error[3 * (MOST_ZEROS + 1)];
  for (int i = 0; i <= p.degree; i++)
    a[i] = rounded(&p.c.at[i]);
  poly_start(z, error, a, p.degree);
  TRY(poly_roots(z, error, t, a, p.degree, 0));
  for (int i = 0; i < p.degree; i++) {
    REQUIRE(t, error[i] < 1e-9, "root %d has the error %g", i, error[i]);
    error[i] *= 2; /* the coefficients were rounded too */
  }
  TRY(match(&p, z, error));

  const double radius = 0.3 + scatter(p.key++);
  int inside = 0;
  for (int k = 0; k < p.degree; k++)
    inside += cabs(rounded(&p.zeros.at[k])) < radius;
  REQUIRE(t, poly_count_inside(z, a, p.degree, radius) == inside, "the count is not %d", inside);
  return STATUS_OK;
}

static status check_secular(task *t, int seed) {
  SCOPED(planted_clear) planted p;
  TRY(plant(&p, t, seed, seed % 3 == 0, 0, 0));
  secular_term terms[MOST_ZEROS];
  for (int i = 0; i < p.degree; i++)
    terms[i] =
        (secular_term){rounded(&p.zeros.at[i]) + 0.2 * scatter_direction(p.key++), 1, 0, true};
  for (int i = 0; i < p.degree; i++) /* Weierstrass's corrections */
    for (int k = 0; k < p.degree; k++)
      terms[i].weight *=
          (terms[i].node - rounded(&p.zeros.at[k])) / (k == i ? 1 : terms[i].node - terms[k].node);
  TRY(secular_solve(terms, (size_t)p.degree, 1, t));
  double complex z[MOST_ZEROS];
  double allowed[MOST_ZEROS];
  for (int i = 0; i < p.degree; i++) {
    z[i] = terms[i].node + terms[i].move;
    allowed[i] = 1e-9;
  }
  return match(&p, z, allowed);
}

/* sin (3 x) + exp (i rate x) */
static status evaluate_waves(void *self, sample *out, mpc_srcptr x, mpfr_prec_t prec) {
  CX_LOCAL(quick, prec);
  mpc_mul_ui(quick, x, *(const unsigned *)self, MPC_RNDNN);
  mpc_mul_i(quick, quick, 1, MPC_RNDNN);
  mpc_exp(quick, quick, MPC_RNDNN);
  mpc_mul_ui(out->value, x, 3, MPC_RNDNN);
  mpc_sin(out->value, out->value, MPC_RNDNN);
  cx_add(out->value, out->value, quick);
  out->noise = fmax(cx_mag(quick), 4) + 16 - (double)prec;
  return STATUS_OK;
}

/* The search expects zeros about 1 apart, and does not know of the quick wave and its steep slopes.
   It may then find none, but must report no false one. Newton's step tells. */
static status check_muller(task *t, int seed) {
  enum { STARTS = 100 };
  unsigned rate = 1 + 20 * (unsigned)seed;
  evaluator f = {evaluate_waves, &rate, t, 0};
  EXACT_LOCAL(shift);
  const muller_search search = {.f = &f, .stride = 1, .cluster = {&shift, 100}};
  CX_LOCAL(x, 53);
  int count = 0;
  for (uint64_t k = 0; k < STARTS; k++) {
    cx_put(x, 2 + 0.3 * scatter(2 * k) * scatter_direction(2 * k + 1), 0);
    muller_zero found = {0};
    const status result = muller_find(x, &found, &search);
    if (result == STATUS_DECLINED)
      continue;
    TRY(result);
    const double complex z = cx_get(x, 0);
    const double complex quick = cexp(I * rate * z);
    const double miss = cabs((csin(3 * z) + quick) / (3 * ccos(3 * z) + I * rate * quick));
    REQUIRE(t, miss < exp2(found.error + 1) + 1e-14, "%g%+gi is no zero", creal(z), cimag(z));
    count++;
  }
  REQUIRE(t, count > 0, "no search found a zero");
  return STATUS_OK;
}

int main(void) {
  static const struct {
    const char *name;
    status (*run)(task *t, int seed);
  } CHECKS[] = {{"evaluator", check_resolve},     {"secant", check_secant},
                {"close pair", check_close_pair}, {"bracket", check_bracket},
                {"isolate", check_isolate},       {"poly", check_poly},
                {"secular", check_secular},       {"muller", check_muller}};
  bool good = true;
  for (size_t k = 0; k < sizeof CHECKS / sizeof *CHECKS; k++) {
    for (int seed = 0; seed < SEEDS; seed++) {
      task t = {.threads = THREADS};
      const status result = CHECKS[k].run(&t, seed);
      if (result != STATUS_OK)
        printf("%s, seed %d: status %d, %s\n", CHECKS[k].name, seed, (int)result, t.message);
      good &= result == STATUS_OK;
    }
  }
  mpfr_free_cache();
  return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
