#include "dense/dense.h"

#include "dense/lapack.h"

/* The whole problem, or its two halves. */
typedef struct {
  const dense_problem *problem;
  source_form form;
  part at[2];
  size_t count;
} route;

static void route_clear(route *d) {
  for (size_t k = 0; k < d->count; k++)
    part_clear(&d->at[k]);
}

static status start(void *context, size_t item, int thread) {
  (void)thread;
  route *d = context;
  part *p = &d->at[item];
  TRY(source_init(&p->source, p->task, d->problem, item == 0 ? d->form : SOURCE_ODD));
  return basis_init(&p->basis, p->task, &p->source);
}

static status reduce(void *context, size_t item, int thread) {
  (void)thread;
  return part_reduce(&((route *)context)->at[item]);
}

static status collect(estimates *v, task *t, route *d) {
  TRY(estimates_reset(v, t, (size_t)d->problem->a->n));
  size_t next = 0;
  for (part *p = d->at; p < d->at + d->count; p++) {
    const double exponent = (double)source_exponent(&p->source);
    for (size_t i = 0; i < p->source.n; i++, next++) {
      mpc_swap(v->values.at[next], p->estimates.values.at[i]);
      cx_shift(v->values.at[next], exponent);
      v->error[next] = p->estimates.error[i] + exponent;
    }
  }
  return STATUS_OK;
}

static status solve(estimates *v, task *t, route *d) {
  LAPACK_SCOPE(t);
  TRY(task_for(t, "starting values", d->count, start, d));
  for (part *p = d->at; p < d->at + d->count; p++) {
    const double exponent = (double)source_exponent(&p->source);
    p->estimates =
        (estimates){.bits = v->bits, .floor = v->floor - exponent, .enough = v->enough - exponent};
    TRY(part_refine(p));
  }
  TRY(task_for(t, "reducing", d->count, reduce, d));
  return collect(v, t, d);
}

/* Sets bit 0 if the matrix has an entry under the diagonal, and bit 1 if it has one over it. */
static unsigned sides_of(const matrix *a) {
  unsigned sides = 0;
  for (int64_t i = 0; a && i < a->n && sides != 3; i++)
    for (matrix_row r = matrix_row_start(a, i); matrix_row_next(&r);)
      sides |= (r.column < i ? 1U : 0U) | (r.column > i ? 2U : 0U);
  return sides;
}

bool dense_is_triangular(const dense_problem *p) {
  return (sides_of(p->a) | sides_of(p->b)) != 3;
}

/* A triangular pencil is as a rule hopelessly conditioned, but shows its eigenvalues. */
static status read_diagonal(estimates *v, task *t, const dense_problem *p) {
  TRY(estimates_reset(v, t, (size_t)p->a->n));
  EXACT_LOCAL(value);
  EXACT_LOCAL(divisor);
  for (int64_t i = 0; i < p->a->n; i++) {
    TRY(task_poll(t));
    entry_exact(&value, matrix_at(p->a, i, i));
    if (p->b) {
      entry_exact(&divisor, matrix_at(p->b, i, i));
      if (exact_is_zero(&divisor) || (p->hermitian && mpq_sgn(divisor.re) < 0))
        return STATUS_DECLINED;
      exact_inv(&divisor, &divisor);
      exact_mul(&value, &value, &divisor);
    }
    mpc_set_prec(v->values.at[i], cx_precision(2 * (double)v->bits));
    exact_round(v->values.at[i], &value);
    cx_shift(v->values.at[i], (double)p->exponent);
    v->error[i] = cx_mag(v->values.at[i]) - (double)cx_bits(v->values.at[i]);
  }
  return STATUS_OK;
}

status dense_eigenvalues(estimates *v, task *t, const dense_problem *p, dense_budget budget) {
  if (dense_is_triangular(p))
    return read_diagonal(v, t, p);
  const part empty = {.task = t, .budget = budget};
  const source_form form = source_best_form(p);
  SCOPED(route_clear) route d = {p, form, {empty, empty}, source_is_half(form) ? 2 : 1};
  const status result = solve(v, t, &d);
  return result == STATUS_TOO_LARGE ? STATUS_DECLINED : result;
}

status dense_reciprocals(estimates *v, task *t, const dense_problem *p, dense_budget budget) {
  const dense_problem exchanged = {p->b, p->a, -p->exponent, p->tilt, false};
  SCOPED(estimates_clear)
  estimates theta = {.bits = v->bits + 2, .floor = -INFINITY, .enough = -INFINITY};
  TRY(dense_eigenvalues(&theta, t, &exchanged, budget));
  if (estimates_left(&theta) > 0)
    return STATUS_DECLINED;
  TRY(estimates_reset(v, t, theta.values.count));
  for (size_t i = 0; i < theta.values.count; i++) {
    mpc_srcptr z = theta.values.at[i];
    mpc_ptr lambda = v->values.at[i];
    mpc_set_prec(lambda, cx_bits(z));
    v->error[i] = -INFINITY;
    if (cx_mag(z) == -INFINITY) {
      cx_set_si(lambda, 0);
      mpfr_set_inf(RE(lambda), 1);
    } else {
      mpc_ui_div(lambda, 1, z, MPC_RNDNN);
      v->error[i] =
          cx_log2(lambda) + log2_sum(theta.error[i] - cx_log2(z), -(double)cx_bits(z)) + 1;
    }
  }
  return STATUS_OK;
}

/* The constants are empirical. */
static double part_seconds(double n, size_t parts, bool hermitian, long bits) {
  const double steps = fmax((double)(bits - DBL_MANT_DIG) / 32, 0);
  const double products = (hermitian ? 8 : 24) + steps * (8 + 5 * steps);
  const double squares = (hermitian ? 1.5e-7 : 6e-7) * (double)parts + 2e-8 * steps * steps;
  return lapack_product_seconds(n * n * n * products, parts) + n * n * squares + 5e-6 * n;
}

double dense_seconds(const dense_problem *p, long bits) {
  const source_form form = source_best_form(p);
  const double halves = source_is_half(form) ? 2 : 1;
  return halves * (p->b ? 1.5 : 1) *
         part_seconds((double)p->a->n / halves, source_parts(p, form), p->hermitian, bits);
}

double dense_least_seconds(int64_t n) {
  return 2 * part_seconds((double)n / 2, 1, true, 0);
}
