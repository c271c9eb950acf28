/* For a given ratio b / a, Newton's method solves f (a) = f (b). The other roots then give eta, and
   that a better ratio. The pair is held in full, and eta in doubles. */
#include "symbol/arc_point.h"

#include "zeros/poly.h"

#include <float.h>

enum { UNIT, RATIO, B, INVERSE, TMP, BELOW, AT_A = BELOW + 2, AT_B = AT_A + 2, SCRATCH = AT_B + 2 };

enum {
  MAX_STEPS = 30,
  START_BITS = 20 /* enough to tell which eigenvalue a point is */
};

void arc_point_init(arc_point *p) {
  *p = (arc_point){0};
  mpc_init2(p->a, cx_precision(0));
  mpc_init2(p->mu, cx_precision(0));
}

void arc_point_clear(arc_point *p) {
  mpc_clear(p->a);
  mpc_clear(p->mu);
}

void arc_point_copy(arc_point *p, const arc_point *from) {
  const arc_point own = *p;
  *p = *from;
  *p->a = *own.a;
  *p->mu = *own.mu;
  cx_copy(p->a, from->a);
  cx_copy(p->mu, from->mu);
}

void arc_work_clear(arc_work *w) {
  vec_clear(&w->coefficients);
  vec_clear(&w->scratch);
  roots_clear(&w->roots);
  other_roots_clear(&w->others);
}

/* Takes p and the workspace to a precision, and sets UNIT = exp (2 pi i k / (n + 1)). The
   coefficients under the diagonal are reversed, to be a polynomial in 1 / z. */
static status prepare(arc_point *p, arc_work *w, mpfr_prec_t prec) {
  const symbol *s = w->symbol;
  TRY(other_roots_open(&w->others, w->task, s, false));
  /* Near an end where m roots meet, each doubling of n costs m bits. */
  if ((double)prec > 512 + 2 * s->degree * log2((double)w->n))
    return STATUS_DECLINED;
  if (prec != w->prec) {
    w->prec = 0;
    TRY(vec_reset(&w->scratch, w->task, SCRATCH, prec));
    TRY(symbol_round(&w->coefficients, w->task, s, prec));
    for (int i = 0; 2 * i < s->p - 1; i++)
      mpc_swap(w->coefficients.at[i], w->coefficients.at[s->p - 1 - i]);
    w->prec = prec;
    w->peak = prec > w->peak ? prec : w->peak;
  }
  cx_reprec(p->a, prec);
  cx_reprec(p->mu, prec);
  mpc_t *v = w->scratch.at;
  mpfr_const_pi(RE(v[TMP]), NEAR);
  mpfr_mul_d(RE(v[TMP]), RE(v[TMP]), 2 * (double)p->k, NEAR);
  mpfr_set_sj(IM(v[TMP]), w->n + 1, NEAR);
  mpfr_div(RE(v[TMP]), RE(v[TMP]), IM(v[TMP]), NEAR);
  mpfr_sin_cos(IM(v[UNIT]), RE(v[UNIT]), RE(v[TMP]), NEAR);
  return STATUS_OK;
}

/* out = z exp (x), without rounding 1 + x. */
static void turn_by(mpc_ptr out, mpc_srcptr z, double complex x, arc_work *w) {
  mpc_t *v = w->scratch.at;
  const double half = sin(cimag(x) / 2);
  const double grown = expm1(creal(x));
  cx_put(v[INVERSE], grown - 2 * half * half * (1 + grown) + I * (1 + grown) * sin(cimag(x)), 0);
  cx_mul(v[INVERSE], v[INVERSE], z, v[TMP]);
  cx_add(out, z, v[INVERSE]);
}

/* out = f (z) and z f'(z). With y = 1 / z the lower part is y L (y), and its share of z f'(z) is
   -y (L + y L'). */
static void evaluate(mpc_t *out, arc_work *w, mpc_srcptr z) {
  const symbol *s = w->symbol;
  mpc_t *v = w->scratch.at;
  mpc_t *below = v + BELOW;
  cx_horner(out, 1, w->coefficients.at + s->p, s->q, z, v[TMP]);
  cx_mul(out[1], out[1], z, v[TMP]);
  cx_inv(v[INVERSE], z, v[TMP]);
  cx_set_si(below[1], 0);
  cx_horner(below, s->p > 1, w->coefficients.at, s->p - 1, v[INVERSE], v[TMP]);
  cx_addmul(out[0], below[0], v[INVERSE], v[TMP]);
  cx_addmul(below[0], below[1], v[INVERSE], v[TMP]);
  cx_submul(out[1], below[0], v[INVERSE], v[TMP]);
}

/* Solves f (a) = f (b) for the ratio that k and eta give, and leaves b in the workspace. */
static status settle_pair(arc_point *p, arc_work *w) {
  const symbol *s = w->symbol;
  const double order = (double)w->n + 1;
  for (int steps = 0; steps < MAX_STEPS; steps++) {
    TRY(task_poll(w->task));
    mpc_t *v = w->scratch.at;
    turn_by(v[RATIO], v[UNIT], p->eta / order, w);
    cx_mul(v[B], p->a, v[RATIO], v[TMP]);
    evaluate(v + AT_A, w, p->a);
    evaluate(v + AT_B, w, v[B]);
    cx_sub(v[AT_B], v[AT_B], v[AT_A]);
    cx_sub(v[BELOW], v[AT_A + 1], v[AT_B + 1]);
    const log2_size unit = isfinite(cx_mag(v[BELOW])) ? cx_mag(v[BELOW]) : 0;
    const double complex inverse = dc_inv(cx_get(v[BELOW], unit));
    const double complex along = cx_get(v[AT_A + 1], unit);
    const double complex step = cx_get(v[AT_B], unit) * inverse;
    p->drift = cx_get(v[AT_B + 1], unit) * inverse;
    const double complex slope = along * p->drift * (2 * PI / order) * I;
    p->heading = slope / cabs(slope);
    p->spacing = unit + log2(cabs(slope));

    const log2_size radius = cx_mag(p->a);
    const log2_size noise = poly_bulk(s->size, s->degree, radius) - s->p * (radius - 1) -
                            (double)w->prec + log2(1 + cabs(p->drift)) + 4;
    if (!(noise < p->spacing - ARC_POINT_BITS)) {
      TRY(prepare(p, w, cx_precision((double)w->prec + 1)));
      continue;
    }
    if (!(cabs(step) < 0.5))
      return STATUS_DECLINED;
    turn_by(p->a, p->a, step, w);
    /* The next singularity is at least about 1 / n away, which bounds the next step. */
    if (cabs(step) * order < 0x1p-30 * fmin(cabs(p->drift), 1)) {
      cx_mul(v[B], p->a, v[RATIO], v[TMP]);
      cx_put(p->mu, along * step, unit);
      cx_add(p->mu, p->mu, v[AT_A]);
      return STATUS_OK;
    }
  }
  return STATUS_DECLINED;
}

/* What the errors of the other roots do to eta; infinite if one hides on which side its root is. */
static double eta_error(const other_roots *o) {
  double sum = 0;
  for (const other_root *root = o->at; root < o->at + o->count; root++) {
    const double gap = fabs(other_root_gap(o, root));
    sum += root->error < gap / 64
               ? root->error * exp(-gap) * (1 / dc_bulk(root->from[0]) + 1 / dc_bulk(root->from[1]))
               : INFINITY;
  }
  return sum;
}

/* The logarithm of the factor of the term in which a root takes the place of its neighbour in the
   pair. Two roots within 1 / n of each other give terms that cancel down to that distance. */
static double term_factor(const arc_work *w, const other_root *root, double opening) {
  const int own = !root->inner;
  const double complex u = root->from[own];
  const double complex x = root->inner ? -u : u * dc_inv(1 - u); /* z / w - 1 */
  double factor = log(opening / cabs(root->from[!own]));
  for (const other_root *other = w->others.at; other < w->others.at + w->others.count; other++) {
    const double complex from = other->from[own];
    const double moved = cabs(other->inner ? from + x : from - x * (1 - from));
    const double ratio = log(fmax(moved, 1 / (double)w->n) / cabs(from));
    if (other != root)
      factor += other->inner == root->inner ? -ratio : ratio;
  }
  return factor;
}

/* Sums eta over the other roots, and sets the gap and the excess. */
static status sum_others(double complex *eta, arc_point *p, const arc_work *w) {
  const other_roots *o = &w->others;
  const other_root *end = o->at + o->count;
  const double n = (double)w->n;
  int inner = 0;
  *eta = other_roots_logarithm(o, 1) - other_roots_logarithm(o, 0);
  p->gap = other_roots_gap(o);
  for (const other_root *root = o->at; root < end; root++)
    inner += root->inner;
  if (inner != w->symbol->p - 1 || !(p->gap > 0))
    return STATUS_DECLINED;
  double terms = 0;
  const double opening = cabs(cx_get(w->scratch.at[RATIO], 0) - 1) + DBL_EPSILON;
  for (const other_root *root = o->at; root < end && n * p->gap < NEGLIGIBLE_DECAY; root++)
    if (n * other_root_gap(o, root) < 2 * NEGLIGIBLE_DECAY)
      terms += exp(term_factor(w, root, opening) - n * (other_root_gap(o, root) - p->gap));
  p->excess = log(fmax(terms, 1));
  return STATUS_OK;
}

/* The value of eta at the pair that p->eta gives, and its error. *coarse says whether doubles have
   served so far. */
static status measure(double complex *eta, double *error, bool *coarse, arc_point *p, arc_work *w,
                      bool warm) {
  for (;;) {
    TRY(settle_pair(p, w));
    mpc_srcptr b = w->scratch.at[B];
    if (*coarse)
      TRY(other_roots_in_doubles(&w->others, w->task, w->symbol, cx_get(p->mu, 0),
                                 (const double complex[]){cx_get(p->a, 0), cx_get(b, 0)}, warm));
    *coarse = *coarse && eta_error(&w->others) < exp2(-ETA_BITS);
    if (!*coarse) {
      TRY(roots_solve(&w->roots, w->task, w->symbol, p->mu, w->prec));
      other_roots_from(&w->others, &w->roots, p->a, b);
    }
    *error = eta_error(&w->others);
    if (*error < exp2(-ETA_BITS))
      break;
    TRY(prepare(p, w, cx_precision((double)w->prec + 1)));
  }
  TRY(sum_others(eta, p, w));
  *error += DBL_EPSILON * (w->symbol->degree + cabs(*eta));
  return STATUS_OK;
}

/* The secant method on eta, from the guesses in p. */
static status solve(arc_point *p, arc_work *w, double bits) {
  const double order = (double)w->n + 1;
  bool coarse = w->symbol->fits_doubles;
  double complex before = 0;
  double complex change = 0;
  double complex rate = 0; /* of the measured eta with the assumed one */
  TRY(prepare(p, w, cx_bits(p->a)));
  for (int steps = 0; steps < MAX_STEPS; steps++) {
    double complex eta = 0;
    double error = 0;
    TRY(measure(&eta, &error, &coarse, p, w, steps > 0));
    if (steps > 0)
      rate = (eta - before) * dc_inv(change);
    const double doubt = steps > 0 ? cabs(rate) + 4 * error / cabs(change) : 1;
    before = eta;
    change = (eta - p->eta) * dc_inv(1 - rate);
    if (!(cabs(rate) < 0.5))
      return STATUS_DECLINED;
    p->eta += change;
    turn_by(p->a, p->a, p->drift * change / order, w);
    const double left = cabs(change) * fmin(doubt + cabs(change), 1);
    if (left < fmax(exp2(-bits), 16 * error)) {
      cx_put(w->scratch.at[TMP], p->heading * change * (-I / (2 * PI)), p->spacing);
      cx_add(p->mu, p->mu, w->scratch.at[TMP]);
      p->error = p->spacing + log2(left + error) - 1;
      return STATUS_OK;
    }
  }
  return STATUS_DECLINED;
}

status arc_point_continue(arc_point *p, arc_work *w, const arc_point *from, int64_t k,
                          double bits) {
  const double turn = 2 * PI * (double)(k - from->k) / ((double)w->n + 1);
  const double complex move = from->drift * turn * I;
  if (!(cabs(move) < 1))
    return STATUS_DECLINED;
  arc_point_copy(p, from);
  p->k = k;
  cx_nudge(p->a, cx_get(p->a, 0) * (cabs(move) < 0x1p-26 ? move : cexp(move) - 1), 0);
  cx_reprec(p->a, cx_bits(from->a));
  CX_LOCAL(miss, 2);
  cx_copy(miss, p->a);
  TRY(solve(p, w, bits));
  cx_sub(miss, miss, p->a);
  const double allowed = (cabs(move) + fabs(turn)) / 2 + (1 + cabs(p->drift)) / (double)w->n;
  return cx_log2(miss) - cx_log2(p->a) < log2(allowed) ? STATUS_OK : STATUS_DECLINED;
}

status arc_point_start(arc_point *p, arc_work *w, double complex a, double complex b) {
  const double order = (double)w->n + 1;
  const bool swapped = carg(b / a) < 0;
  const double complex phase = order * clog(swapped ? a / b : b / a);
  if (!(dc_bulk(phase) < 4 * order))
    return STATUS_DECLINED;
  p->k = (int64_t)round(cimag(phase) / (2 * PI));
  p->eta = phase - 2 * PI * I * (double)p->k;
  mpc_set_prec(p->a, cx_precision(0));
  cx_put(p->a, swapped ? b : a, 0);
  double complex eta = 0;
  double error = 0;
  bool coarse = w->symbol->fits_doubles;
  TRY(prepare(p, w, cx_bits(p->a)));
  TRY(measure(&eta, &error, &coarse, p, w, false));
  p->k += (int64_t)round(cimag(p->eta - eta) / (2 * PI));
  p->eta = eta;
  return p->k >= 1 && p->k <= w->n ? solve(p, w, START_BITS) : STATUS_DECLINED;
}

log2_size arc_point_error(const arc_point *p, int64_t n) {
  const double decay = (double)n * p->gap;
  const double tail = decay < NEGLIGIBLE_DECAY ? p->excess - decay : -decay / 2;
  return log2_sum(p->error, p->spacing + tail / log(2) + 1);
}

double complex arc_point_offset(const arc_point *p, mpc_srcptr mu) {
  return cx_difference(mu, p->mu, p->spacing) * conj(p->heading);
}
