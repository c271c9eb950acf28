/* Counts of the eigenvalues under a point isolate the wanted ones, and the determinant closes in on
   each. When many are wanted, LAPACK isolates all that doubles can tell apart. */
#include "base/memory.h"
#include "solver/determinant.h"
#include "solver/inertia.h"
#include "solver/lapack.h"
#include "solver/methods.h"
#include "symbol/circle.h"
#include "zeros/bracket.h"
#include "zeros/secant.h"

#include <float.h>
#include <stdlib.h>

/* An eigenvalue costs about this many determinants when it is found by counting. */
static const double COUNTING_COST = 40;

/* The roots off the circle must decay like exp (-this) for the eigenvalues to be smooth. */
static const double SMOOTH_DECAY = 56;

enum { LEAST_SMOOTH_COUNT = 2048, COUNTED_PER_ITEM = 32, MAX_SMOOTH_DEGREE = 40 };

typedef struct {
  const solver *solver;
  determinants determinants;
  inertia_work works[TASK_MAX_THREADS];
  double *coarse; /* every eigenvalue to within `blur`, or NULL */
  double blur;
} hermitian;

static void close_hermitian(void *state) {
  hermitian *h = state;
  determinants_clear(&h->determinants);
  for (int i = 0; i < TASK_MAX_THREADS; i++)
    inertia_clear(&h->works[i]);
  free(h->coarse);
  free(h);
}

typedef struct {
  hermitian *hermitian;
  vec *out;
  const indices *set;
  goal goal;
  size_t *starts; /* of the items, as positions in the set */
} job;

typedef struct {
  const job *job;
  int thread;
} worker;

static status count_under(void *self, int64_t *under, mpc_srcptr x, mpfr_prec_t prec) {
  const worker *k = self;
  const solver *s = k->job->hermitian->solver;
  inertia_work *w = &k->job->hermitian->works[k->thread];
  return inertia_count(under, w, s->request.task, &s->symbol, s->request.n, x, prec);
}

static status store(void *self, size_t position, mpc_srcptr mu, double error) {
  const job *b = ((const worker *)self)->job;
  solver_store(b->hermitian->solver, b->out->at[position], mu, error, &b->goal);
  return STATUS_OK;
}

/* Whether LAPACK's values j and j + 1 are surely of different eigenvalues; true at the ends. */
static bool apart(const hermitian *h, int64_t j) {
  return j == 0 || j == h->solver->request.n || h->coarse[j] - h->coarse[j - 1] > 8 * h->blur;
}

static status polish(worker *k, size_t position, int64_t j) {
  const hermitian *h = k->job->hermitian;
  const int64_t n = h->solver->request.n;
  const double value = h->coarse[j - 1];
  const double gap = fmin(j > 1 ? value - h->coarse[j - 2] : 1, j < n ? h->coarse[j] - value : 1);
  /* The typical error, well inside `blur`; the iteration measures the true one. */
  double error = log2(h->solver->symbol.norm * DBL_EPSILON * 16);
  const double reach = log2(gap / (double)n) - 2;
  if (error > reach - 8)
    return STATUS_DECLINED;
  CX_LOCAL(mu, cx_precision(0));
  cx_put(mu, value, 0);
  if (log2(h->blur) > goal_tolerance(&k->job->goal, mu, log2(h->blur))) {
    error = fmax(error, goal_tolerance(&k->job->goal, mu, error) + 1);
    TRY(secant_refine(mu, &error, determinants_take(&h->determinants, k->thread), &k->job->goal,
                      reach));
  } else {
    error = log2(h->blur);
  }
  return fabs(mpfr_get_d(RE(mu), NEAR) - value) <= h->blur ? store(k, position, mu, error)
                                                           : STATUS_DECLINED;
}

static status solve_item(void *context, size_t item, int thread) {
  const job *b = context;
  const hermitian *h = b->hermitian;
  worker k = {b, thread};
  const size_t from = b->starts[item];
  const size_t to = b->starts[item + 1];
  int64_t under[2] = {0, h->solver->request.n};
  double ends[2] = {-1.0137 * h->solver->symbol.norm, 1.0291 * h->solver->symbol.norm};
  if (h->coarse) {
    for (under[0] = indices_at(b->set, from) - 1; !apart(h, under[0]);)
      under[0]--;
    for (under[1] = indices_at(b->set, to - 1); !apart(h, under[1]);)
      under[1]++;
    const status result = under[1] == under[0] + 1 ? polish(&k, from, under[1]) : STATUS_DECLINED;
    if (result != STATUS_DECLINED)
      return result;
    ends[0] = h->coarse[under[0]] - 2 * h->blur;
    ends[1] = h->coarse[under[1] - 1] + 2.2 * h->blur;
  }
  CX_LOCAL(low, cx_precision(0));
  CX_LOCAL(high, cx_precision(0));
  cx_put(low, ends[0], 0);
  cx_put(high, ends[1], 0);
  const bracket_search search = {determinants_take(&h->determinants, thread),
                                 &b->goal,
                                 b->set,
                                 from,
                                 to,
                                 count_under,
                                 store,
                                 &k};
  return bracket_solve(&search, low, under[0], high, under[1]);
}

static bool starts_cluster(const job *b, size_t position) {
  for (int64_t j = indices_at(b->set, position - 1); j < indices_at(b->set, position); j++)
    if (apart(b->hermitian, j))
      return true;
  return false;
}

/* An item is a run of indices that share their first counts. A cluster of LAPACK's values makes
   only a few, since each would repeat all the work on a multiple eigenvalue. */
static size_t plan_items(const job *b) {
  size_t items = 0;
  for (size_t from = 0, to = 1; from < b->set->count; from = to++) {
    while (to < b->set->count && !(b->hermitian->coarse && starts_cluster(b, to)))
      to++;
    size_t length = COUNTED_PER_ITEM;
    if (b->hermitian->coarse && to - from > 2 * length)
      length = (to - from + 1) / 2;
    for (size_t position = from; position < to; position += length)
      b->starts[items++] = position;
  }
  b->starts[items] = b->set->count;
  return items;
}

static status values(solver *s, vec *out, const indices *set) {
  task *t = s->request.task;
  SCOPED(memory_release) size_t *starts = NULL;
  TAKE(t, starts, set->count + 1);
  job b = {s->state, out, set, solver_goal(s, out), starts};
  const status result = task_for(t, "eigenvalues", plan_items(&b), solve_item, &b);
  if (result == STATUS_DECLINED)
    return TASK_FAIL(t, STATUS_NO_CONVERGENCE, "the counts of eigenvalues did not settle");
  solver_report(s, -INFINITY, determinants_peak(&b.hermitian->determinants));
  for (int i = 0; i < task_threads(t); i++)
    solver_report(s, -INFINITY, b.hermitian->works[i].peak);
  return result;
}

static status isolate_in_doubles(hermitian *h, const solver *s) {
  const int64_t n = s->request.n;
  TAKE(s->request.task, h->coarse, (size_t)n);
  /* LAPACK's error is a modest multiple of eps times the norm; this one is generous. */
  h->blur = s->symbol.norm * DBL_EPSILON * (64 + (double)n);
  return lapack_hermitian(h->coarse, s->request.task, &s->symbol, n);
}

/* Eigenvalues are smooth in the index where the symbol takes their value just twice. */
static status mark_smooth(solver *s, hermitian *h) {
  task *t = s->request.task;
  double simple[SOLVER_MAX_SPANS][2];
  int count = SOLVER_MAX_SPANS;
  TRY(circle_simple_ranges(simple, &count, t, &s->symbol, SMOOTH_DECAY / (double)s->request.n));
  CX_LOCAL(x, cx_precision(0));
  for (int k = 0; k < count; k++) {
    int64_t under[2];
    for (int end = 0; end < 2; end++) {
      cx_put(x, simple[k][end], 0);
      TRY(inertia_count(&under[end], h->works, t, &s->symbol, s->request.n, x, cx_bits(x)));
    }
    solver_mark_smooth(s, under[0] + 1, under[1]);
  }
  return STATUS_OK;
}

status hermitian_open(solver *s) {
  const symbol *f = &s->symbol;
  const int64_t n = s->request.n;
  if (!f->hermitian)
    return STATUS_DECLINED;
  task *t = s->request.task;
  hermitian *h = NULL;
  TAKE(t, h, 1);
  s->state = h;
  s->close = close_hermitian;
  h->solver = s;
  TRY(determinants_init(&h->determinants, t, f, n));
  if (lapack_hermitian_cost(f, n) < s->request.count * COUNTING_COST * determinant_cost(f, n, 64))
    TRY(isolate_in_doubles(h, s));
  else if (s->request.count >= LEAST_SMOOTH_COUNT && f->degree <= MAX_SMOOTH_DEGREE)
    TRY(mark_smooth(s, h));
  s->values = values;
  s->real = solver_shift_is_real(s);
  s->interlaces = true;
  s->request.report->method = "inertia";
  s->request.report->estimated = true;
  return STATUS_OK;
}
