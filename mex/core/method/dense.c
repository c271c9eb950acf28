/* The dense route as a method. It is tried where determinants would take longer. What it leaves
   unfinished of a Hermitian problem is found by counting; any other problem it declines then. */
#include "dense/dense.h"

#include "base/bounds.h"
#include "determinant/full_modular.h"
#include "method/methods.h"
#include "method/reduced.h"
#include "method/tabulate.h"

/* The route's errors are estimates with wide margins, so it needs fewer guard bits than others. */
enum { GUARD_BITS = 2 };

/* About how many determinants another method takes for an eigenvalue: from a good starting value,
   and by counting or for one that the dense route finds hard. Empirical. */
static const double USUAL_DETERMINANTS = 5;
static const double HARD_DETERMINANTS = 40;

/* A determinant takes about so many bits more than the eigenvalue that it gives. */
enum { DETERMINANT_GUARD_BITS = 48 };

/* Work of so many seconds is left to the other methods, which lose nothing on non-normal matrices.
 */
static const double TRIFLING = 0.003;

/* So is a Toeplitz band of so few diagonals, on which they do better than their estimate. */
enum { NARROW_DEGREE = 8 };

/* For each eigenvalue on the diagonal of a triangular matrix. */
static const double READING_SECONDS = 5e-6;

typedef struct {
  dense_problem problem;
  bool exchanged; /* A and B are */
  vec lambda;     /* in order, at the precision that was last asked for */
  bool *open;     /* which of those the route has not settled */
  size_t opens;   /* how many */
  solver rest;    /* for those */
} dense;

static void close_dense(void *state) {
  dense *h = state;
  solver_close(&h->rest);
  vec_clear(&h->lambda);
  free(h->open);
  free(h);
}

/* Parts within the error of zero, or of the diagonal that the standard form takes out, are noise.
 */
static void store(mpc_ptr lambda, const solver *s, mpc_srcptr found, log2_size error,
                  const goal *g) {
  const standard_form form = s->problem.form;
  if (cx_mag(found) == INFINITY)
    mpfr_set_inf(RE(lambda), 1);
  if (!isfinite(cx_mag(found)))
    return;
  CX_LOCAL(value, 2);
  cx_copy(value, found);
  cx_shift(value, -(double)form.scale);
  error -= (double)form.scale;
  const log2_size largest = fmax(cx_mag(value), exact_log2(form.shift));
  CX_LOCAL(mu, cx_precision(largest - fmax(error, goal_floor(g) - 8) + 16));
  mpfr_sub_q(RE(mu), RE(value), form.shift->re, NEAR);
  mpfr_sub_q(IM(mu), IM(value), form.shift->im, NEAR);
  cx_flush(mu, error - 1);
  if (s->problem.hermitian)
    mpfr_set_zero(IM(mu), 1);
  solver_store(s, lambda, mu, error + 1, g);
}

/* A settled value has its place in the order unless an unsettled one might lie on either side. */
static status mark_open(dense *h, task *t, const estimates *v, const vec *rough) {
  CX_LOCAL(distance, 63);
  for (size_t i = 0; i < rough->count; i++) {
    TRY(task_poll(t));
    for (size_t j = 0; j < rough->count && !estimates_done(v, i); j++) {
      if (h->open[j])
        continue;
      cx_sub(distance, h->lambda.at[j], rough->at[i]);
      const log2_size rounding = cx_mag(rough->at[i]) + 1 - (double)cx_bits(rough->at[i]);
      h->open[j] = real_mag(RE(distance)) <= fmax(v->error[i], rounding) + 2;
      h->opens += h->open[j];
    }
  }
  return STATUS_OK;
}

/* Rough seconds for the general method on a full matrix. Its reduction often takes a second
   attempt, and a pencil needs the exact polynomial, with about 4 n primes. */
static double polynomial_seconds(const dense *h, long bits) {
  const matrix *a = h->problem.a;
  if (!h->problem.b)
    return 2 * reduced_seconds(&h->problem, bits);
  return 4 * (double)a->n * full_determinants_seconds(a, h->problem.b) +
         factor_root_seconds((double)a->n, (double)bits);
}

static status solve(solver *s, long bits) {
  dense *h = s->state;
  const problem *p = &s->problem;
  const goal g = {p->form.shift, bits + SOLVER_GUARD_BITS};
  SCOPED(estimates_clear)
  estimates v = {.bits = bits + GUARD_BITS,
                 .floor = goal_floor(&g) + (double)p->form.scale,
                 .enough = -INFINITY};
  /* Unless counts can pick out single eigenvalues, one left over costs as much as all. */
  const double each = HARD_DETERMINANTS * p->kind->determinant_seconds(p, (double)bits + 128);
  const dense_budget budget = {
      p->hermitian ? each * s->request.count / (double)p->n : 0,
      p->hermitian ? 0 : fmin(each * (double)p->n, polynomial_seconds(h, bits))};
  SCOPED(vec_clear) vec rough = {0};
  TRY(vec_reset(&h->lambda, p->task, (size_t)p->n, bits));
  TRY(vec_reset(&rough, p->task, (size_t)p->n, bits));
  const status result =
      (h->exchanged ? dense_reciprocals : dense_eigenvalues)(&v, p->task, &h->problem, budget);
  const bool failed = result == STATUS_DECLINED || (!p->hermitian && estimates_left(&v) > 0);
  h->opens = failed ? (size_t)p->n : 0;
  for (int64_t i = 0; i < p->n; i++)
    h->open[i] = failed;
  if (failed || result != STATUS_OK)
    return result == STATUS_DECLINED ? STATUS_OK : result;
  for (size_t i = 0; i < rough.count; i++) {
    cx_set(rough.at[i], v.values.at[i]);
    if (estimates_done(&v, i))
      store(h->lambda.at[i], s, v.values.at[i], v.error[i], &g);
    else
      cx_set(h->lambda.at[i], rough.at[i]);
  }
  cx_sort(&h->lambda);
  return mark_open(h, p->task, &v, &rough);
}

static status solve_rest(solver *s, vec *out, const indices *set) {
  dense *h = s->state;
  task *t = s->request.task;
  SCOPED(memory_release) double *list = NULL;
  TAKE(t, list, set->count);
  indices open = {0, 1, 1, list};
  for (size_t position = 0; position < set->count; position++)
    if (h->open[indices_at(set, position) - 1])
      list[open.count++] = (double)indices_at(set, position);
  if (open.count == 0)
    return STATUS_OK;
  if (!h->rest.values) {
    request rest = s->request;
    rest.count = (double)open.count;
    TRY(solver_open_without_dense(&h->rest, &rest));
  }
  SCOPED(vec_clear) vec found = {0};
  TRY(vec_reset(&found, t, open.count, cx_bits(out->at[0])));
  TRY(h->rest.values(&h->rest, &found, &open));
  for (size_t k = 0; k < open.count; k++)
    cx_set(out->at[indices_below(set, indices_at(&open, k))], found.at[k]);
  return STATUS_OK;
}

static status values(solver *s, vec *out, const indices *set) {
  const dense *h = s->state;
  if (cx_bits(out->at[0]) > cx_bits(h->lambda.at[0]))
    TRY(solve(s, cx_bits(out->at[0])));
  /* More bits may part a crowd into conjugate pairs. */
  s->real = s->real && vec_is_real(&h->lambda);
  for (size_t position = 0; position < set->count; position++)
    cx_set(out->at[position], h->lambda.at[indices_at(set, position) - 1]);
  return solve_rest(s, out, set);
}

/* Rough seconds that the other methods would take if all went well. */
static double seconds_otherwise(const solver *s) {
  const problem *p = &s->problem;
  if (!p->kind->determinant)
    return INFINITY;
  if (p->symbol && p->symbol->degree <= NARROW_DEGREE)
    return 0;
  const double each =
      p->kind->determinant_seconds(p, (double)s->request.bits + DETERMINANT_GUARD_BITS);
  if (!p->hermitian)
    return (double)p->n * USUAL_DETERMINANTS * each;
  return fmin(s->request.count * HARD_DETERMINANTS * each,
              s->request.count * USUAL_DETERMINANTS * each + p->kind->estimates_seconds(p));
}

/* The least time is tried first, since finding the form may read the whole matrix. */
static bool is_quicker(const dense_problem *p, long bits, double otherwise) {
  if (dense_is_triangular(p))
    return otherwise > READING_SECONDS * (double)p->a->n;
  return otherwise > dense_least_seconds(p->a->n) && otherwise > dense_seconds(p, bits);
}

/* Nothing is known of the B of a problem that has only its entries. It may be indefinite, or
   singular. */
static status try_other_pencils(solver *s, long bits) {
  dense *h = s->state;
  problem *p = &s->problem;
  if (h->opens == (size_t)p->n && p->hermitian) {
    p->hermitian = h->problem.hermitian = false;
    TRY(solve(s, bits));
  }
  if (h->opens == (size_t)p->n) {
    h->exchanged = true;
    TRY(solve(s, bits));
  }
  for (int64_t i = 0; i < p->n; i++)
    p->infinite += mpfr_inf_p(RE(h->lambda.at[i])) != 0;
  return STATUS_OK;
}

status dense_open(solver *s) {
  problem *p = &s->problem;
  const request *r = &s->request;
  /* Two real eigenvalues that the route cannot part might be a complex pair. */
  if (p->n > MAX_JOINT_ORDER || p->infinite > 0 || (r->whole && !p->hermitian))
    return STATUS_DECLINED;
  const double otherwise = seconds_otherwise(s);
  if (otherwise < TRIFLING)
    return STATUS_DECLINED;
  dense *h = NULL;
  TAKE(p->task, h, 1);
  s->state = h;
  s->close = close_dense;
  TRY(p->kind->entries(p, &h->problem));
  if (!is_quicker(&h->problem, r->bits, otherwise))
    return STATUS_DECLINED;
  TAKE(p->task, h->open, (size_t)p->n);
  const long bits = r->fewer_bits > 0 ? r->fewer_bits : r->bits;
  TRY(solve(s, bits));
  if (h->problem.b && !p->kind->determinant)
    TRY(try_other_pencils(s, bits));
  p->ill_conditioned = h->opens == (size_t)p->n;
  if (p->ill_conditioned)
    return STATUS_DECLINED;
  s->values = values;
  s->doubles = p->infinite > 0 ? tabulate_with_infinities : NULL;
  s->real = vec_is_real(&h->lambda);
  s->interlaces = p->hermitian;
  r->report->method = "dense refinement";
  r->report->estimated = true;
  return STATUS_OK;
}
