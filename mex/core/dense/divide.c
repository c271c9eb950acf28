/* The matrix is its two halves, with their inner corners changed, plus a matrix of rank one. In the
   halves' vectors that is D + rho z z'. Its eigenvalues solve a secular equation, and its vectors
   are z / (D - lambda). Those are orthogonal only if z is first computed anew from the eigenvalues:
   M. Gu and S. C. Eisenstat, A divide-and-conquer algorithm for the symmetric tridiagonal
   eigenproblem, SIAM J. Matrix Anal. Appl. 16 (1995), 172-191. */
#include "dense/divide.h"

#include "dense/fortran.h"
#include "dense/lapack.h"

enum {
  LEAST_DIVIDED = 384, /* a smaller matrix is left to LAPACK */
  PER_ITEM = 128       /* rows or columns */
};

typedef struct {
  task *task;
  size_t n, cut;
  double *values, *links;
  /* The halves' vectors. Then, for the first `kept` eigenvalues, their distances from the poles;
     the other columns have deflated, and are vectors of the whole. */
  block q;
  block vectors;
  size_t kept;
  double rho;
  double *poles, *weights, *z;
  block packed[2]; /* the halves' vectors that have not deflated */
  integer *rows;   /* the pole that goes with each of those; the second half's come last */
  size_t *place;   /* of each eigenvalue in the order */
} merger;

static void merger_clear(merger *m) {
  block_clear(&m->q);
  free(m->poles);
  free(m->rows);
  free(m->place);
}

static status solve_half(void *context, size_t item, int thread) {
  (void)thread;
  const merger *m = context;
  const size_t first = item * m->cut;
  const size_t n = item == 0 ? m->cut : m->n - first;
  const size_t size = n * n + 4 * n + 1;
  SCOPED(memory_release) double *work = NULL;
  SCOPED(memory_release) integer *whole = NULL;
  TAKE(m->task, work, size);
  TAKE(m->task, whole, 5 * n + 3);
  integer info = 0;
  dstedc_("I", SIZE(n), m->values + first, m->links + first, block_at(m->q, first, first),
          SIZE(m->n), work, SIZE(size), whole, SIZE(5 * n + 3), &info, 1);
  return outcome(info, (block){m->values + first, n, 1, n, 1});
}

static status deflate(merger *m) {
  const size_t n = m->n;
  TAKE(m->task, m->poles, n * n + 3 * n);
  TAKE(m->task, m->rows, 5 * n);
  m->weights = m->poles + n;
  m->z = m->weights + n;
  integer *order = m->rows + n;
  integer *kinds = order + n;
  for (size_t i = 0; i < n; i++) {
    order[i] = (integer)(i < m->cut ? i : i - m->cut) + 1;
    m->z[i] = *block_at(m->q, m->cut - (i < m->cut), i);
  }
  integer kept = 0;
  integer info = 0;
  dlaed2_(&kept, SIZE(n), SIZE(m->cut), m->values, m->q.at, SIZE(n), order, &m->rho, m->z, m->poles,
          m->weights, m->z + n, kinds + n, m->rows, kinds + 2 * n, kinds, &info);
  m->kept = (size_t)kept;
  /* A vector has entries in the first half, in both, or in the second. */
  m->packed[0] = (block){m->z + n, m->cut, kept ? (size_t)(kinds[0] + kinds[1]) : 0, m->cut, 1};
  m->packed[1] = (block){block_at(m->packed[0], 0, m->packed[0].columns), n - m->cut,
                         kept ? (size_t)(kinds[1] + kinds[2]) : 0, n - m->cut, 1};
  return info == 0 ? STATUS_OK : STATUS_DECLINED;
}

static size_t item_end(size_t item, size_t length) {
  return (item + 1) * PER_ITEM < length ? (item + 1) * PER_ITEM : length;
}

static status find_values(void *context, size_t item, int thread) {
  (void)thread;
  const merger *m = context;
  integer info = 0;
  for (size_t j = item * PER_ITEM; j < item_end(item, m->kept) && info == 0; j++)
    dlaed4_(SIZE(m->kept), SIZE(j + 1), m->poles, m->weights, block_at(m->q, 0, j), &m->rho,
            &m->values[j], &info);
  return info == 0 ? STATUS_OK : STATUS_DECLINED;
}

/* z_i^2 is in proportion to the product of all (d_i - lambda_j), over that of the (d_i - d_j). */
static status renew_weights(void *context, size_t item, int thread) {
  (void)thread;
  const merger *m = context;
  const size_t end = item_end(item, m->kept);
  for (size_t i = item * PER_ITEM; i < end; i++)
    m->z[i] = -1;
  for (size_t j = 0; j < m->kept; j++)
    for (size_t i = item * PER_ITEM; i < end; i++)
      m->z[i] *= *block_at(m->q, i, j) / (i == j ? 1 : m->poles[i] - m->poles[j]);
  for (size_t i = item * PER_ITEM; i < end; i++)
    m->z[i] = copysign(sqrt(m->z[i]), m->weights[i]);
  return STATUS_OK;
}

/* For fewer than three poles, LAPACK gives the vector in place of the distances. */
static void small_vector(block s, const merger *m, size_t j) {
  for (size_t i = 0; i < m->kept; i++) {
    const size_t pole = (size_t)m->rows[i] - 1;
    s.at[i] = m->kept < 3 ? *block_at(m->q, pole, j) : m->z[pole] / *block_at(m->q, pole, j);
  }
  const double scale = 1 / sqrt(block_squares(s));
  for (size_t i = 0; i < m->kept; i++)
    s.at[i] *= scale;
}

static status find_vectors(void *context, size_t item, int thread) {
  (void)thread;
  const merger *m = context;
  const size_t first = item * PER_ITEM;
  const size_t length = first < m->kept ? item_end(item, m->kept) - first : 0;
  SCOPED(block_clear) block s = {0};
  TRY(block_take(&s, m->task, m->kept, length, 1));
  for (size_t k = 0; k < length; k++)
    small_vector(block_part(s, 0, k, m->kept, 1), m, first + k);
  for (size_t half = 0; half < 2 && length > 0; half++) {
    const block own = m->packed[half];
    lapack_multiply(block_part(m->q, half * m->cut, first, own.rows, length), own, false,
                    block_part(s, half * (m->kept - own.columns), 0, own.columns, length), 0);
  }
  for (size_t j = first; j < item_end(item, m->n); j++)
    block_copy(block_part(m->vectors, 0, m->place[j], m->n, 1), block_part(m->q, 0, j, m->n, 1));
  return STATUS_OK;
}

/* Also leaves the sorted eigenvalues in place of the links. */
static status find_places(merger *m) {
  TAKE(m->task, m->place, m->n);
  TRY(outcome(0, (block){m->values, m->n, 1, m->n, 1}));
  for (size_t j = 0; j < m->n; j++) {
    for (size_t i = 0; i < m->n; i++)
      m->place[j] += i < j ? m->values[i] <= m->values[j] : m->values[i] < m->values[j];
    m->links[m->place[j]] = m->values[j];
  }
  return STATUS_OK;
}

status divide_and_conquer(block *vectors, double *diagonal, double *links, size_t n, task *t) {
  SCOPED(merger_clear) merger m = {.task = t, .n = n, .values = diagonal, .links = links};
  TRY(block_take(&m.q, t, n, n, 1));
  if (n < LEAST_DIVIDED) {
    TRY(solve_half(&m, 1, 0));
    block_move(vectors, &m.q);
    return STATUS_OK;
  }
  m.cut = n / 2;
  m.rho = links[m.cut - 1];
  diagonal[m.cut - 1] -= fabs(m.rho);
  diagonal[m.cut] -= fabs(m.rho);
  TRY(task_for(t, NULL, 2, solve_half, &m));
  TRY(deflate(&m));
  const size_t items = (n - 1) / PER_ITEM + 1;
  TRY(task_for(t, NULL, items, find_values, &m));
  TRY(task_for(t, NULL, items, renew_weights, &m));
  TRY(find_places(&m));
  TRY(block_take(vectors, t, n, n, 1));
  m.vectors = *vectors;
  TRY(task_for(t, NULL, items, find_vectors, &m));
  memcpy(diagonal, links, n * sizeof *diagonal);
  return STATUS_OK;
}
