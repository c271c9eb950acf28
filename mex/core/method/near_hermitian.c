/* Rounding often keeps a matrix from being exactly Hermitian after its diagonal scaling. Each
   eigenvalue is then within `asymmetry` of one of the Hermitian matrix with the same lower triangle
   (Bauer and Fike). A disk that meets no other holds exactly one, of the same index, and two that
   meet only each other hold two. Larger crowds are left to the other methods. */
#include "base/bounds.h"
#include "base/memory.h"
#include "method/methods.h"
#include "zeros/close_pair.h"
#include "zeros/secant.h"

#include <stdlib.h>

/* How far from Hermitian, relative to the norm, is still worth trying. */
static const double MAX_ASYMMETRY = 0x1p-40;

/* One eigenvalue costs about as much as FEW_SHARE of the general method's, and the start as much as
   FEW_BESIDES more. Empirical. */
enum { FEW_SHARE = 40, FEW_BESIDES = 8 };

enum { CENTER_BITS = 72, NEIGHBOURS = 2, LONE_BITS = 6 };

typedef struct {
  exact_vec column, row; /* of the Hermitian matrix */
  report unused;
  solver hermitian, general;
} near_hermitian;

static void close_near_hermitian(void *state) {
  near_hermitian *h = state;
  solver_close(&h->hermitian);
  solver_close(&h->general);
  exact_vec_clear(&h->column);
  exact_vec_clear(&h->row);
  free(h);
}

typedef struct {
  const solver *solver;
  vec *out;
  const indices *set;
  const indices *around; /* the set and its neighbours */
  const vec *centers;    /* the Hermitian eigenvalues there */
  goal goal;
} job;

/* The gap under center k. */
static log2_size gap_under(const vec *centers, size_t k) {
  if (k == 0 || k >= centers->count)
    return 0;
  CX_LOCAL(difference, CENTER_BITS);
  cx_sub(difference, centers->at[k], centers->at[k - 1]);
  return cx_log2(difference);
}

/* Improves mu from the center of a disk that holds one eigenvalue, or of the lower of two. */
static status refine(mpc_ptr mu, mpc_ptr upper, log2_size *error, const job *b, evaluator *f,
                     log2_size gap) {
  CX_LOCAL(moved, CENTER_BITS);
  cx_set(moved, mu);
  const log2_size radius = *error;
  /* The slope may turn up to n times sooner than the gap suggests; more bits make up for that. */
  const long extra = (long)log2((double)b->solver->request.n) + 1;
  const goal finer = {b->goal.shift, b->goal.bits + extra};
  TRY(upper ? close_pair_refine(mu, upper, error, f, &finer, gap - 2)
            : secant_refine(mu, error, f, &finer, gap - 2));
  *error += (double)extra;
  cx_sub(moved, moved, mu);
  return cx_log2(moved) <= radius + 1 ? STATUS_OK : STATUS_DECLINED;
}

static status solve_one(void *context, size_t position, int thread) {
  const job *b = context;
  const solver *s = b->solver;
  evaluator *f = problem_determinant(&s->problem, thread);
  const size_t k = indices_below(b->around, indices_at(b->set, position));
  const log2_size radius =
      log2_sum(log2(s->problem.symbol->asymmetry), log2(s->problem.symbol->norm) + 4 - CENTER_BITS);
  const size_t lower = k > 0 && gap_under(b->centers, k) < gap_under(b->centers, k + 1) ? k - 1 : k;
  const log2_size inner = gap_under(b->centers, lower + 1);
  const log2_size outer = fmin(gap_under(b->centers, lower), gap_under(b->centers, lower + 2));
  CX_LOCAL(mu, cx_precision(0));
  CX_LOCAL(upper, cx_precision(0));
  log2_size error = radius;
  if (inner > radius + LONE_BITS) {
    cx_set(mu, b->centers->at[k]);
    TRY(refine(mu, NULL, &error, b, f, inner));
  } else {
    cx_set(mu, b->centers->at[lower]);
    error = log2_sum(radius, inner);
    TRY(refine(mu, upper, &error, b, f, outer));
    if (k > lower)
      mpc_swap(mu, upper);
  }
  if (!s->problem.symbol->real)
    cx_flush(mu, error);
  solver_store(s, b->out->at[position], mu, error + 2, &b->goal);
  return STATUS_OK;
}

static status from_centers(solver *s, vec *out, const indices *set) {
  near_hermitian *h = s->state;
  task *t = s->request.task;
  SCOPED(memory_release) double *list = NULL;
  TAKE(t, list, (2 * NEIGHBOURS + 1) * set->count);
  indices around = {0, 1, 1, list};
  int64_t next = 1;
  for (size_t position = 0; position < set->count; position++) {
    const int64_t j = indices_at(set, position);
    next = next < j - NEIGHBOURS ? j - NEIGHBOURS : next;
    for (; next <= j + NEIGHBOURS && next <= s->request.n; next++)
      list[around.count++] = (double)next;
  }
  SCOPED(vec_clear) vec centers = {0};
  TRY(vec_reset(&centers, t, around.count, CENTER_BITS));
  TRY(h->hermitian.values(&h->hermitian, &centers, &around));
  job b = {s, out, set, &around, &centers, solver_goal(s, out)};
  TRY(task_for(t, "refining", set->count, solve_one, &b));
  solver_report(s, -INFINITY, s->problem.kind->peak(&s->problem));
  return STATUS_OK;
}

static status values(solver *s, vec *out, const indices *set) {
  near_hermitian *h = s->state;
  const request *r = &s->request;
  if (!h->general.values) {
    const status result = from_centers(s, out, set);
    if (result != STATUS_DECLINED)
      return result;
    s->interlaces = false;
    request other = *r;
    other.crowded = true;
    const status opened = solver_open_without_dense(&h->general, &other);
    if (opened == STATUS_TOO_LARGE && r->n > MAX_JOINT_ORDER)
      return TASK_FAIL(r->task, STATUS_TOO_LARGE,
                       "at this N some eigenvalues are closer than the rounding that keeps the "
                       "matrix from being Hermitian; give VC and VR exactly, as text such as "
                       "\"1/3\"");
    TRY(opened);
  }
  return h->general.values(&h->general, out, set);
}

static status take_lower_triangle(near_hermitian *h, task *t, const symbol *f) {
  TRY(exact_vec_reset(&h->column, t, (size_t)f->p + 1));
  TRY(exact_vec_reset(&h->row, t, (size_t)f->p + 1));
  CX_LOCAL(value, cx_precision(0));
  for (int k = 1; k <= f->p; k++) {
    cx_set(value, f->rounded.at[f->p - k]);
    exact_from(&h->column.at[k], value);
    cx_conj(value, value);
    exact_from(&h->row.at[k], value);
  }
  return STATUS_OK;
}

bool near_hermitian_applies(const solver *s) {
  const request *r = &s->request;
  /* Whether the whole spectrum is real only the general method can tell, and it is the quicker for
     most of a moderate spectrum. */
  return s->problem.symbol &&
         s->problem.symbol->asymmetry < MAX_ASYMMETRY * s->problem.symbol->norm && !r->whole &&
         !r->crowded &&
         (double)r->n > fmin(GENERAL_QUICK_ORDER * (1 + 4 * r->count / (double)r->n),
                             FEW_SHARE * (r->count + FEW_BESIDES));
}

status near_hermitian_open(solver *s) {
  const request *r = &s->request;
  if (!near_hermitian_applies(s))
    return STATUS_DECLINED;
  near_hermitian *h = NULL;
  TAKE(r->task, h, 1);
  s->state = h;
  s->close = close_near_hermitian;
  TRY(take_lower_triangle(h, r->task, s->problem.symbol));
  const request inner = {.f = {&h->column, &h->row},
                         .stride = 1,
                         .n = r->n,
                         .bits = CENTER_BITS,
                         .count = fmin((2 * NEIGHBOURS + 1) * r->count, (double)r->n),
                         .task = r->task,
                         .report = &h->unused};
  TRY(solver_open(&h->hermitian, &inner));
  s->values = values;
  /* The Hermitian eigenvalues interlace, and these keep their places to within a pair. A caller
     that makes sure solves each twice, which pays for a few only. */
  s->interlaces = FEW_SHARE * r->count < (double)r->n;
  r->report->method = "nearly Hermitian";
  r->report->estimated = true;
  return STATUS_OK;
}
