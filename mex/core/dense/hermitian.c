/* A = Q T Q', where T is tridiagonal and Q is a product of reflections I - tau v v'. Each v lies
   under the subdiagonal of A. A reflection turns A into A - v w' - w v', where w = tau A v, less a
   multiple of v, and the terms of several are gathered before they are taken from A. */
#include "dense/hermitian.h"

#include "dense/divide.h"
#include "dense/fortran.h"

enum {
  GATHERED = 32,      /* reflections, before A is brought up to date */
  SHARES = 8,         /* of a product of A with a vector */
  SHARED_ORDER = 384, /* a smaller matrix is not worth sharing, and is left to LAPACK */
  REFLECTIONS = 64,   /* so many are applied to the vectors at once */
  COLUMNS = 128       /* that one thread takes at a time */
};

typedef struct {
  task *task;
  block a, vectors;
  block small;     /* the eigenvectors of T, if A is complex */
  block triangles; /* LAPACK's factor for each group of reflections, side by side */
  double *diagonal, *links, *factors;
  block terms, mirrored; /* [V W] and [W V] */
  block sums;            /* a column for each share */
  size_t first;          /* the first row and column that the step in hand changes */
  const double *v;
} stages;

static void stages_clear(stages *f) {
  block_clear(&f->vectors);
  block_clear(&f->small);
  block_clear(&f->triangles);
  block_clear(&f->terms);
  block_clear(&f->mirrored);
  block_clear(&f->sums);
  free(f->diagonal);
}

/* y += sign a x, or the same with the conjugate transpose of a. */
static void add_product(double *y, double sign, block a, bool adjoint, const double *x) {
  if (a.rows > 0 && a.columns > 0)
    (a.parts == 1 ? dgemv_ : zgemv_)(adjoint ? "C" : "N", SIZE(a.rows), SIZE(a.columns),
                                     NUMBER(sign), a.at, SIZE(a.stride), x, &ONE, NUMBER(1), y,
                                     &ONE, 1);
}

/* The shares are strips of the lower triangle with equal areas. */
static size_t share_start(const stages *f, size_t share) {
  const double left = sqrt(1 - (double)share / SHARES);
  return f->a.rows - (size_t)(left * (double)(f->a.rows - f->first));
}

static status multiply_share(void *context, size_t share, int thread) {
  (void)thread;
  const stages *f = context;
  const size_t n = f->a.rows;
  const size_t parts = f->a.parts;
  double *y = block_at(f->sums, 0, share);
  memset(y, 0, n * parts * sizeof *y);
  for (size_t j = share_start(f, share), end = share_start(f, share + 1); j < end; j += GATHERED) {
    const size_t next = end - j < GATHERED ? end : j + GATHERED;
    const block under = block_part(f->a, next, j, n - next, next - j);
    (parts == 1 ? dsymv_ : zhemv_)("L", SIZE(next - j), NUMBER(1), block_at(f->a, j, j),
                                   SIZE(f->a.stride), f->v + j * parts, &ONE, NUMBER(1),
                                   y + j * parts, &ONE, 1);
    add_product(y + next * parts, 1, under, false, f->v + j * parts);
    add_product(y + j * parts, 1, under, true, f->v + next * parts);
  }
  return STATUS_OK;
}

static status update_strip(void *context, size_t item, int thread) {
  (void)thread;
  const stages *f = context;
  const size_t n = f->a.rows;
  const size_t j = f->first + item * COLUMNS;
  (f->a.parts == 1 ? dgemm_ : zgemm_)(
      "N", "C", SIZE(n - j), SIZE(n - j < COLUMNS ? n - j : COLUMNS), SIZE(2 * GATHERED),
      NUMBER(-1), block_at(f->terms, j, 0), SIZE(n), block_at(f->mirrored, j, 0), SIZE(n),
      NUMBER(1), block_at(f->a, j, j), SIZE(f->a.stride), 1, 1);
  return STATUS_OK;
}

/* Completes w from the shares of A v. There are `held` columns of earlier terms. */
static void finish_term(const stages *f, size_t held, double complex tau) {
  const size_t rows = f->a.rows - f->first;
  const size_t parts = f->a.parts;
  const block v = block_part(f->terms, f->first, held, rows, 1);
  const block w = block_part(f->terms, f->first, held + 1, rows, 1);
  double inner[4 * GATHERED] = {0};
  memset(w.at, 0, rows * parts * sizeof *w.at);
  for (size_t share = 0; share < SHARES; share++)
    for (size_t i = 0; i < rows * parts; i++)
      w.at[i] += block_at(f->sums, f->first, share)[i];
  add_product(inner, 1, block_part(f->mirrored, f->first, 0, rows, held), true, v.at);
  add_product(w.at, -1, block_part(f->terms, f->first, 0, rows, held), false, inner);
  double form[2] = {0, 0};
  add_product(form, 1, v, true, w.at);
  const double half = -form[0] * (creal(tau) * creal(tau) + cimag(tau) * cimag(tau)) / 2;
  for (size_t i = 0; i < rows && parts == 1; i++)
    w.at[i] = creal(tau) * w.at[i] + half * v.at[i];
  for (size_t i = 0; i < rows && parts == 2; i++)
    block_put(w, i, 0, tau * block_get(w, i, 0) + half * block_get(v, i, 0));
  block_copy(block_part(f->mirrored, f->first, held, rows, 1), w);
  block_copy(block_part(f->mirrored, f->first, held + 1, rows, 1), v);
}

static status reflect_column(stages *f, size_t j) {
  const size_t n = f->a.rows;
  const size_t parts = f->a.parts;
  const size_t held = 2 * (j % GATHERED);
  double row[4 * GATHERED];
  for (size_t k = 0; k < held; k++)
    block_put((block){row, held, 1, held, parts}, k, 0, conj(block_get(f->mirrored, j, k)));
  add_product(block_at(f->a, j, j), -1, block_part(f->terms, j, 0, n - j, held), false, row);
  f->diagonal[j] = *block_at(f->a, j, j);
  f->first = j + 1;
  const block column = block_part(f->a, f->first, j, n - f->first, 1);
  const block tau = {f->factors + j * parts, 1, 1, 1, parts};
  (parts == 1 ? dlarfg_ : zlarfg_)(SIZE(column.rows), column.at, column.at + parts, &ONE, tau.at);
  f->links[j] = *column.at;
  block_copy(block_part(f->terms, f->first, held, column.rows, 1), column);
  block_put(f->terms, f->first, held, 1);
  f->v = block_at(f->terms, 0, held);
  TRY(task_for(f->task, NULL, SHARES, multiply_share, f));
  finish_term(f, held, block_get(tau, 0, 0));
  if (f->first % GATHERED != 0)
    return STATUS_OK;
  return task_for(f->task, NULL, (column.rows - 1) / COLUMNS + 1, update_strip, f);
}

static status reduce(stages *f) {
  const size_t n = f->a.rows;
  const size_t parts = f->a.parts;
  TRY(block_take(&f->terms, f->task, n, 2 * GATHERED, parts));
  TRY(block_take(&f->mirrored, f->task, n, 2 * GATHERED, parts));
  TRY(block_take(&f->sums, f->task, n, SHARES, parts));
  size_t j = 0;
  for (; n - j > SHARED_ORDER || j % GATHERED != 0; j++)
    TRY(reflect_column(f, j));
  integer info = 0;
  (parts == 1 ? dsytrd_ : zhetrd_)("L", SIZE(n - j), block_at(f->a, j, j), SIZE(f->a.stride),
                                   f->diagonal + j, f->links + j, f->factors + j * parts,
                                   f->terms.at, SIZE(2 * GATHERED * n), &info, 1);
  return outcome(info, (block){f->diagonal, 2 * n, 1, 2 * n, 1});
}

/* The group of reflections that starts in that column. */
static block reflections_from(block a, size_t first) {
  const size_t rows = a.rows - first - 1;
  return block_part(a, first + 1, first, rows, rows < REFLECTIONS ? rows : REFLECTIONS);
}

static status group_reflections(void *context, size_t group, int thread) {
  (void)thread;
  const stages *f = context;
  const size_t first = group * REFLECTIONS;
  const block v = reflections_from(f->a, first);
  (v.parts == 1 ? dlarft_ : zlarft_)("F", "C", SIZE(v.rows), SIZE(v.columns), v.at, SIZE(v.stride),
                                     f->factors + first * v.parts, block_at(f->triangles, 0, first),
                                     SIZE(REFLECTIONS), 1, 1);
  return STATUS_OK;
}

static size_t group_count(size_t n) {
  return (n + REFLECTIONS - 2) / REFLECTIONS;
}

static status reflect_panel(void *context, size_t item, int thread) {
  (void)thread;
  const stages *f = context;
  const size_t n = f->a.rows;
  const size_t j = item * COLUMNS;
  const size_t columns = n - j < COLUMNS ? n - j : COLUMNS;
  SCOPED(memory_release) double *work = NULL;
  TAKE(f->task, work, columns * REFLECTIONS * f->a.parts);
  for (size_t k = j; k < j + columns && f->small.at; k++)
    for (size_t i = 0; i < n; i++)
      *block_at(f->vectors, i, k) = *block_at(f->small, i, k);
  for (size_t group = group_count(n); group-- > 0;) {
    TRY(task_poll(f->task));
    const size_t first = group * REFLECTIONS;
    const block v = reflections_from(f->a, first);
    (v.parts == 1 ? dlarfb_ : zlarfb_)(
        "L", "N", "F", "C", SIZE(v.rows), SIZE(columns), SIZE(v.columns), v.at, SIZE(v.stride),
        block_at(f->triangles, 0, first), SIZE(REFLECTIONS), block_at(f->vectors, first + 1, j),
        SIZE(n), work, SIZE(columns), 1, 1, 1, 1);
  }
  return STATUS_OK;
}

status hermitian_vectors(double complex *values, block *a, task *t) {
  const size_t n = a->rows;
  if (n * n + WORK_PER_ROW * n > INT32_MAX)
    return STATUS_DECLINED;
  SCOPED(stages_clear) stages f = {.task = t, .a = *a};
  TAKE(t, f.diagonal, (2 + a->parts) * n);
  f.links = f.diagonal + n;
  f.factors = f.links + n;
  TRY(reduce(&f));
  TRY(divide_and_conquer(a->parts == 1 ? &f.vectors : &f.small, f.diagonal, f.links, n, t));
  if (a->parts == 2)
    TRY(block_take(&f.vectors, t, n, n, 2));
  TRY(block_take(&f.triangles, t, REFLECTIONS, n, a->parts));
  TRY(task_for(t, NULL, group_count(n), group_reflections, &f));
  TRY(task_for(t, NULL, (n - 1) / COLUMNS + 1, reflect_panel, &f));
  for (size_t i = 0; i < n; i++)
    values[i] = f.diagonal[i];
  block_move(a, &f.vectors);
  return STATUS_OK;
}
