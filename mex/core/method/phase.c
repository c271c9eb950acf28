/* The phase equation (n + 1) t + eta (t) = k pi names each eigenvalue, counted from the nearer end.
   Where the terms that it neglects could matter, the determinant must first be seen to change sign
   between the half-integers k; and it is the determinant that gives the last digits. */
#include "base/bounds.h"
#include "base/memory.h"
#include "method/methods.h"
#include "symbol/curve.h"
#include "zeros/bracket.h"
#include "zeros/secant.h"

#include <stdlib.h>

/* An empirical bound on the factor in front of the neglected terms, which are about exp (-n gap).
 */
enum { TAIL_BITS = 12 };

enum {
  LEAST_ORDER = 16,
  WIDE_DEGREE = 32,
  MAX_CHECKS = 400000,
  CHECKS_PER_ITEM = 16,
  FREE_CHECKS = 128, /* so many cost about as much as a first count of a Hermitian matrix */
  CUT_CHECKS = 8192  /* and so many as the cuts of any other */
};

typedef struct {
  const solver *solver;
  curve curve;
  limit_point_work works[TASK_MAX_THREADS];
} phase;

static void close_phase(void *state) {
  phase *h = state;
  curve_clear(&h->curve);
  for (int i = 0; i < TASK_MAX_THREADS; i++)
    limit_point_work_clear(&h->works[i]);
  free(h);
}

/* The phase at a point as an eigenvalue index, rounded towards the nearer end. */
static int64_t index_at(const phase *h, int side, const limit_point *p) {
  const int64_t n = h->solver->request.n;
  const int64_t turns = (int64_t)fmax((((double)n + 1) * p->angle + p->eta) / PI, 0);
  return side == h->curve.low ? turns : n + 1 - turns;
}

typedef struct {
  log2_size error;   /* of mu as a solution of the phase equation */
  log2_size spacing; /* between eigenvalues there */
  double decay;
} located;

/* Solves the phase equation at the index halves / 2. */
static status locate(mpc_ptr mu, located *where, phase *h, int64_t halves, int thread) {
  const symbol *s = h->solver->problem.symbol;
  task *t = h->solver->request.task;
  const int64_t n = h->solver->request.n;
  const bool upper = halves > index_at(h, h->curve.low, h->curve.side[h->curve.low].at) +
                                  index_at(h, !h->curve.low, h->curve.side[!h->curve.low].at);
  if (upper)
    halves = 2 * (n + 1) - halves;
  limit_point_work *w = &h->works[thread];
  SCOPED(limit_point_clear) limit_point p;
  limit_point_init(&p);
  limit_point_forget(w);
  TRY(curve_locate(&p, w, t, s, &h->curve.side[upper ? !h->curve.low : h->curve.low], (double)n,
                   (double)halves / 2));
  where->spacing = p.speed + log2(PI / ((double)n + 1));
  where->decay = (double)n * p.modulus_gap;

  /* t = (k pi - eta) / (n + 1) in full: a double could not tell neighbouring indices apart. */
  CX_LOCAL(angle, 127);
  mpfr_const_pi(RE(angle), NEAR);
  mpfr_set_sj_2exp(IM(angle), halves, -1, NEAR);
  mpfr_mul(RE(angle), RE(angle), IM(angle), NEAR);
  mpfr_sub_d(RE(angle), RE(angle), p.eta, NEAR);
  mpfr_set_sj(IM(angle), n + 1, NEAR);
  mpfr_div(RE(angle), RE(angle), IM(angle), NEAR);
  where->error = where->spacing + p.eta_error + 1;
  pair_facts facts = {.mu_error = INFINITY};
  for (mpfr_prec_t prec = cx_precision(fmax(16 - where->error, (double)p.prec));
       facts.mu_error > where->error - 2; prec += 64)
    TRY(pair_solve(mu, p.rho, &facts, &w->pair, t, s, RE(angle), prec));
  return STATUS_OK;
}

typedef struct {
  phase *phase;
  int64_t first, last; /* the points half an index above these */
} stretch;

/* Declines unless the points rise, and det (T - mu) has the sign of (-1)^(eigenvalues under mu). */
static status check_signs(void *context, size_t item, int thread) {
  const stretch *b = context;
  evaluator *f = problem_determinant(&b->phase->solver->problem, thread);
  CX_LOCAL(mu, 2);
  CX_LOCAL(previous, 2);
  SAMPLE_LOCAL(value);
  mpfr_prec_t prec = cx_precision(0);
  const int64_t first = b->first + (int64_t)item * CHECKS_PER_ITEM;
  for (int64_t j = first; j <= first + CHECKS_PER_ITEM && j <= b->last; j++) {
    located where;
    TRY(locate(mu, &where, b->phase, 2 * j + 1, thread));
    TRY(evaluator_resolve(&value, f, mu, 4, -INFINITY, &prec));
    if ((mpfr_sgn(RE(value.value)) < 0) != (j % 2 == 1) ||
        (j > first && cx_compare(previous, mu) >= 0))
      return STATUS_DECLINED;
    mpc_swap(previous, mu);
  }
  return STATUS_OK;
}

/* The indices between two neighbouring points, if the decay may be under `least` there. */
static span rough_between(const phase *h, int side, const limit_point *high, double least) {
  const limit_point *low = high + 1;
  if ((double)h->solver->request.n * low->least_gap >= least)
    return (span){1, 0};
  const int64_t a = index_at(h, side, high);
  const int64_t b = index_at(h, side, low);
  return (span){(a < b ? a : b) - 2, (a < b ? b : a) + 2};
}

static int compare_spans(const void *a, const void *b) {
  const int64_t x = ((const span *)a)->first;
  const int64_t y = ((const span *)b)->first;
  return (x > y) - (x < y);
}

/* Those stretches over the whole curve, merged and in order, within 0 to n. */
static size_t find_rough(span *rough, const phase *h, double least) {
  size_t count = 0;
  for (int side = 0; side < 2; side++) {
    for (size_t k = 0; k + 1 < h->curve.side[side].count; k++) {
      rough[count] = rough_between(h, side, &h->curve.side[side].at[k], least);
      count += rough[count].first <= rough[count].last;
    }
  }
  qsort(rough, count, sizeof *rough, compare_spans);
  size_t merged = 0;
  for (size_t k = 0; k < count; k++) {
    span next = rough[k];
    next.first = next.first < 0 ? 0 : next.first;
    next.last = next.last > h->solver->request.n ? h->solver->request.n : next.last;
    if (merged == 0 || next.first > rough[merged - 1].last + 1)
      rough[merged++] = next;
    else if (next.last > rough[merged - 1].last)
      rough[merged - 1].last = next.last;
  }
  return merged;
}

static status check_rough(solver *s, phase *h) {
  task *t = s->request.task;
  SCOPED(memory_release) span *rough = NULL;
  TAKE(t, rough, h->curve.side[0].count + h->curve.side[1].count);
  size_t count = find_rough(rough, h, SAFE_DECAY);
  int64_t checks = 0;
  for (size_t k = 0; k < count; k++)
    checks += rough[k].last - rough[k].first + 1;
  /* Counting is the better way, unless most eigenvalues are wanted anyway. */
  const double excess = (double)checks - 16 * s->request.count;
  if (checks > MAX_CHECKS ||
      (s->problem.symbol->hermitian ? excess > FREE_CHECKS
                                    : excess > CUT_CHECKS && arc_phase_cuts(s)))
    return STATUS_DECLINED;
  for (size_t k = 0; k < count; k++) {
    stretch b = {h, rough[k].first, rough[k].last};
    const size_t items = (size_t)((b.last - b.first) / CHECKS_PER_ITEM + 1);
    TRY(task_for(t, "checking signs", items, check_signs, &b));
  }

  count = find_rough(rough, h, SMOOTH_DECAY);
  for (size_t k = 0; k <= count; k++)
    solver_mark_smooth(s, k == 0 ? 1 : rough[k - 1].last + 1,
                       k == count ? s->request.n : rough[k].first - 1);
  /* The phase of the next order is larger by t, which is between 0 and pi. Where the eigenvalues
     are smooth the neglected terms are far smaller than that; elsewhere the signs confine each to
     half a place either way. */
  s->interlaces = s->problem.symbol->hermitian || s->spans > 0;
  return STATUS_OK;
}

typedef struct {
  phase *phase;
  vec *out;
  const indices *set;
  goal goal;
} job;

static status enclose(mpc_ptr mu, log2_size *error, const job *b, int64_t j, int thread) {
  CX_LOCAL(low, 2);
  CX_LOCAL(high, 2);
  located where;
  TRY(locate(low, &where, b->phase, 2 * j - 1, thread));
  TRY(locate(high, &where, b->phase, 2 * j + 1, thread));
  return bracket_single(mu, error, problem_determinant(&b->phase->solver->problem, thread),
                        &b->goal, low, high);
}

static status solve_one(void *context, size_t position, int thread) {
  const job *b = context;
  const solver *s = b->phase->solver;
  const int64_t j = indices_at(b->set, position);
  CX_LOCAL(mu, 2);
  located where = {0};
  status result = locate(mu, &where, b->phase, 2 * j, thread);
  log2_size error = log2_sum(where.error, where.spacing + TAIL_BITS - where.decay / log(2));
  /* The determinant is a sine of the phase, times a factor that grows by e^c from one zero to the
     next, where c is of the size of the drift of rho. */
  const log2_size reach = where.spacing - 5;
  if (result == STATUS_OK && where.decay < SAFE_DECAY)
    result = STATUS_DECLINED;
  if (result == STATUS_OK)
    result = secant_refine(mu, &error, problem_determinant(&b->phase->solver->problem, thread),
                           &b->goal, reach);
  if (result == STATUS_DECLINED)
    result = enclose(mu, &error, b, j, thread);
  if (result == STATUS_DECLINED)
    return TASK_FAIL(s->request.task, STATUS_NO_CONVERGENCE,
                     "the determinant does not change sign where the phase equation puts "
                     "eigenvalue %.0f; a smaller N takes another method",
                     (double)j);
  TRY(result);
  solver_store(s, b->out->at[position], mu, error, &b->goal);
  return STATUS_OK;
}

static status values(solver *s, vec *out, const indices *set) {
  job b = {s->state, out, set, solver_goal(s, out)};
  TRY(task_for(s->request.task, "eigenvalues", set->count, solve_one, &b));
  solver_report(s, -INFINITY, s->problem.kind->peak(&s->problem));
  return STATUS_OK;
}

/* A wide band may have a hundred false starts, or creep up to a branch point, each time with a
   costly set of roots. Its trace gets about a quarter of what the general method would take. */
static double allowed_seconds(const problem *p) {
  const double n = (double)p->n;
  if (p->symbol->degree <= WIDE_DEGREE || p->n > MAX_JOINT_ORDER)
    return INFINITY;
  return n * (2 * p->kind->determinant_seconds(p, (double)cx_precision(0)) + n * cx_cost(0));
}

status phase_open(solver *s) {
  const int64_t n = s->request.n;
  if (!s->problem.symbol || n < LEAST_ORDER + 2 * (int64_t)s->problem.symbol->degree)
    return STATUS_DECLINED;
  task *t = s->request.task;
  phase *h = NULL;
  TAKE(t, h, 1);
  s->state = h;
  s->close = close_phase;
  h->solver = s;
  TRY(curve_trace(&h->curve, t, s->problem.symbol, (double)n, true, allowed_seconds(&s->problem)));
  TRY(check_rough(s, h));
  s->values = values;
  s->real = solver_shift_is_real(s);
  s->request.report->method = "phase equation";
  s->request.report->estimated = true;
  solver_report(s, -INFINITY, h->curve.peak);
  return STATUS_OK;
}
