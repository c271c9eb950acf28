/* Arrays of complex double-doubles, laid out for vector instructions. */
#ifndef MATRIXLESS_DD_ROW_H
#define MATRIXLESS_DD_ROW_H

#include "determinant/shake.h"

enum { DD_ROW_PARTS = 4 };

/* Each part is an array of its own, of `room` doubles. */
typedef struct {
  double *at;
  size_t room;
} dd_row;

/* One of several that lie side by side. Each has room for a whole vector past its `length`. */
static inline dd_row dd_row_in(double *rows, size_t length, size_t number) {
  const size_t room = (length / SIMD_LANES + 2) * SIMD_LANES;
  return (dd_row){rows + number * DD_ROW_PARTS * room, room};
}

/* The doubles in so many rows. */
static inline size_t dd_row_size(size_t length, size_t rows) {
  return dd_row_in(NULL, length, 0).room * DD_ROW_PARTS * rows;
}

SIMD_INLINE ddc dd_row_get(dd_row g, size_t k) {
  return (ddc){{g.at[k], g.at[g.room + k]}, {g.at[2 * g.room + k], g.at[3 * g.room + k]}};
}

SIMD_INLINE void dd_row_put(dd_row g, size_t k, ddc value, bool real) {
  g.at[k] = value.re.high;
  g.at[g.room + k] = value.re.low;
  if (!real) {
    g.at[2 * g.room + k] = value.im.high;
    g.at[3 * g.room + k] = value.im.low;
  }
}

/* Pivots stay between this and its reciprocal, so that their squares keep their low parts. */
static const double DD_SMALLEST_PIVOT = 0x1p-300;

SIMD_INLINE bool ddc_in_range(ddc x) {
  return ddc_bulk(x) > DD_SMALLEST_PIVOT && ddc_bulk(x) < 1 / DD_SMALLEST_PIVOT;
}

#endif
