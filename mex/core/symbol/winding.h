/* The number of eigenvalues left of a vertical line, or inside a circle, by the argument principle
   in O(log n) steps. */
#ifndef MATRIXLESS_WINDING_H
#define MATRIXLESS_WINDING_H

#include "symbol/arc_point.h"

typedef struct {
  const exact *centre; /* NULL for a line */
  mpfr_srcptr level;   /* the real part, or the radius */
  double steps;        /* that may be spent on it */
} contour;

/* Zeroed at first. The points at which a contour has crossed the limiting spectrum. */
typedef struct {
  mpc_t *at;
  size_t count, capacity;
  vec tightest; /* where a zero has shortened its step the most, if anywhere */
} crossings;

void crossings_clear(crossings *list);

/* f is the determinant. Declines a contour that takes more steps, as one does that runs along an
   arc. */
status winding_count(int64_t *count, crossings *seen, arc_work *w, evaluator *f, contour path);

#endif
