#include "method/enclosures.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "zeros/secant.h"

#include <stdlib.h>

/* A determinant that needs more than double-doubles counts so many times against the budget, since
   polishing will take longer ones still. */
static const double LONG_WEIGHT = 4;

status enclosures_init(enclosures *h, const problem *p, long bits) {
  h->problem = p;
  h->bits = bits;
  h->conjugate = true;
  h->finite = (int)(p->n - p->infinite);
  h->budget.allowed = INFINITY;
  TAKE(p->task, h->at, (size_t)p->n);
  return STATUS_OK;
}

void enclosures_truncate(enclosures *h, size_t count) {
  for (; h->count > count; h->count--)
    mpc_clear(h->at[h->count - 1].mu);
}

void enclosures_clear(enclosures *h) {
  enclosures_truncate(h, 0);
  charpoly_clear(&h->charpoly);
  free(h->at);
}

/* out /= divisor^power */
static void divide_out(sample *out, const sample *divisor, int power) {
  CX_LOCAL(raised, cx_bits(out->value));
  CX_LOCAL(tmp, cx_bits(out->value));
  const log2_size doubt = log2(power) - sample_bits(divisor);
  out->exponent -= cx_power(raised, divisor->value, power, tmp) + power * divisor->exponent;
  out->noise = doubt < -2 ? log2_sum(out->noise, cx_mag(out->value) + doubt + 1) + 2 : INFINITY;
  cx_div(out->value, out->value, raised, tmp);
}

/* The factor; or det (mu - T), divided by mu^zeros and by the factors that are known. */
static status evaluate(void *self, sample *out, mpc_srcptr mu, mpfr_prec_t prec) {
  const enclosures_view *v = self;
  enclosures *h = v->owner;
  const problem *p = h->problem;
  if (v->factor)
    return factor_evaluate(out, v->factor, v->f.task, mu, prec);
  const double weight = prec > cx_precision(0) ? LONG_WEIGHT : 1;
  const long long cost =
      (long long)fmin(1e9 * weight * p->kind->determinant_seconds(p, (double)prec), 1e15);
  if ((double)(atomic_fetch_add(&h->budget.spent, cost) + cost) > h->budget.allowed)
    return STATUS_DECLINED;
  TRY(evaluator_at(out, v->determinant, mu, prec));
  if (h->finite % 2 == 1)
    cx_neg(out->value, out->value);
  if (h->zeros == 0 && h->charpoly.count == 0)
    return STATUS_OK;
  SAMPLE_LOCAL(divisor);
  cx_copy(divisor.value, mu);
  divisor.noise = -INFINITY;
  if (h->zeros > 0)
    divide_out(out, &divisor, h->zeros);
  for (int k = 0; k < h->charpoly.count; k++) {
    const factor *f = &h->charpoly.at[k];
    mpc_set_prec(divisor.value, prec);
    TRY(factor_evaluate(&divisor, f, v->f.task, mu, prec));
    divide_out(out, &divisor, f->multiplicity);
  }
  return STATUS_OK;
}

static evaluator *view_of(enclosures *h, const factor *f, int thread) {
  enclosures_view *v = &h->views[thread];
  *v = (enclosures_view){
      {evaluate, v, h->problem->task, v->f.peak}, h, f, problem_determinant(h->problem, thread)};
  return &v->f;
}

static evaluator *take_current(void *self, int thread) {
  enclosures *h = self;
  return view_of(h, h->current, thread);
}

/* Of a real polynomial, a zero whose conjugate is within its clearance is real, and only the upper
   one of any other pair is kept. */
static status keep(enclosures *h, vec *points, const enclosure *found, const factor *f) {
  size_t total = 0;
  for (size_t i = 0; i < points->count; i++) {
    mpfr_ptr im = IM(points->at[i]);
    if (h->conjugate && real_mag(im) < found[i].clearance - 3)
      mpfr_set_zero(im, 1);
    if (found[i].count == 0 || (h->conjugate && mpfr_sgn(im) < 0))
      continue;
    eigenvalue *e = &h->at[h->count++];
    *e = (eigenvalue){.enclosure = found[i],
                      .inexact = -INFINITY,
                      .factor = f,
                      .degree = points->count,
                      .copies = found[i].count * (size_t)(f ? f->multiplicity : 1),
                      .mirrored = h->conjugate && !mpfr_zero_p(im)};
    mpc_init2(e->mu, 2);
    mpc_swap(e->mu, points->at[i]);
    total += found[i].count * (e->mirrored ? 2 : 1);
  }
  return total == points->count ? STATUS_OK : STATUS_DECLINED;
}

/* Drops the `copies` points that are nearest to a known eigenvalue. */
static status drop_nearest(vec *points, task *t, double complex mu, size_t copies) {
  SCOPED(memory_release) double *distance = NULL;
  TAKE(t, distance, points->count);
  for (size_t i = 0; i < points->count; i++)
    distance[i] = cabs(cx_get(points->at[i], 0) - mu);
  for (; copies > 0; copies--) {
    TRY(task_poll(t));
    size_t nearest = 0;
    for (size_t i = 1; i < points->count; i++)
      nearest = distance[i] < distance[nearest] ? i : nearest;
    distance[nearest] = distance[--points->count];
    mpc_swap(points->at[nearest], points->at[points->count]);
  }
  return STATUS_OK;
}

/* Starting values for the eigenvalues that are not known yet. */
static status start_rest(vec *points, const enclosures *h) {
  const problem *p = h->problem;
  TRY(p->kind->starts(p, points));
  for (const eigenvalue *e = h->at; e < h->at + h->count; e++) {
    TRY(drop_nearest(points, p->task, cx_get(e->mu, 0), e->copies));
    if (e->mirrored)
      TRY(drop_nearest(points, p->task, conj(cx_get(e->mu, 0)), e->copies));
  }
  return STATUS_OK;
}

status enclosures_add(enclosures *h, const factor *f) {
  task *t = h->problem->task;
  const size_t degree = f ? factor_degree(f) : (size_t)(h->finite - h->zeros);
  SCOPED(vec_clear) vec points = {0};
  SCOPED(memory_release) enclosure *found = NULL;
  TRY(vec_reset(&points, t, degree, cx_precision(0)));
  TAKE(t, found, degree);
  TRY(f ? factor_starts(&points, t, f) : start_rest(&points, h));
  h->current = f;
  /* A square-free factor's zeros are all told apart, however close. */
  const long cluster_bits = f ? MAX_WORKING_BITS : h->bits + ENCLOSURES_CLUSTER_BITS;
  const isolate_problem p = {
      take_current,         h, h->problem->bound, {h->problem->form.shift, cluster_bits}, t, 0,
      f ? NULL : &h->budget};
  TRY(isolate_zeros(&points, found, &p));
  return keep(h, &points, found, f);
}

/* |mu - zero| = |p (mu)| / prod |mu - other zeros|, and that product is the slope to within a bit.
 */
static status prove(eigenvalue *e, evaluator *f, const goal *g) {
  SAMPLE_LOCAL(value);
  const log2_size aim = fmin(e->enclosure.error, goal_tolerance(g, e->mu, e->enclosure.error));
  mpfr_prec_t prec = cx_precision(fmax(cx_mag(e->mu), 0) - aim + 16);
  TRY(evaluator_resolve(&value, f, e->mu, 2, e->enclosure.slope + aim - 4, &prec));
  e->enclosure.error =
      log2_sum(cx_log2(value.value), value.noise) + (double)value.exponent - e->enclosure.slope + 1;
  return STATUS_OK;
}

static status polish(void *context, size_t item, int thread) {
  enclosures *h = context;
  eigenvalue *e = &h->at[item];
  enclosure *found = &e->enclosure;
  const bool real = h->conjugate && !e->mirrored;
  const log2_size reach = found->clearance - log2((double)e->degree);
  evaluator *f = view_of(h, e->factor, thread);
  for (int attempt = 0; !e->idle && found->error > goal_tolerance(&h->goal, e->mu, found->error);
       attempt++) {
    if (found->count > 1 || attempt > 3)
      return STATUS_DECLINED;
    CX_LOCAL(moved, 2);
    cx_copy(moved, e->mu);
    TRY(secant_refine(e->mu, &found->error, f, &h->goal, reach));
    if (real)
      mpfr_set_zero(IM(e->mu), 1);
    cx_sub(moved, moved, e->mu);
    if (cx_mag(moved) > reach - 4)
      return STATUS_DECLINED;
    if (e->factor)
      TRY(prove(e, f, &h->goal));
  }
  return STATUS_OK;
}

status enclosures_polish(enclosures *h, goal g) {
  h->goal = g;
  return task_for(h->problem->task, "eigenvalues", h->count, polish, h);
}
