#include "method/census.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "method/loose.h"
#include "symbol/coarse.h"
#include "symbol/structure.h"
#include "zeros/secant.h"

#include <stdlib.h>

enum {
  SEED_ANGLES = 12,
  PRECISE_EFFORT = 10, /* of a determinant in multiprecision; empirical */
  CLUSTER_BITS = 64    /* eigenvalues that agree this far beyond the bits asked for are a cluster */
};

void estimate_init(estimate *e) {
  *e = (estimate){.copies = 1};
  mpc_init2(e->mu, 2);
}

void estimate_clear(estimate *e) {
  mpc_clear(e->mu);
}

void estimate_copy(estimate *e, const estimate *from) {
  const estimate own = *e;
  *e = *from;
  *e->mu = *own.mu;
  cx_copy(e->mu, from->mu);
}

status estimate_list_add(estimate_list *list, task *t, const estimate *e, unsigned image) {
  GROW(t, list->at, list->count, list->capacity);
  estimate *own = &list->at[list->count++];
  estimate_init(own);
  estimate_copy(own, e);
  mirror_reflect(own->mu, image);
  return STATUS_OK;
}

void estimate_list_clear(estimate_list *list) {
  for (size_t k = 0; k < list->count; k++)
    estimate_clear(&list->at[k]);
  free(list->at);
  *list = (estimate_list){0};
}

void estimate_from(estimate *e, const arc_point *p, const stretch *r, int64_t n) {
  cx_copy(e->mu, p->mu);
  e->error = arc_point_error(p, n);
  e->reach = p->spacing - CENSUS_REACH_BITS;
  e->on = r->on;
  e->copies = 1;
}

void census_clear(census *c) {
  for (int i = 0; i < TASK_MAX_THREADS; i++)
    arc_work_clear(&c->works[i]);
  stretches_clear(&c->stretches);
  estimate_list_clear(&c->loose);
  loose_close(c);
  widom_dd_clear(&c->quick_work);
}

static status evaluate_quickly(void *self, sample *out, mpc_srcptr mu, mpfr_prec_t prec) {
  census *c = self;
  const problem *p = c->problem;
  c->effort += prec > cx_precision(0) ? PRECISE_EFFORT : 1;
  if (prec > cx_precision(0))
    return evaluator_at(out, c->determinant, mu, prec - 64);
  return widom_dd_determinant(out, &c->quick_work, p->task, p->symbol, p->n, mu);
}

evaluator *census_determinant(census *c) {
  c->quick = (evaluator){evaluate_quickly, c, c->problem->task, 0};
  c->determinant = problem_determinant(c->problem, 0);
  return &c->quick;
}

static status find_mirrors(unsigned *mirrors, task *t, const symbol *s) {
  bool found[2] = {false, false};
  for (int turned = 0; turned < 2; turned++)
    TRY(structure_conjugate(&found[turned], t, &s->a, s->p, turned));
  /* Two of the three symmetries give the third. */
  const bool both = symbol_rotation(s) % 2 == 0 && (found[0] || found[1]);
  *mirrors = (found[0] || both ? MIRROR_REAL : 0U) | (found[1] || both ? MIRROR_IMAGINARY : 0U);
  return STATUS_OK;
}

/* Traces the stretches through the points of the limiting spectrum at some angles. Each point
   stands for a share of the eigenvalues, so those that lie on no stretch foretell the loose ones.
 */
static status sow(double *loose, census *c) {
  const symbol *s = c->problem->symbol;
  task *t = c->problem->task;
  SCOPED(memory_release) double complex *z = NULL;
  TAKE(t, z, 2 * (size_t)s->degree);
  double points = 0;
  double rough = 0;
  /* From the largest angle down, since small ones are near the ends. A spectrum of many arcs may
     have small angles only. */
  for (int k = 0; k < SEED_ANGLES || (2 * points < SEED_ANGLES && k < 2 * SEED_ANGLES); k++) {
    const double share =
        k < SEED_ANGLES ? SEED_ANGLES - k - IRREGULAR_INSIDE : exp2(SEED_ANGLES - k - 1);
    const double angle = share * PI / (2 * SEED_ANGLES);
    int count = 0;
    TRY(coarse_limit(z, z + s->degree, &count, t, s, angle, 0x1p-24));
    for (int i = 0; i < count; i++) {
      const status result =
          stretches_plant(&c->stretches, z[i] * cexp(-I * angle), z[i] * cexp(I * angle));
      if (result != STATUS_OK && result != STATUS_DECLINED)
        return result;
      points++;
      rough += result == STATUS_DECLINED;
    }
  }
  /* One such point may lie near a branch point by chance. */
  *loose = (double)c->problem->n * fmax(rough - 1, 0) / fmax(points, 1);
  return STATUS_OK;
}

status census_take(census *c, const problem *p, long bits, double most_loose, double effort) {
  c->problem = p;
  c->cluster = (goal){p->form.shift, bits + CLUSTER_BITS};
  for (int i = 0; i < TASK_MAX_THREADS; i++)
    c->works[i] = (arc_work){.task = p->task, .symbol = p->symbol, .n = p->n};
  c->stretches.work = c->works;
  TRY(find_mirrors(&c->stretches.mirrors, p->task, p->symbol));
  double loose = 0;
  TRY(sow(&loose, c));
  TRY(loose_open(c));
  c->degenerate = loose > most_loose || c->stretches.count == 0;
  if (c->degenerate)
    return STATUS_DECLINED;
  TRY(loose_find(c,
                 &(loose_scope){.missing = p->n - c->total, .most = most_loose, .effort = effort}));
  return census_is_complete(c) ? STATUS_OK : STATUS_DECLINED;
}

const char *census_hardness(const census *c) {
  if (c->degenerate || !c->hardness)
    return "along a whole arc of this symbol's limiting spectrum, more than two roots have the "
           "middle modulus, or nearly";
  return c->hardness;
}

static status unsettled(task *t) {
  return TASK_FAIL(t, STATUS_NO_CONVERGENCE,
                   "an eigenvalue did not settle where the phase equation puts it; a smaller N "
                   "takes another method");
}

status census_estimate(estimate *e, census *c, place at, double bits, int thread) {
  if (at.stretch == CENSUS_LOOSE) {
    estimate_copy(e, &c->loose.at[at.k]);
    return STATUS_OK;
  }
  const stretch *r = &c->stretches.at[at.stretch];
  ARC_POINT_LOCAL(p);
  const status result = stretch_point(&p, &c->works[thread], r, at.k, bits);
  TRY(result == STATUS_DECLINED ? unsettled(c->problem->task) : result);
  estimate_from(e, &p, r, c->problem->n);
  return STATUS_OK;
}

status census_refine(estimate *e, const census *c, const goal *g, int thread) {
  if (e->error <= goal_tolerance(g, e->mu, e->error))
    return STATUS_OK;
  if (e->copies > 1)
    return TASK_FAIL(c->problem->task, STATUS_NO_CONVERGENCE,
                     "some eigenvalues are too close to be told apart; give a higher Precision");
  const status result =
      secant_refine(e->mu, &e->error, problem_determinant(c->problem, thread), g, e->reach);
  (void)mirror_snap(e->mu, e->on, INFINITY);
  return result == STATUS_DECLINED ? unsettled(c->problem->task) : result;
}
