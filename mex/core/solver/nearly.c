/* Rounding often keeps a matrix from being exactly Hermitian after its diagonal scaling. Each
   eigenvalue is then within `asymmetry` of one of the Hermitian matrix with the same lower triangle
   (Bauer and Fike), and a disk that meets no other holds exactly one, of the same index. Where
   disks do meet, the general method takes over. */
#include "base/memory.h"
#include "solver/determinant.h"
#include "solver/methods.h"
#include "zeros/bracket.h"
#include "zeros/secant.h"

#include <stdlib.h>

/* How far from Hermitian, relative to the norm, is still worth trying. */
static const double MAX_ASYMMETRY = 0x1p-40;

enum { CENTER_BITS = 72 };

typedef struct {
  exact_vec column, row; /* of the Hermitian matrix */
  report unused;
  solver hermitian, general;
  determinants determinants;
} nearly;

static void close_nearly(void *state) {
  nearly *h = state;
  solver_close(&h->hermitian);
  solver_close(&h->general);
  determinants_clear(&h->determinants);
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

static double gap_at(const vec *centers, size_t k) {
  CX_LOCAL(difference, CENTER_BITS);
  double gap = 0;
  for (size_t other = k > 0 ? k - 1 : 1; other <= k + 1 && other < centers->count; other += 2) {
    cx_sub(difference, centers->at[k], centers->at[other]);
    gap = fmin(gap, cx_log2(difference));
  }
  return gap;
}

static status solve_one(void *context, size_t position, int thread) {
  const job *b = context;
  const solver *s = b->solver;
  evaluator *f = determinants_take(&((nearly *)s->state)->determinants, thread);
  const size_t k = indices_below(b->around, indices_at(b->set, position));
  const double radius = log2_sum(log2(s->symbol.asymmetry), log2(s->symbol.norm) + 4 - CENTER_BITS);
  const double gap = gap_at(b->centers, k);
  if (!(gap > radius + 2))
    return STATUS_DECLINED;
  CX_LOCAL(mu, cx_precision(0));
  CX_LOCAL(low, cx_precision(0));
  CX_LOCAL(high, cx_precision(0));
  cx_set(mu, b->centers->at[k]);
  /* The slope may turn up to n times sooner than the gap suggests; more bits make up for that. */
  const goal finer = {b->goal.shift, b->goal.bits + (long)log2((double)s->request.n) + 1};
  double error = radius;
  status result = secant_refine(mu, &error, f, &finer, gap - 2);
  error += (double)(finer.bits - b->goal.bits);
  cx_sub(low, mu, b->centers->at[k]);
  if (result == STATUS_OK && cx_log2(low) > radius + 1)
    result = STATUS_DECLINED;
  if (result == STATUS_DECLINED && s->symbol.real) {
    cx_put(high, 1.0291, radius);
    cx_sub(low, b->centers->at[k], high);
    cx_add(high, b->centers->at[k], high);
    result = bracket_single(mu, &error, f, &b->goal, low, high);
  }
  TRY(result);
  if (real_mag(IM(mu)) <= error)
    mpfr_set_zero(IM(mu), 1);
  solver_store(s, b->out->at[position], mu, error + 1, &b->goal);
  return STATUS_OK;
}

static status from_centers(solver *s, vec *out, const indices *set) {
  nearly *h = s->state;
  task *t = s->request.task;
  SCOPED(memory_release) double *list = NULL;
  TAKE(t, list, 3 * set->count);
  indices around = {0, 1, 1, list};
  int64_t next = 1;
  for (size_t position = 0; position < set->count; position++) {
    const int64_t j = indices_at(set, position);
    for (next = next < j - 1 ? j - 1 : next; next <= j + 1 && next <= s->request.n; next++)
      list[around.count++] = (double)next;
  }
  SCOPED(vec_clear) vec centers = {0};
  TRY(vec_reset(&centers, t, around.count, CENTER_BITS));
  TRY(h->hermitian.values(&h->hermitian, &centers, &around));
  job b = {s, out, set, &around, &centers, solver_goal(s, out)};
  TRY(task_for(t, "refining", set->count, solve_one, &b));
  solver_report(s, -INFINITY, determinants_peak(&h->determinants));
  return STATUS_OK;
}

static status values(solver *s, vec *out, const indices *set) {
  nearly *h = s->state;
  const request *r = &s->request;
  if (!h->general.values) {
    const status result = from_centers(s, out, set);
    if (result != STATUS_DECLINED)
      return result;
    if (r->n > GENERAL_MAX_ORDER)
      return TASK_FAIL(r->task, STATUS_TOO_LARGE,
                       "at this N some eigenvalues are closer than the rounding that keeps the "
                       "matrix from being Hermitian; give VC and VR exactly, as text such as "
                       "\"1/3\"");
    h->general.request = *r;
    TRY(symbol_init(&h->general.symbol, r->task, r->f, r->stride, r->n));
    TRY(general_open(&h->general));
  }
  return h->general.values(&h->general, out, set);
}

static status take_lower_triangle(nearly *h, task *t, const symbol *f) {
  TRY(exact_vec_reset(&h->column, t, (size_t)f->p + 1));
  TRY(exact_vec_reset(&h->row, t, (size_t)f->p + 1));
  CX_LOCAL(entry, cx_precision(0));
  for (int k = 1; k <= f->p; k++) {
    cx_set(entry, f->rounded.at[f->p - k]);
    mpfr_get_q(h->column.at[k].re, RE(entry));
    mpfr_get_q(h->column.at[k].im, IM(entry));
    mpq_set(h->row.at[k].re, h->column.at[k].re);
    mpq_neg(h->row.at[k].im, h->column.at[k].im);
  }
  return STATUS_OK;
}

status nearly_open(solver *s) {
  const request *r = &s->request;
  /* Whether the whole spectrum is real only the general method can tell, and it is the quicker for
     most of a moderate spectrum. */
  if (!(s->symbol.asymmetry < MAX_ASYMMETRY * s->symbol.norm) || r->whole ||
      (double)r->n <= GENERAL_QUICK_ORDER * (1 + 4 * r->count / (double)r->n))
    return STATUS_DECLINED;
  nearly *h = NULL;
  TAKE(r->task, h, 1);
  s->state = h;
  s->close = close_nearly;
  TRY(take_lower_triangle(h, r->task, &s->symbol));
  TRY(determinants_init(&h->determinants, r->task, &s->symbol, r->n));
  const request inner = {.f = {&h->column, &h->row},
                         .stride = 1,
                         .n = r->n,
                         .bits = CENTER_BITS,
                         .count = fmin(3 * r->count, (double)r->n),
                         .task = r->task,
                         .report = &h->unused};
  TRY(solver_open(&h->hermitian, &inner));
  s->values = values;
  r->report->method = "nearly Hermitian";
  r->report->estimated = true;
  return STATUS_OK;
}
