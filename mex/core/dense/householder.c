/* With |v|^2 = 2 the reflection is I - v v', and it turns A into A - p v' - v q', where
   p = A v - (v' A v / 2) v, and q is the same for A'. The terms of several steps are gathered as
   A - U W', and taken from A in one product. */
#include "dense/householder.h"

#include "dense/lapack.h"

enum { GATHERED_STEPS = 16 };

/* No v, p or q is longer than sqrt (2), so this bounds the rows of U and W, and W' v. */
static const double FACTOR_NORM = 12;

static size_t terms_of(const source *s) {
  return (s->n + 2 * GATHERED_STEPS) * s->parts;
}

/* The noise of the n steps, each over n directions, adds up as random numbers do; with a margin. */
static log2_size growth(const source *s) {
  return log2(8 * (double)s->n);
}

fixed_format householder_format(const source *s, log2_size allowed) {
  return fixed_format_for(allowed - growth(s), terms_of(s), FACTOR_NORM);
}

log2_size householder_error(const source *s, fixed_format f) {
  return fixed_noise(f, terms_of(s)) + growth(s);
}

typedef struct {
  fixed a;
  task *task;
  bool hermitian;
  fixed u, w, small;
  size_t gathered; /* columns of U and W */
  vec column;
  fixed_work work;
} reduction;

static void reduction_clear(reduction *r) {
  fixed_clear(&r->u);
  fixed_clear(&r->w);
  fixed_clear(&r->small);
  vec_clear(&r->column);
  fixed_work_clear(&r->work);
}

static status multiply(reduction *r, fixed c, fixed a, fixed b, unsigned how) {
  return fixed_multiply(c, a, b, how, &r->work, r->task);
}

static fixed rows_from(fixed a, size_t first) {
  return fixed_part(a, first, 0, a.first.rows - first, a.first.columns);
}

/* The first row that is kept up to date in the columns from `first` on. */
static size_t top_row(const reduction *r, size_t first) {
  return r->hermitian ? first : 0;
}

/* Takes U W' from so many columns. */
static status update(reduction *r, size_t first, size_t columns) {
  return multiply(r, rows_from(fixed_columns(r->a, first, columns), top_row(r, first)),
                  rows_from(fixed_columns(r->u, 0, r->gathered), top_row(r, first)),
                  fixed_part(r->w, first, 0, columns, r->gathered),
                  FIXED_SUBTRACT | FIXED_ADJOINT_RIGHT);
}

/* Sets the v that reflects the column x into its first entry, and stores the result. With s the
   norm of x times the phase of x[0], v is x + s e_0, divided by sqrt (|x| (|x| + |x[0]|)). */
static status reflect(reduction *r, fixed v, fixed x) {
  mpc_t *z = r->column.at;
  CX_LOCAL(s, cx_bits(z[0]));
  CX_LOCAL(sizes, cx_bits(z[0]));
  mpfr_ptr norm = RE(sizes);
  mpfr_ptr first = IM(sizes);
  mpfr_set_zero(norm, 1);
  for (size_t i = 0; i < x.first.rows; i++) {
    TRY(task_poll(r->task));
    fixed_get(z[i], x, i, 0);
    mpfr_fmma(first, RE(z[i]), RE(z[i]), IM(z[i]), IM(z[i]), ROUGH);
    mpfr_add(norm, norm, first, ROUGH);
  }
  if (mpfr_zero_p(norm))
    return STATUS_OK;
  mpfr_sqrt(norm, norm, NEAR);
  mpc_abs(first, z[0], NEAR);
  if (mpfr_zero_p(first))
    cx_set_si(s, 1);
  else
    mpc_div_fr(s, z[0], first, MPC_RNDNN);
  cx_mul_real(s, s, norm);
  cx_add(z[0], z[0], s);
  cx_neg(s, s);
  fixed_zero(x);
  fixed_put(x, 0, 0, s);
  mpfr_add(first, first, norm, NEAR);
  mpfr_mul(norm, norm, first, NEAR);
  mpfr_rec_sqrt(norm, norm, NEAR);
  for (size_t i = 0; i < x.first.rows; i++) {
    TRY(task_poll(r->task));
    cx_mul_real(z[i], z[i], norm);
    fixed_put(v, i, 0, z[i]);
  }
  return STATUS_OK;
}

/* Sets the column p from v, or with `adjoint` the column q. v starts in the row `first`. */
static status find_term(reduction *r, fixed term, fixed v, size_t first, bool adjoint) {
  const size_t rows = v.first.rows;
  const size_t top = adjoint ? first : top_row(r, first);
  const fixed inner = fixed_part(r->small, 0, 0, r->gathered, 1);
  const fixed half = fixed_part(r->small, r->gathered, 0, 1, 1);
  const fixed near = fixed_columns(adjoint ? r->u : r->w, 0, r->gathered);
  const fixed far = fixed_columns(adjoint ? r->w : r->u, 0, r->gathered);
  fixed_zero(r->small);
  TRY(multiply(r, rows_from(term, top), rows_from(fixed_columns(r->a, first, rows), top), v,
               adjoint ? FIXED_ADJOINT_LEFT : FIXED_ADD));
  TRY(multiply(r, inner, rows_from(near, first), v, FIXED_ADJOINT_LEFT));
  TRY(multiply(r, rows_from(term, top), rows_from(far, top), inner, FIXED_SUBTRACT));
  TRY(multiply(r, half, v, rows_from(term, first), FIXED_ADJOINT_LEFT));
  fixed_get(r->column.at[0], half, 0, 0);
  cx_shift(r->column.at[0], -1);
  fixed_put(half, 0, 0, r->column.at[0]);
  return multiply(r, rows_from(term, first), v, half, FIXED_SUBTRACT);
}

/* Reflects the rows of x from `first` on. U gains the columns v and p, and W the columns q and v.
 */
static status take_step(reduction *r, fixed x, size_t first) {
  const fixed v = rows_from(fixed_columns(r->u, r->gathered, 1), first);
  const fixed p = fixed_columns(r->u, r->gathered + 1, 1);
  const fixed q = fixed_columns(r->w, r->gathered, 1);
  TRY(reflect(r, v, rows_from(x, first)));
  TRY(find_term(r, p, v, first, false));
  if (r->hermitian)
    fixed_add(rows_from(q, first), rows_from(p, first));
  else
    TRY(find_term(r, q, v, first, true));
  fixed_add(rows_from(fixed_columns(r->w, r->gathered + 1, 1), first), v);
  r->gathered += 2;
  return STATUS_OK;
}

static status take_random_step(reduction *r) {
  SCOPED(fixed_clear) fixed x = {0};
  const size_t n = r->a.first.rows;
  TRY(fixed_take(&x, r->task, r->a.format, n, 1, r->a.first.parts));
  for (size_t i = 0; i < n; i++) {
    cx_put(r->column.at[0], (2 * scatter(i) - 1) / sqrt((double)n), 0);
    fixed_put(x, i, 0, r->column.at[0]);
  }
  return take_step(r, x, 0);
}

status householder_reduce(fixed a, task *t, bool hermitian) {
  const size_t n = a.first.rows;
  SCOPED(reduction_clear) reduction r = {.a = a, .task = t, .hermitian = hermitian};
  TRY(fixed_take(&r.u, t, a.format, n, 2 * GATHERED_STEPS, a.first.parts));
  TRY(fixed_take(&r.w, t, a.format, n, 2 * GATHERED_STEPS, a.first.parts));
  TRY(fixed_take(&r.small, t, a.format, 2 * GATHERED_STEPS, 1, a.first.parts));
  TRY(vec_reset(&r.column, t, n, fixed_precision(a.format)));
  if (!hermitian)
    TRY(take_random_step(&r));
  for (size_t j = 0; j < n; j++) {
    const bool full = r.gathered == 2 * GATHERED_STEPS;
    TRY(update(&r, j, full ? n - j : 1));
    if (full) {
      r.gathered = 0;
      fixed_zero(r.u);
      fixed_zero(r.w);
    }
    if (j + 2 < n)
      TRY(take_step(&r, fixed_columns(a, j, 1), j + 1));
  }
  return STATUS_OK;
}

/* A product with one vector reads each plane, which takes as long as about ten products. */
double householder_seconds(const source *s, fixed_format f) {
  const double n = (double)s->n;
  const double products = fixed_products(f, f.planes) * (1 + 200 / n) + 5.0 * f.planes;
  return lapack_product_seconds(n * n * n * products * (s->hermitian ? 1 : 2), s->parts) +
         n * n * f.planes * cx_cost(f.planes * f.width) * (double)s->parts;
}
