#include "symbol/limit_point.h"

#include "base/memory.h"
#include "zeros/poly.h"

#include <float.h>
#include <stdlib.h>

enum { MAX_STEPS = 30 };

void limit_point_init(limit_point *p) {
  *p = (limit_point){0};
  mpc_init2(p->rho, cx_precision(0));
}

void limit_point_clear(limit_point *p) {
  mpc_clear(p->rho);
}

void limit_point_forget(limit_point_work *w) {
  w->warm = w->roots.warm = false;
}

void limit_point_work_clear(limit_point_work *w) {
  pair_clear(&w->pair);
  roots_clear(&w->roots);
  free(w->coarse);
  other_roots_clear(&w->others);
}

void limit_point_predict(limit_point *p, const limit_point *near, double angle) {
  p->angle = angle;
  p->prec = near->prec;
  p->overlap = near->overlap;
  cx_copy(p->rho, near->rho);
  cx_nudge(p->rho, creal(cx_get(near->rho, 0)) * expm1((angle - near->angle) * near->drift), 0);
}

/* Keeping mu real fixes how rho and mu move with t. Next to an end where only the pair meets,
   `along` vanishes faster than `across`, and what is computed of it is noise. */
static void set_drift(limit_point *p, double along, double across, double exponent) {
  if (p->angle < 0x1p-20 * p->distance)
    along = 0;
  p->drift = -along / across;
  p->speed = exponent + 2 * log2(hypot(along, across)) - log2(fabs(across));
  p->rising = across < 0;
}

/* The p - 1 smallest roots count as inner, even if one has crossed the pair's circle. Fails if
   that one is far beyond it. */
static bool rank_roots(const other_roots *o, const symbol *s) {
  int surplus = 1 - s->p;
  for (int i = 0; i < o->count; i++)
    surplus += o->at[i].inner;
  for (; surplus != 0; surplus += surplus > 0 ? -1 : 1) {
    other_root *nearest = NULL;
    for (other_root *root = o->at; root < o->at + o->count; root++)
      if (root->inner == (surplus > 0) &&
          (!nearest || other_root_gap(o, root) < other_root_gap(o, nearest)))
        nearest = root;
    if (!nearest || !(other_root_gap(o, nearest) < log(2) / 2))
      return false;
    nearest->from[0] *= dc_inv(nearest->from[0] - 1);
    nearest->inner = !nearest->inner;
  }
  return true;
}

static void set_phase(limit_point *p, const other_roots *o, const symbol *s) {
  p->modulus_gap = rank_roots(o, s) ? other_roots_gap(o) : -INFINITY;
  p->eta = -cimag(other_roots_logarithm(o, 0));
  double nearest = 1;
  for (const other_root *root = o->at; root < o->at + o->count; root++)
    nearest = fmin(nearest, dc_norm(root->from[0]));
  p->distance = sqrt(nearest);
}

/* The least gap that is more than rounding. */
static double resolution(const limit_point *p) {
  return p->distance * exp2(p->eta_error + 4);
}

/* The real parts of a as a polynomial at x, its slope, and the sum of its terms' sizes. */
static double horner(double *slope, double *bulk, const double complex *a, int degree, double x) {
  double value = 0;
  *slope = *bulk = 0;
  for (int i = degree; i >= 0; i--) {
    *slope = *slope * x + value;
    value = value * x + creal(a[i]);
    *bulk = *bulk * fabs(x) + fabs(creal(a[i]));
  }
  return value;
}

/* Leaves eta_error infinite or large when doubles cannot tell. */
static status solve_coarse(limit_point *p, limit_point_work *w, task *t, const symbol *s) {
  const int d = s->degree;
  if (!w->coarse)
    TAKE(t, w->coarse, 2 * ((size_t)d + 1));
  double complex *h = w->coarse;
  double complex *m = h + d + 1;
  pair_polynomials(h, m, s, p->angle);
  double rho = creal(cx_get(p->rho, 0));
  double slope = 0;
  double bulk = 0;
  double rho_error = INFINITY; /* relative error of rho */
  for (int steps = 0; steps < MAX_STEPS && isinf(rho_error); steps++) {
    const double value = horner(&slope, &bulk, h, d, rho);
    rho -= value / slope;
    if (fabs(value) <= 4 * DBL_EPSILON * bulk)
      rho_error = 4 * DBL_EPSILON * bulk / fabs(slope * rho);
  }
  if (!(rho_error < exp2(-ETA_BITS)))
    return STATUS_OK;
  const double power = pow(rho, -s->p);
  const double across = sin(p->angle) * rho * power * slope;
  const double mu = power * horner(&slope, &bulk, m, d, rho);
  const double along = rho * power * slope - s->p * mu;
  w->mu = mu;
  w->mu_error = d * DBL_EPSILON * bulk * fabs(power) + rho_error * fabs(along);

  const double complex pair = rho * cexp(I * p->angle);
  other_roots *o = &w->others;
  TRY(other_roots_in_doubles(o, t, s, mu, (const double complex[]){pair, conj(pair)}, w->warm));
  o->errors[0] = o->errors[1] = rho_error * fabs(rho);
  double error = DBL_EPSILON * d;
  for (const other_root *root = o->at; root < o->at + o->count; root++)
    error += (root->error + rho_error) * sqrt(dc_norm(1 - root->from[0]) / dc_norm(root->from[0]));
  set_phase(p, o, s);
  set_drift(p, along, across, 0);
  p->eta_error = log2(error);
  w->warm = p->eta_error < -ETA_BITS;
  if (w->warm)
    cx_put(p->rho, rho, 0);
  return STATUS_OK;
}

static status solve_fine(limit_point *p, limit_point_work *w, task *t, const symbol *s) {
  CX_LOCAL(mu, p->prec);
  CX_LOCAL(pair, p->prec);
  CX_LOCAL(other, p->prec);
  MPFR_DECL_INIT(angle, 53);
  mpfr_set_d(angle, p->angle, NEAR);
  pair_facts facts;
  TRY(pair_solve(mu, p->rho, &facts, &w->pair, t, s, angle, p->prec));
  TRY(roots_solve(&w->roots, t, s, mu, p->prec));

  const roots *r = &w->roots;
  mpfr_sin_cos(IM(pair), RE(pair), angle, NEAR);
  cx_mul_real(pair, pair, RE(p->rho));
  cx_conj(other, pair);
  other_roots *o = &w->others;
  other_roots_from(o, r, pair, other);
  log2_size error = -52 + log2(s->degree);
  for (const other_root *root = o->at; root < o->at + o->count; root++) {
    const root_facts *own = &r->facts[root->number];
    const log2_size moved = facts.mu_error + s->p * own->size - own->slope;
    const log2_size apart = log2(cabs(root->from[0])) + fmax(own->size, cx_mag(pair) - 1);
    error = log2_sum(error, fmax(fmax(own->error, moved), facts.z_error) + 2 - apart);
  }
  set_phase(p, o, s);
  set_drift(p, facts.along, facts.across, facts.exponent);
  p->eta_error = error;
  return STATUS_OK;
}

status limit_point_solve(limit_point *p, limit_point_work *w, task *t, const symbol *s) {
  TRY(other_roots_open(&w->others, t, s, true));
  p->eta_error = INFINITY;
  if (s->fits_doubles && p->prec <= cx_precision(0)) {
    TRY(solve_coarse(p, w, t, s));
    p->prec = 0;
    /* More bits may show a gap that doubles hide. A Hermitian symbol has other methods, and its
       roots often do share a modulus. */
    if (!s->hermitian && fmax(fabs(p->modulus_gap), p->overlap) < resolution(p))
      p->eta_error = INFINITY;
  }
  /* Near an end where m roots meet, each halving of t costs m bits. */
  const double most = 512 + s->degree * fmax(-log2(p->angle), 0) * 2;
  for (mpfr_prec_t bits = p->prec; !(p->eta_error < -ETA_BITS); bits = p->prec + p->prec / 4) {
    if ((double)bits > most)
      return STATUS_DECLINED;
    p->prec = cx_precision((double)bits);
    TRY(solve_fine(p, w, t, s));
  }
  const bool middle = p->modulus_gap + p->overlap > resolution(p);
  return middle && isfinite(p->speed) ? STATUS_OK : STATUS_DECLINED;
}

status limit_point_motion(motion *m, const limit_point *p, limit_point_work *w, task *t,
                          const symbol *s) {
  if (p->prec == 0) {
    TRY(motion_from_doubles(m, t, s, w->mu, log2(w->mu_error), w->others.z, w->others.errors));
    /* Roots that matter little to eta may still need more bits to be told apart. If it is the pair
       that doubles cannot part, the point is the last of its curve. */
    if (m->reach > 0 || p->angle < exp2(-ETA_BITS))
      return STATUS_OK;
    CX_LOCAL(mu, DBL_MANT_DIG);
    cx_put(mu, w->mu, 0);
    TRY(roots_solve(&w->roots, t, s, mu, cx_precision(2 * DBL_MANT_DIG + s->degree)));
  }
  return motion_from_roots(m, t, s, &w->roots);
}
