#include "symbol/spectral.h"

#include "base/memory.h"
#include "symbol/circle.h"
#include "symbol/coarse.h"
#include "zeros/bracket.h"

/* The curve is always followed to the first distance from its ends, to the second before an end
   itself is sought, and never past the third, where doubles run out. */
enum { LEAST_DEPTH = -12, END_DEPTH = -64, GREATEST_DEPTH = -900, GUARD_BITS = 8 };

enum { PROBED_ANGLES = 64 };

/* Whether doubles show a point of the limiting spectrum that is clearly off the real line. */
static status leaves_real_line(bool *leaves, task *t, const symbol *s) {
  SCOPED(memory_release) double complex *z = NULL;
  TAKE(t, z, 2 * (size_t)s->degree);
  *leaves = false;
  for (int k = 0; k < PROBED_ANGLES && !*leaves; k++) {
    int count = 0;
    TRY(coarse_limit(z, z + s->degree, &count, t, s, (k + 0.5) * PI / 2 / PROBED_ANGLES, 0x1p-30));
    for (int i = 0; i < count; i++)
      *leaves = *leaves || fabs(cimag(z[s->degree + i])) > 0x1p-20 * s->norm;
  }
  return STATUS_OK;
}

status spectral_open(spectral *g, task *t, coefficients f, log2_size closest) {
  g->task = t;
  const symbol *s = &g->symbol;
  TRY(symbol_init(&g->symbol, t, f, 1, INT64_MAX));
  TRY(roots_check_degree(t, s));
  bool leaves = mpq_sgn(symbol_shift(s)->im) != 0;
  if (!leaves && s->degree > 0) {
    const log2_size depth = fmax(fmin(closest, LEAST_DEPTH), GREATEST_DEPTH);
    const status result =
        curve_trace(&g->curve, t, s, PI * s->degree * exp2(-depth), false, INFINITY);
    g->traced = result == STATUS_OK;
    if (result != STATUS_DECLINED)
      return result;
  }
  if (!leaves && (s->degree == 0 || s->hermitian))
    return STATUS_OK;
  if (!leaves)
    TRY(leaves_real_line(&leaves, t, s));
  if (leaves)
    return TASK_FAIL(
        t, STATUS_NOT_REAL,
        "the limiting spectrum of VC and VR is not real; limitspectrum gives its arcs");
  return TASK_FAIL(
      t, STATUS_NOT_REAL,
      "the limiting spectrum of VC and VR branches, though it stays close to the real "
      "line; if rounding the coefficients caused that, give them exactly, as text such "
      "as \"1/3\"");
}

void spectral_close(spectral *g) {
  symbol_clear(&g->symbol);
  curve_clear(&g->curve);
  for (int i = 0; i < TASK_MAX_THREADS; i++)
    limit_point_work_clear(&g->works[i]);
}

/* Sets the distance to the nearer end, and tells whether that is pi. */
static bool from_end(mpc_ptr distance, mpfr_srcptr theta) {
  mpc_set_prec(distance, mpfr_get_prec(theta));
  mpfr_const_pi(RE(distance), NEAR);
  const bool upper = mpfr_cmp_d(theta, PI / 2) > 0;
  if (!upper || mpfr_equal_p(theta, RE(distance))) {
    mpfr_mul_ui(RE(distance), theta, !upper, NEAR);
  } else {
    mpc_set_prec(distance, mpfr_get_prec(theta) + 64);
    mpfr_const_pi(RE(distance), NEAR);
    mpfr_sub(RE(distance), RE(distance), theta, NEAR);
  }
  return upper;
}

log2_size spectral_closeness(mpfr_srcptr theta) {
  CX_LOCAL(distance, 2);
  (void)from_end(distance, theta);
  if (!mpfr_number_p(RE(distance)) || mpfr_sgn(RE(distance)) < 0)
    return NAN;
  return mpfr_zero_p(RE(distance)) ? END_DEPTH : real_mag(RE(distance)) - 1;
}

static status along_curve(mpc_ptr mu, spectral *g, mpfr_srcptr theta, const goal *aim, int thread) {
  limit_point_work *w = &g->works[thread];
  CX_LOCAL(distance, 2);
  const bool upper = from_end(distance, theta);
  const bool end = mpfr_zero_p(RE(distance));
  const curve_side *side = &g->curve.side[upper ? !g->curve.low : g->curve.low];
  const limit_point *last = &side->at[side->count - 1];
  const double t = fmax(mpfr_get_d(RE(distance), NEAR), last->angle);
  if (!end && t == last->angle && last->distance < 0x1p-20)
    return TASK_FAIL(g->task, STATUS_TOO_LARGE,
                     "THETA must be an end, or more than 2^%d from this one", GREATEST_DEPTH);
  SCOPED(limit_point_clear) limit_point p;
  limit_point_init(&p);
  limit_point_forget(w);
  limit_point_predict(&p, curve_near(side, t), t);
  TRY(limit_point_solve(&p, w, g->task, &g->symbol));
  if (upper && !end) /* the same pair of roots, named by theta itself */
    cx_neg(p.rho, p.rho);
  mpfr_prec_t prec = cx_precision(fmax((double)p.prec, (double)aim->bits + 24));
  log2_size error = 0;
  return pair_resolve(mu, p.rho, &error, &w->pair, g->task, &g->symbol, end ? RE(distance) : theta,
                      aim, &prec);
}

typedef struct {
  spectral *g;
  mpfr_srcptr theta;
  int thread;
} inversion;

static status angle_excess(void *self, sample *out, mpc_srcptr mu, mpfr_prec_t prec) {
  const inversion *v = self;
  TRY(spectral_angle(out, v->g, mu, prec, v->thread));
  mpfr_sub(RE(out->value), RE(out->value), v->theta, NEAR);
  return STATUS_OK;
}

static status by_rearrangement(mpc_ptr mu, spectral *g, mpfr_srcptr theta, const goal *aim,
                               int thread) {
  CX_LOCAL(low, cx_precision(0));
  CX_LOCAL(high, cx_precision(0));
  log2_size error = 0;
  const bool upper = from_end(low, theta);
  if (mpfr_zero_p(RE(low)))
    return circle_extreme(mu, &error, g->task, &g->symbol, upper, aim);
  cx_put(low, IRREGULAR_BELOW * g->symbol.norm, 0);
  cx_put(high, IRREGULAR_ABOVE * g->symbol.norm, 0);
  limit_point_forget(&g->works[thread]);
  inversion v = {g, theta, thread};
  evaluator f = {angle_excess, &v, g->task, 0};
  return bracket_single(mu, &error, &f, aim, low, high);
}

typedef struct {
  spectral *g;
  vec *out;
  const vec *theta;
} job;

static status value_at(void *context, size_t item, int thread) {
  const job *b = context;
  const goal aim = {symbol_shift(&b->g->symbol), cx_bits(b->out->at[item]) + GUARD_BITS};
  CX_LOCAL(mu, 2);
  cx_set_si(mu, 0);
  if (b->g->symbol.degree > 0) {
    const status result = (b->g->traced ? along_curve : by_rearrangement)(
        mu, b->g, RE(b->theta->at[item]), &aim, thread);
    if (result == STATUS_DECLINED)
      return TASK_FAIL(b->g->task, STATUS_NO_CONVERGENCE,
                       "the limiting spectrum could not be followed to THETA = %.17g",
                       mpfr_get_d(RE(b->theta->at[item]), NEAR));
    TRY(result);
  }
  symbol_eigenvalue(b->out->at[item], &b->g->symbol, mu, &aim);
  return STATUS_OK;
}

status spectral_values(vec *out, spectral *g, const vec *theta) {
  job b = {g, out, theta};
  return task_for(g->task, "values", theta->count, value_at, &b);
}

status spectral_angle(sample *out, spectral *g, mpc_srcptr mu, mpfr_prec_t prec, int thread) {
  const symbol *s = &g->symbol;
  roots *r = &g->works[thread].roots;
  if (!g->traced)
    return circle_measure(out, r, g->task, s, mu, prec);
  TRY(roots_solve(r, g->task, s, mu, prec));
  /* Sizes in doubles cannot order roots that crowd near an end, so the moduli themselves do. */
  SCOPED(vec_clear) vec moduli = {0};
  TRY(vec_reset(&moduli, g->task, (size_t)s->degree, prec));
  for (int i = 0; i < s->degree; i++) {
    mpc_norm(RE(moduli.at[i]), r->z.at[i], NEAR);
    mpfr_set_si(IM(moduli.at[i]), i, NEAR);
  }
  cx_sort(&moduli);
  const long inner = mpfr_get_si(IM(moduli.at[s->p - 1]), NEAR);
  const long outer = mpfr_get_si(IM(moduli.at[s->p]), NEAR);
  const log2_size error = fmax(r->facts[inner].error, r->facts[outer].error);
  if (!(error < r->facts[outer].gap - 16))
    return STATUS_OK; /* with infinite noise */
  CX_LOCAL(w, prec);
  cx_conj(w, r->z.at[inner]);
  cx_sub(w, w, r->z.at[outer]);
  if (cx_mag(w) > error + 8)
    return STATUS_DECLINED;
  (g->curve.low == 0 ? cx_set : cx_neg)(w, r->z.at[outer]);
  mpfr_abs(IM(w), IM(w), NEAR);
  mpc_arg(RE(out->value), w, NEAR);
  out->noise = error - r->facts[outer].size + 1;
  return STATUS_OK;
}
