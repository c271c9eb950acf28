/* Counts of the eigenvalues under a point isolate the wanted ones, and the determinant closes in on
   each. When many are wanted, LAPACK isolates all that doubles can tell apart. */
#include "base/bounds.h"
#include "base/memory.h"
#include "dense/source.h"
#include "method/methods.h"
#include "zeros/bracket.h"
#include "zeros/secant.h"

#include <stdlib.h>

/* An eigenvalue costs about this many determinants when it is found by counting. */
static const double COUNTING_COST = 40;
/* Rough seconds for each entry of a band's square, to find its rank. */
static const double RANK_SECONDS = 1e-8;

enum {
  LEAST_SMOOTH_COUNT = 2048, /* fewer eigenvalues are quicker one by one than interpolated */
  COUNTED_PER_ITEM = 32      /* so many neighbours share their first counts, on one thread */
};

typedef struct {
  const solver *solver;
  double *coarse; /* every eigenvalue to within `radius`, or NULL */
  double radius;
  span zeros; /* the indices that are known to be exactly zero */
} hermitian;

static void close_hermitian(void *state) {
  hermitian *h = state;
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
  const problem *p = &k->job->hermitian->solver->problem;
  return p->kind->count(p, k->thread, under, x, prec);
}

static status store(void *self, size_t position, mpc_srcptr mu, log2_size error) {
  const job *b = ((const worker *)self)->job;
  solver_store(b->hermitian->solver, b->out->at[position], mu, error, &b->goal);
  return STATUS_OK;
}

/* Whether LAPACK's values j and j + 1 are surely of different eigenvalues; true at the ends. */
static bool apart(const hermitian *h, int64_t j) {
  return j == 0 || j == h->solver->request.n || h->coarse[j] - h->coarse[j - 1] > 8 * h->radius;
}

static status polish(worker *k, size_t position, int64_t j) {
  const hermitian *h = k->job->hermitian;
  const int64_t n = h->solver->request.n;
  const double value = h->coarse[j - 1];
  const double gap = fmin(j > 1 ? value - h->coarse[j - 2] : 1, j < n ? h->coarse[j] - value : 1);
  /* The typical error, well inside `radius`; the iteration measures the true one. */
  log2_size error = log2(16 * h->radius / (64 + (double)n));
  const log2_size reach = log2(gap / (double)n) - 2;
  if (error > reach - 8)
    return STATUS_DECLINED;
  CX_LOCAL(mu, cx_precision(0));
  cx_put(mu, value, 0);
  if (log2(h->radius) > goal_tolerance(&k->job->goal, mu, log2(h->radius))) {
    error = fmax(error, goal_tolerance(&k->job->goal, mu, error) + 1);
    TRY(secant_refine(mu, &error, problem_determinant(&h->solver->problem, k->thread),
                      &k->job->goal, reach));
  } else {
    error = log2(h->radius);
  }
  return fabs(mpfr_get_d(RE(mu), NEAR) - value) <= h->radius ? store(k, position, mu, error)
                                                             : STATUS_DECLINED;
}

static status solve_item(void *context, size_t item, int thread) {
  const job *b = context;
  const hermitian *h = b->hermitian;
  worker k = {b, thread};
  const size_t from = b->starts[item];
  const size_t to = b->starts[item + 1];
  if (indices_at(b->set, from) >= h->zeros.first && indices_at(b->set, from) <= h->zeros.last) {
    for (size_t position = from; position < to; position++)
      cx_set_si(b->out->at[position], 0);
    return STATUS_OK;
  }
  int64_t under[2] = {0, h->solver->request.n};
  double ends[2] = {IRREGULAR_BELOW * h->solver->problem.bound,
                    IRREGULAR_ABOVE * h->solver->problem.bound};
  if (h->coarse) {
    for (under[0] = indices_at(b->set, from) - 1; !apart(h, under[0]);)
      under[0]--;
    for (under[1] = indices_at(b->set, to - 1); !apart(h, under[1]);)
      under[1]++;
    const status result = under[1] == under[0] + 1 ? polish(&k, from, under[1]) : STATUS_DECLINED;
    if (result != STATUS_DECLINED)
      return result;
    /* Unequal margins keep the middle of the interval off the estimate, which may be exact. */
    ends[0] = h->coarse[under[0]] - 2 * h->radius;
    ends[1] = h->coarse[under[1] - 1] + 2.2 * h->radius;
  }
  CX_LOCAL(low, cx_precision(0));
  CX_LOCAL(high, cx_precision(0));
  cx_put(low, ends[0], 0);
  cx_put(high, ends[1], 0);
  const bracket_search search = {problem_determinant(&h->solver->problem, thread),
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
  solver_report(s, -INFINITY, s->problem.kind->peak(&s->problem));
  return result;
}

static status mark_smooth(solver *s) {
  const problem *p = &s->problem;
  double ranges[SOLVER_MAX_SPANS][2];
  int count = SOLVER_MAX_SPANS;
  TRY(p->kind->smooth_ranges(p, ranges, &count));
  CX_LOCAL(x, cx_precision(0));
  for (int k = 0; k < count; k++) {
    int64_t under[2];
    for (int end = 0; end < 2; end++) {
      cx_put(x, ranges[k][end], 0);
      TRY(p->kind->count(p, 0, &under[end], x, cx_bits(x)));
    }
    solver_mark_smooth(s, under[0] + 1, under[1]);
  }
  return STATUS_OK;
}

/* Determinants show a zero only at the floor. If the rank modulo primes is cheaper, and falls short
   by as many as LAPACK's cluster around zero holds, that cluster is settled. */
static status find_zeros(hermitian *h) {
  const problem *p = &h->solver->problem;
  const double zero = -mpq_get_d(p->form.shift->re);
  int64_t first = 1;
  while (first < p->n && h->coarse[first - 1] < zero - h->radius)
    first++;
  const double n = (double)p->n;
  if (!solver_shift_is_real(h->solver) || !(fabs(h->coarse[first - 1] - zero) <= h->radius) ||
      COUNTING_COST * p->kind->determinant_seconds(p, FLOOR_BITS) < RANK_SECONDS * n * n)
    return STATUS_OK;
  span cluster = {first, first};
  while (!apart(h, cluster.first - 1))
    cluster.first--;
  while (!apart(h, cluster.last))
    cluster.last++;
  dense_problem whole;
  SCOPED(source_clear) source s = {0};
  size_t zeros = 0;
  TRY(p->kind->entries(p, &whole));
  TRY(source_init(&s, p->task, &whole, SOURCE_WHOLE));
  const status result = source_zeros(&zeros, p->task, &s, false);
  if (result == STATUS_OK && (int64_t)zeros == cluster.last - cluster.first + 1)
    h->zeros = cluster;
  return result == STATUS_TOO_LARGE ? STATUS_OK : result;
}

status hermitian_open(solver *s) {
  const problem *p = &s->problem;
  if (!p->hermitian)
    return STATUS_DECLINED;
  hermitian *h = NULL;
  TAKE(p->task, h, 1);
  s->state = h;
  s->close = close_hermitian;
  h->solver = s;
  const double by_counting = s->request.count * COUNTING_COST * p->kind->determinant_seconds(p, 64);
  if (p->kind->estimates_seconds(p) < by_counting) {
    TAKE(p->task, h->coarse, (size_t)p->n);
    const status result = p->kind->estimates(p, h->coarse, &h->radius);
    if (result == STATUS_DECLINED) {
      free(h->coarse);
      h->coarse = NULL;
    } else {
      TRY(result);
      TRY(find_zeros(h));
    }
  } else if (s->request.count >= LEAST_SMOOTH_COUNT && p->kind->smooth_ranges) {
    TRY(mark_smooth(s));
  }
  s->values = values;
  s->real = solver_shift_is_real(s);
  s->interlaces = true;
  s->request.report->method = "inertia";
  s->request.report->estimated = true;
  return STATUS_OK;
}
