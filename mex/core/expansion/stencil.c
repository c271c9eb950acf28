#include "expansion/stencil.h"

#include <stdbool.h>

/* The first index at or past `half` half steps: half (n + 1) / halves rounded up, in parts small
   enough for 64 bits. */
static int64_t first_from(int64_t half, int64_t halves, int64_t n) {
  return half * ((n + 1) / halves) + (half * ((n + 1) % halves) + halves - 1) / halves;
}

void stencil_find(stencil *s, int64_t n0, int64_t n, int64_t j, int count) {
  const int64_t halves = 2 * (n0 + 1);
  int64_t half = (int64_t)((double)j / ((double)n + 1) * (double)halves);
  while (first_from(half, halves, n) > j)
    half--;
  while (first_from(half + 1, halves, n) <= j)
    half++;
  s->first = half == 0 ? 1 : first_from(half, halves, n);
  s->last = first_from(half + 1, halves, n) - 1;
  s->center = s->first + (s->last - s->first) / 2;

  int64_t low = (half + 1) / 2;
  if (low < 1 || low > n0)
    low = low < 1 ? 1 : n0;
  s->count = count;
  s->node[0] = s->lowest[0] = low;
  for (int i = 1; i < count; i++) {
    const bool above_is_nearer = (half + i) % 2 == 1;
    const bool above = low == 1 || (above_is_nearer && low + i <= n0);
    s->node[i] = above ? low + i : --low;
    s->lowest[i] = low;
  }
  /* rest = center halves - half (n + 1), again in parts. */
  s->halves = half - 2 * s->node[0];
  s->rest = (s->center - half * ((n + 1) / halves)) * halves - half * ((n + 1) % halves);
}
