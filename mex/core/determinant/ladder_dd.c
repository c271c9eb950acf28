#include "determinant/ladder.h"

#include "base/memory.h"
#include "determinant/dd_row.h"

/* Far under the rounding of any pivot. Such entries are dropped before they turn subnormal. */
static const double NEGLIGIBLE = 0x1p-800;

/* The workspace holds the rows of the matrix, two more, and then the pivots of the plain run. */
enum { DIAGONALS, COLUMN, FIRST_ROW };

static size_t order_of(const ladder *l) {
  return 4 * (size_t)l->symbol->p;
}

static dd_row row_of(const ladder *l, int number) {
  return dd_row_in(l->self, order_of(l), (size_t)number);
}

static void set(const ladder *l, int i, int j, int offset) {
  dd_row_put(row_of(l, FIRST_ROW + i), (size_t)j, dd_row_get(row_of(l, DIAGONALS), (size_t)offset),
             false);
}

static ddc get(const ladder *l, int i, int j) {
  return dd_row_get(row_of(l, FIRST_ROW + i), (size_t)j);
}

static void copy(const ladder *l, int i, int j, int from_i, int from_j) {
  dd_row_put(row_of(l, FIRST_ROW + i), (size_t)j, get(l, from_i, from_j), false);
}

static status note_pivot(ddc *pivot, ladder *l) {
  double *kept = row_of(l, FIRST_ROW + (int)order_of(l)).at + l->pivots++;
  pivot->im = (dd){0, 0};
  if (l->shaken)
    *pivot = ddc_shake(*pivot, shake_change(l->pivots));
  else
    *kept = pivot->re.high;
  l->negatives += pivot->re.high < 0;
  return ddc_in_range(*pivot) &&
                 ldexp(fabs(pivot->re.high - *kept), LADDER_AGREED_BITS) < fabs(*kept)
             ? STATUS_OK
             : STATUS_DECLINED;
}

/* The last vector runs past the diagonal, into entries that are never read. */
SIMD_INLINE void update(const ladder *l, int size, ddc inverse, bool real) {
  const dd_row column = row_of(l, COLUMN);
  for (int i = 0; i < size; i++) {
    if (dd_row_get(column, (size_t)i).re.high == 0 && dd_row_get(column, (size_t)i).im.high == 0)
      continue;
    const ddc factor = ddc_mul(ddc_conj(dd_row_get(column, (size_t)i)), inverse, real);
    const dd_row row = row_of(l, FIRST_ROW + i);
    for (size_t block = 0; block <= (size_t)i; block += SIMD_LANES) {
#pragma omp simd
      for (size_t j = block; j < block + SIMD_LANES; j++)
        dd_row_put(row, j, ddc_addmul(dd_row_get(row, j), factor, dd_row_get(column, j), real),
                   real);
    }
  }
}

SIMD_CLONES static void dispatch(const ladder *l, int size, ddc inverse) {
  if (l->symbol->real)
    update(l, size, inverse, true);
  else
    update(l, size, inverse, false);
}

/* The column is held conjugated. */
static status eliminate(ladder *l, int size, int first, int k) {
  TRY(task_poll(l->task));
  ddc pivot = get(l, k, k);
  TRY(note_pivot(&pivot, l));
  for (int i = 0; i < size; i++) {
    const ddc value = i < k ? get(l, k, i) : ddc_conj(get(l, i, k));
    const bool dropped = (i >= first && i <= k) || ddc_bulk(value) < NEGLIGIBLE;
    dd_row_put(row_of(l, COLUMN), (size_t)i, dropped ? (ddc){{0, 0}, {0, 0}} : value, false);
  }
  dispatch(l, size, ddc_neg(ddc_inv(pivot, true)));
  return STATUS_OK;
}

status ladder_in_dd(ladder *l, double **work, task *t, int64_t n) {
  const symbol *s = l->symbol;
  if (!*work)
    TAKE(t, *work, dd_row_size(order_of(l), FIRST_ROW + order_of(l)) + ladder_pivots(s, n));
  l->set = set;
  l->copy = copy;
  l->eliminate = eliminate;
  l->self = *work;
  dd_row_put(row_of(l, DIAGONALS), 0, ddc_neg(ddc_from(l->mu)), false);
  for (int k = 1; k <= s->p; k++)
    dd_row_put(row_of(l, DIAGONALS), (size_t)k, ddc_from(s->rounded.at[s->p - k]), false);
  return STATUS_OK;
}
