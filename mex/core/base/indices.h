/* A strictly increasing set of eigenvalue indices, counted from 1. */
#ifndef MATRIXLESS_INDICES_H
#define MATRIXLESS_INDICES_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
  size_t count;
  int64_t first, step; /* an arithmetic progression, unless there is a list */
  const double *list;  /* whole numbers, borrowed */
} indices;

static inline int64_t indices_at(const indices *set, size_t position) {
  return set->list ? (int64_t)set->list[position] : set->first + (int64_t)position * set->step;
}

/* How many members are below j. */
static inline size_t indices_below(const indices *set, int64_t j) {
  size_t low = 0;
  size_t high = set->count;
  while (low < high) {
    const size_t middle = low + (high - low) / 2;
    if (indices_at(set, middle) < j)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

#endif
