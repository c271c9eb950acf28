/* Any problem: all eigenvalues are enclosed at once, and then polished one by one. They are the
   zeros of one of three functions. The exact polynomial proves their errors, and serves where it is
   cheap. The determinant serves narrow bands. For a full matrix, one reduction is quicker than
   determinants in multiprecision. */
#include "base/bounds.h"
#include "base/memory.h"
#include "method/methods.h"
#include "method/reduced.h"
#include "method/tabulate.h"

#include <float.h>
#include <stdlib.h>

/* The exact polynomial proves its errors, so it is preferred even where the determinant would be
   quicker. These budgets are in rough seconds, and are matters of taste. */
static const double TRIFLING = 0.011; /* spent on it for any matrix */
static const double QUICK = 3;        /* spent on it for a small order, or for multiple roots */
static const double BEARABLE = 120;   /* spent on it once the determinant has failed */
static const double HOPELESS = 50000; /* work that would take longer either way is refused */

enum {
  PROBED_ORDER = 3000, /* past it, looking for multiple roots costs more than finding all roots */
  CLUSTER_ROUNDS = 16  /* about how many rounds a cluster takes; empirical */
};

/* The rounds of determinants in double-doubles that good starting values need. Where the dense
   route has failed there are more. Empirical. */
static const double USUAL_ROUNDS = 3;
static const double NON_NORMAL_ROUNDS = 8;

typedef struct {
  const solver *solver;
  enclosures found;
  integer_polynomial polynomial;
  multiplicities multiple;
  dense_problem entries; /* set only if a reduction is possible */
  reduced reduced;
  double exactly; /* rough seconds for the exact polynomial and its roots */
} general;

static void close_general(void *state) {
  general *h = state;
  enclosures_clear(&h->found);
  reduced_clear(&h->reduced);
  free(h);
}

static status add_factors(enclosures *found) {
  for (int k = 0; k < found->charpoly.count; k++)
    TRY(enclosures_add(found, &found->charpoly.at[k]));
  return STATUS_OK;
}

static status enclose_exactly(general *h) {
  enclosures *found = &h->found;
  const request *r = &h->solver->request;
  enclosures_truncate(found, 0);
  const bool hasty = r->n > GENERAL_SMALL_ORDER && charpoly_cost(&h->polynomial) > QUICK;
  TRY(charpoly_compute(&found->charpoly, r->task, &h->polynomial, hasty));
  found->zeros = found->charpoly.zeros;
  found->conjugate = found->charpoly.real;
  if (!found->conjugate && !h->polynomial.monic) /* the leading coefficient alone may be complex */
    TRY(residue_is_real(&found->conjugate, r->task, &h->polynomial));
  r->report->estimated |= !h->polynomial.monic || hasty;
  r->report->method = "exact polynomial";
  return add_factors(found);
}

/* The size of the coefficients of the repeated factors. */
static log2_size repeated_size(const general *h) {
  return charpoly_repeated_size(&h->polynomial, &h->multiple, h->solver->problem.bound);
}

/* Starts afresh, from the multiple eigenvalues if so asked. */
static status enclose_multiple(general *h, bool wanted) {
  enclosures_truncate(&h->found, 0);
  charpoly_clear(&h->found.charpoly);
  if (!wanted || h->multiple.repeated == 0)
    return STATUS_OK;
  TRY(charpoly_repeated(&h->found.charpoly, h->solver->request.task, &h->polynomial,
                        repeated_size(h)));
  return add_factors(&h->found);
}

static bool lacks_any(const general *h) {
  return h->found.zeros + (h->found.count > 0 ? h->multiple.repeated : 0) < h->found.finite;
}

/* Multiple eigenvalues come from their exact factors if that is quicker than leaving them to the
   determinant, which resolves an m-fold root only with m times the bits, and in many rounds. */
static status enclose_by_determinant(general *h) {
  const problem *p = &h->solver->problem;
  const multiplicities *m = &h->multiple;
  const double bits = (double)h->solver->request.bits;
  const double by_factors =
      charpoly_cost(&h->polynomial) * repeated_size(h) / h->polynomial.coefficients +
      factor_root_seconds(m->distinct, bits);
  const double by_clusters =
      CLUSTER_ROUNDS * (double)m->repeated *
      (p->kind->determinant_seconds(p, m->highest * (bits + 4 * ENCLOSURES_CLUSTER_BITS)) +
       h->found.finite * cx_cost(0));
  TRY(enclose_multiple(h, by_factors < by_clusters));
  return lacks_any(h) ? enclosures_add(&h->found, NULL) : STATUS_OK;
}

/* It gives way to the exact polynomial once an attempt would cost half as much. */
static status reduce_to(general *h, goal g) {
  return reduced_solve(&h->reduced, &h->found, g, fmin(h->exactly / 2, HOPELESS));
}

static status enclose_by_reduction(general *h) {
  const solver *s = h->solver;
  s->request.report->method = "Hessenberg reduction";
  TRY(enclose_multiple(h, true));
  if (!lacks_any(h))
    return STATUS_OK;
  TRY(reduced_init(&h->reduced, &h->found, &h->entries));
  return reduce_to(h, (goal){s->problem.form.shift, s->request.bits + SOLVER_GUARD_BITS});
}

/* Rough seconds for that, or infinity. It needs all multiple eigenvalues to be known. */
static status plan_reduction(double *seconds, general *h) {
  const problem *p = &h->solver->problem;
  *seconds = INFINITY;
  if (p->n > PROBED_ORDER || !h->polynomial.monic)
    return STATUS_OK;
  TRY(p->kind->entries(p, &h->entries));
  *seconds = reduced_seconds(&h->entries, h->solver->request.bits);
  return STATUS_OK;
}

/* Poor starting values, or a determinant that needs many bits, can upset its estimate. So it is
   given up for one of the others after half to all of their time. */
static status enclose_inexactly(general *h, double by_determinant, double by_reduction) {
  enclosures *found = &h->found;
  const request *r = &h->solver->request;
  const double otherwise = fmin(h->exactly, by_reduction);
  found->zeros = h->multiple.zeros;
  r->report->method = "inclusion disks";
  TRY(residue_is_real(&found->conjugate, r->task, &h->polynomial));
  status result = STATUS_DECLINED;
  bool overspent = by_determinant > fmin(h->exactly, 2 * by_reduction);
  if (!overspent) {
    const double seconds = fmin(fmax(otherwise / 2, by_determinant), otherwise);
    found->budget.allowed = otherwise < HOPELESS ? 1e9 * seconds : INFINITY;
    result = enclose_by_determinant(h);
    overspent = (double)found->budget.spent > found->budget.allowed;
    found->budget.allowed = INFINITY;
  }
  if (result == STATUS_DECLINED && by_reduction < h->exactly / 2)
    result = enclose_by_reduction(h);
  if (result == STATUS_DECLINED && (overspent || h->exactly < BEARABLE))
    return enclose_exactly(h);
  r->report->estimated = true;
  return result;
}

static status enclose_all(general *h) {
  const problem *p = &h->solver->problem;
  const int n = h->found.finite;
  const double bits = (double)h->solver->request.bits;
  double by_reduction = 0;
  TRY(p->kind->polynomial(p, &h->polynomial));
  TRY(plan_reduction(&by_reduction, h));
  const double rounds = p->ill_conditioned ? NON_NORMAL_ROUNDS : USUAL_ROUNDS;
  const double by_determinant = n * (rounds * p->kind->determinant_seconds(p, 127) +
                                     2 * p->kind->determinant_seconds(p, bits + 64));
  h->exactly = charpoly_cost(&h->polynomial) + factor_root_seconds(n, bits);
  /* Either of the others may turn out to need more bits. */
  const double inexactly = fmin(by_determinant * (p->ill_conditioned ? 3 : 1), 2 * by_reduction);
  if (fmin(h->exactly, inexactly) > HOPELESS)
    return TASK_FAIL(
        p->task, STATUS_TOO_LARGE,
        "all eigenvalues of this matrix must be found together, which would take over half a day; "
        "use a smaller N, fewer diagonals or a lower Precision");
  if (h->exactly < fmax(inexactly, n <= GENERAL_SMALL_ORDER ? QUICK : TRIFLING))
    return enclose_exactly(h);
  if (n <= PROBED_ORDER || h->polynomial.often_multiple)
    TRY(charpoly_probe(&h->multiple, p->task, &h->polynomial));
  if (h->multiple.zeros == n ||
      (h->multiple.repeated > 0 && h->exactly < fmin(QUICK, 4 * inexactly)))
    return enclose_exactly(h);
  return enclose_inexactly(h, by_determinant, by_reduction);
}

/* A part that is within the error of zero is made zero. Else noise would order the eigenvalues on a
   vertical line, and give real ones an imaginary part. */
static void store(mpc_ptr lambda, const general *h, const eigenvalue *e, bool conjugated) {
  const solver *s = h->solver;
  CX_LOCAL(mu, cx_bits(e->mu));
  (conjugated ? cx_conj : cx_set)(mu, e->mu);
  const log2_size error = log2_sum(e->enclosure.error, e->inexact);
  cx_flush(mu, error);
  if (e->idle) /* it only holds its place in the order, and its error is not reported */
    standard_form_eigenvalue(lambda, s->problem.form, mu, &h->found.goal);
  else
    solver_store(s, lambda, mu, error + 2, &h->found.goal);
}

static status refuse_unsettled(task *t) {
  return TASK_FAIL(t, STATUS_NO_CONVERGENCE,
                   "some eigenvalues could not be enclosed; a smaller N is solved exactly");
}

/* A polynomial in floating point may first need more bits itself. */
static status polish_all(general *h, goal g) {
  status result = STATUS_OK;
  if (h->reduced.settled > 0 && g.bits > h->reduced.settled)
    result = reduce_to(h, g);
  if (result == STATUS_DECLINED)
    result = enclose_exactly(h);
  if (result == STATUS_OK)
    result = enclosures_polish(&h->found, g);
  return result == STATUS_DECLINED ? refuse_unsettled(h->solver->request.task) : result;
}

/* How many of the sorted numbers are under x. */
static int64_t count_under(const double *sorted, int64_t count, double x) {
  int64_t low = 0;
  while (low < count) {
    const int64_t middle = low + (count - low) / 2;
    if (sorted[middle] < x)
      low = middle + 1;
    else
      count = middle;
  }
  return low;
}

/* Takes all eigenvalues to doubles, and marks those whose real parts keep them from the indices in
   the set by far more than their errors. */
static status mark_idle(general *h, const indices *set) {
  const problem *p = &h->solver->problem;
  SCOPED(memory_release) double *parts = NULL;
  TAKE(p->task, parts, (size_t)h->found.finite);
  TRY(polish_all(h, (goal){p->form.shift, DBL_MANT_DIG}));
  double *next = parts + h->found.zeros;
  for (const eigenvalue *e = h->found.at; e < h->found.at + h->found.count; e++)
    for (size_t k = 0; k < e->copies * (e->mirrored ? 2 : 1); k++)
      *next++ = mpfr_get_d(RE(e->mu), NEAR);
  sort_doubles(parts, (size_t)h->found.finite);
  const double margin = 0x1p-40 * (p->bound + exp2(exact_log2(p->form.shift)));
  for (eigenvalue *e = h->found.at; e < h->found.at + h->found.count; e++) {
    const double part = mpfr_get_d(RE(e->mu), NEAR);
    e->idle = indices_below(set, count_under(parts, h->found.finite, part - margin) + 1) ==
              indices_below(set, count_under(parts, h->found.finite, part + margin) + 1);
  }
  return STATUS_OK;
}

static status values(solver *s, vec *out, const indices *set) {
  general *h = s->state;
  task *t = s->request.task;
  const goal g = solver_goal(s, out);
  TRY(memory_check(t, (double)s->request.n * (double)g.bits));
  for (size_t i = 0; i < h->found.count; i++)
    h->found.at[i].idle = false;
  if (g.bits > 2 * DBL_MANT_DIG && h->reduced.settled == 0 &&
      2 * set->count < (size_t)h->found.finite)
    TRY(mark_idle(h, set));
  TRY(polish_all(h, g));
  SCOPED(vec_clear) vec all = {0};
  TRY(vec_reset(&all, t, (size_t)s->request.n, cx_bits(out->at[0])));
  mpc_t *next = all.at;
  CX_LOCAL(zero, 2);
  cx_set_si(zero, 0);
  for (int k = 0; k < h->found.zeros; k++)
    solver_store(s, *next++, zero, -INFINITY, &h->found.goal);
  for (const eigenvalue *e = h->found.at; e < h->found.at + h->found.count; e++)
    for (size_t k = 0; k < e->copies * (e->mirrored ? 2 : 1); k++)
      store(*next++, h, e, k >= e->copies);
  for (; next < all.at + all.count; next++)
    mpfr_set_inf(RE(*next), 1);
  cx_sort(&all);
  for (size_t position = 0; position < set->count; position++)
    cx_set(out->at[position], all.at[indices_at(set, position) - 1]);
  for (int i = 0; i < task_threads(t); i++)
    solver_report(s, -INFINITY, h->found.views[i].f.peak);
  return STATUS_OK;
}

status general_open(solver *s) {
  task *t = s->request.task;
  if (s->request.n > MAX_JOINT_ORDER)
    return TASK_FAIL(
        t, STATUS_TOO_LARGE,
        "%s, so all its eigenvalues must be found together, which works for N up to %d; "
        "limitspectrum shows where they lie beyond that",
        s->problem.hardness, MAX_JOINT_ORDER);
  general *h = NULL;
  TAKE(t, h, 1);
  s->state = h;
  s->close = close_general;
  h->solver = s;
  s->request.report->method = "exact polynomial"; /* which is a constant, if none is finite */
  TRY(enclosures_init(&h->found, &s->problem, s->request.bits));
  const status result = h->found.finite > 0 ? enclose_all(h) : STATUS_OK;
  TRY(result == STATUS_DECLINED ? refuse_unsettled(t) : result);
  s->values = values;
  s->doubles = s->problem.infinite > 0 ? tabulate_with_infinities : NULL;
  s->real = h->found.conjugate && solver_shift_is_real(s);
  for (size_t i = 0; i < h->found.count; i++)
    s->real = s->real && !h->found.at[i].mirrored;
  return STATUS_OK;
}
