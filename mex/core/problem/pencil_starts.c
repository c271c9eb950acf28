/* With its stretches half as long, a matrix has eigenvalues along the same curves, half as dense.
   So the shortest version starts from LAPACK, and each longer one from the last one's eigenvalues,
   each split in two. LAPACK alone would be slower, and far off on a non-normal matrix. */
#include "problem/pencil_starts.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "dense/lapack.h"
#include "determinant/pencil_determinant.h"
#include "zeros/isolate.h"
#include "zeros/poly.h"

#include <float.h>
#include <stdlib.h>

enum {
  SHORTEST_ORDER = 48,  /* LAPACK is still right here for most non-normal matrices */
  LONGEST_BLOCK = 1200, /* a larger matrix is given to LAPACK in diagonal blocks, to save time */
  ROUGH_ROUNDS = 2,     /* are spent on a shortened matrix; empirical */
  WEAK_BITS = 100,      /* with a link so far under the norm, those do not suffice; empirical */
  NEIGHBOURS = 4,       /* so many tell the spacing around a value */
  FAR_RATIO = 8         /* a distance this many times more, or less, than that is irregular */
};

/* A halving is worth its cost if it takes off at least a quarter of the order. */
static const double USEFUL_HALVING = 0.75;

/* The eigenvalues of n rows and columns from `first` on, with so many skipped in their middle. A
   pencil's are sigma + 1 / theta, where theta are those of (A - sigma B)^-1 B. */
static status solve_block(double complex *values, task *t, const standard_pencil *s, int64_t first,
                          size_t n, int64_t skipped) {
  LAPACK_SCOPE(t);
  const bool standard = s->pencil.standard;
  const double complex sigma = standard ? 0 : s->norm[0] * scatter_direction(0);
  SCOPED(block_clear) block a = {0};
  SCOPED(block_clear) block b = {0};
  TRY(block_take(&a, t, n, n, standard && s->real ? 1 : 2));
  TRY(block_take(&b, t, standard ? 0 : n, n, 2));
  for (size_t i = 0; i < n; i++) {
    TRY(task_poll(t));
    const int64_t origin = 2 * i < n ? first : first + skipped;
    for (pencil_row r = pencil_row_start(&s->pencil, origin + (int64_t)i); pencil_row_next(&r);) {
      const int64_t near = r.column - origin;
      const int64_t column = near < 0 ? near + skipped : near < (int64_t)n ? near : near - skipped;
      const size_t j = (size_t)column;
      const pencil_cell c = pencil_cell_of(&r);
      if (column < 0 || j >= n)
        continue;
      const double complex of_b = standard ? 0 : standard_pencil_approximate(s, &c, 1);
      block_put(a, i, j, standard_pencil_approximate(s, &c, 0) - sigma * of_b);
      if (!standard)
        block_put(b, i, j, of_b);
    }
  }
  if (!standard)
    TRY(lapack_divide(&b, a, t));
  TRY(lapack_general(values, (block){0}, standard ? a : b, t));
  for (size_t k = 0; k < n && !standard; k++)
    values[k] = values[k] == 0 ? INFINITY : sigma + 1 / values[k];
  return STATUS_OK;
}

/* The eigenvalues of n rows and columns from both ends, or of leading diagonal blocks. */
static status from_lapack(double complex *values, task *t, const standard_pencil *s, int64_t n) {
  const int64_t blocks = (n - 1) / LONGEST_BLOCK + 1;
  for (int64_t k = 0; k < blocks; k++) {
    const int64_t first = k * n / blocks;
    const int64_t end = (k + 1) * n / blocks;
    const status result = solve_block(values + first, t, s, first, (size_t)(end - first),
                                      blocks == 1 ? s->pencil.n - n : 0);
    for (int64_t i = first; i < end && result == STATUS_DECLINED; i++)
      values[i] = s->norm[0] * scatter_direction((uint64_t)i);
    TRY(result == STATUS_DECLINED ? STATUS_OK : result);
  }
  for (int64_t k = 0; k < n && blocks > 1; k++) /* blocks that are alike give the same values */
    values[k] += s->norm[0] / (double)n * scatter_direction((uint64_t)k);
  return STATUS_OK;
}

static int by_rising_modulus(const void *a, const void *b) {
  const double x = dc_bulk(*(const double complex *)a);
  const double y = dc_bulk(*(const double complex *)b);
  return (x > y) - (x < y);
}

/* Points that coincide, or that a symmetry ties, are moved apart. */
static void place(vec *points, const double complex *values, double bound, double size) {
  for (size_t i = 0; i < points->count; i++) {
    const double complex way = scatter_direction(i);
    cx_put(points->at[i], cabs(values[i]) <= bound ? values[i] + 0x1p-50 * size * way : bound * way,
           0);
  }
}

static evaluator *take_function(void *self, int thread) {
  return pencil_determinant_function(self, thread);
}

/* Divides the determinant by its leading coefficient. Declines if that does not show, as where
   shortening has made B singular. */
static status make_monic(pencil_determinant *d, const standard_pencil *s, int64_t n, double bound) {
  CX_LOCAL(x, cx_precision(0));
  SAMPLE_LOCAL(value);
  cx_set_si(value.value, n % 2 == 1 ? -1 : 1);
  if (!s->pencil.standard) {
    const int64_t far = (int64_t)log2(bound * (double)n) + DBL_MANT_DIG;
    cx_put(x, 1, (double)far);
    TRY(evaluator_at(&value, pencil_determinant_function(d, 0), x, cx_precision(4 * DBL_MANT_DIG)));
    if (sample_bits(&value) < DBL_MANT_DIG)
      return STATUS_DECLINED;
    value.exponent -= n * far;
  }
  pencil_determinant_normalize(d, value.value, value.exponent);
  return STATUS_OK;
}

/* Moves the values most of the way to the eigenvalues of the shortened matrix. Declines if it stops
   short of them. */
static status improve(double complex *values, task *t, const standard_pencil *s, int halvings,
                      double bound) {
  const int64_t n = elimination_order(&s->pencil, halvings);
  SCOPED(pencil_determinant_close) pencil_determinant *d = NULL;
  SCOPED(vec_clear) vec points = {0};
  SCOPED(memory_release) enclosure *found = NULL;
  TRY(pencil_determinant_open(&d, t, s, halvings));
  TRY(make_monic(d, s, n, bound));
  TRY(vec_reset(&points, t, (size_t)n, cx_precision(0)));
  TAKE(t, found, (size_t)n);
  place(&points, values, bound, s->norm[0]);
  const isolate_problem p = {
      take_function, d, bound, {standard_pencil_form(s).shift, MIN_BITS}, t, ROUGH_ROUNDS, NULL};
  const status result = isolate_zeros(&points, found, &p);
  for (int64_t k = 0; k < n; k++)
    values[k] = cx_get(points.at[k], 0);
  return result;
}

/* From a value to the next one along its curve. */
typedef struct {
  double complex step;
  size_t to;
} neighbour;

typedef struct {
  const double complex *values;
  neighbour *next;
  size_t count;
} curves;

static status find_neighbour(void *context, size_t i, int thread) {
  (void)thread;
  const curves *c = context;
  neighbour nearest[NEIGHBOURS];
  for (int k = 0; k < NEIGHBOURS; k++)
    nearest[k] = (neighbour){INFINITY, i};
  for (size_t j = 0; j < c->count; j++) {
    const double complex step = c->values[j] - c->values[i];
    int k = NEIGHBOURS - 1;
    if (j == i || !(dc_norm(step) < dc_norm(nearest[k].step)))
      continue;
    for (; k > 0 && dc_norm(step) < dc_norm(nearest[k - 1].step); k--)
      nearest[k] = nearest[k - 1];
    nearest[k] = (neighbour){step, j};
  }
  const neighbour *first = nearest; /* the other half of a close pair is passed over */
  while (FAR_RATIO * cabs(first->step) < cabs(nearest[NEIGHBOURS - 1].step))
    first++;
  c->next[i] = *first;
  return STATUS_OK;
}

/* Makes `wanted` values of `count`. A value is split into several that share its part of the curve
   evenly. An outlier stays single, since a longer matrix has no more of those. */
static status split(double complex *values, task *t, size_t count, size_t wanted) {
  SCOPED(memory_release) neighbour *next = NULL;
  SCOPED(memory_release) size_t *regular = NULL;
  TAKE(t, next, count);
  TAKE(t, regular, count);
  curves c = {values, next, count};
  TRY(task_for(t, "starting values", count, find_neighbour, &c));
  size_t regulars = 0;
  for (size_t i = 0; i < count; i++)
    if (!(cabs(next[i].step) > FAR_RATIO * cabs(next[next[i].to].step)))
      regular[regulars++] = i;
  for (size_t k = 0, filled = count; k < regulars; k++) {
    const size_t parts = 1 + count + (k + 1) * (wanted - count) / regulars - filled;
    const double complex step = next[regular[k]].step / (double)parts;
    values[regular[k]] -= step * (double)(parts - 1) / 2;
    for (size_t part = 1; part < parts; part++)
      values[filled++] = values[regular[k]] + step * (double)part;
  }
  return STATUS_OK;
}

/* A one-way ring with a weak link e has its eigenvalues where z^n = e, and those curves move with
   n. */
static bool is_weakly_linked(const standard_pencil *s) {
  const matrix *a = s->pencil.a;
  bool weak = false;
  for (size_t k = 0; k < a->changes.count && s->pencil.linked && (a->below == 0 || a->above == 0);
       k++)
    weak = weak || (llabs(a->places[k].column - a->places[k].row) > a->n / 2 &&
                    entry_log2((entry){&a->changes, k}) < (double)s->scale[0] - WEAK_BITS);
  return weak;
}

status pencil_starts(vec *points, task *t, const standard_pencil *s, int64_t degree, double bound) {
  const pencil *p = &s->pencil;
  SCOPED(memory_release) double complex *values = NULL;
  TAKE(t, values, (size_t)p->n);
  const int64_t shortest = is_weakly_linked(s) ? LONGEST_BLOCK / 2 : SHORTEST_ORDER;
  int halvings = 0;
  while (degree == p->n && elimination_order(p, halvings + 1) >= shortest &&
         (double)elimination_order(p, halvings + 1) <
             USEFUL_HALVING * (double)elimination_order(p, halvings))
    halvings++;
  TRY(from_lapack(values, t, s, elimination_order(p, halvings)));
  for (; halvings > 0; halvings--) {
    const status result = improve(values, t, s, halvings, bound);
    if (result != STATUS_DECLINED)
      TRY(result);
    TRY(split(values, t, (size_t)elimination_order(p, halvings),
              (size_t)elimination_order(p, halvings - 1)));
  }
  if (points->count < (size_t)p->n)
    qsort(values, (size_t)p->n, sizeof *values, by_rising_modulus);
  place(points, values + (size_t)degree - points->count, bound, s->norm[0]);
  return STATUS_OK;
}
