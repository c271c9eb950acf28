/* The conditions of the phase equation, shown by following the middle pair of roots from one end of
   the limiting spectrum to the other, with a bound over each step. docs/methods.md derives them. */
#ifndef MATRIXLESS_CURVE_H
#define MATRIXLESS_CURVE_H

#include "symbol/limit_point.h"

/* The terms that the phase equation neglects are about exp (-n gap). Where n gap is under this they
   might upset the count. It leaves a wide empirical margin for the factor in front. */
static const double SAFE_DECAY = 24;

/* Points by decreasing t, from CURVE_START towards one end. The two sides overlap in the middle. */
typedef struct {
  limit_point *at;
  size_t count, capacity;
} curve_side;

#define CURVE_START 1.618

/* Zeroed at first. Side 0 has rho > 0 and the angle t; side 1 has rho < 0 and the angle pi - t. */
typedef struct {
  curve_side side[2];
  int low; /* the side where mu is least */
  mpfr_prec_t peak;
} curve;

/* Follows each side down to where its phase for the order n is under pi / 2, which is
   beyond the last eigenvalue. Declines if the conditions fail on the way. With `checked`, the
   caller will check signs wherever n least_gap < SAFE_DECAY. The conditions are then not needed
   there, and a root may cross the pair's circle by a little. It also declines once roots in
   multiprecision have taken roughly so many seconds. */
status curve_trace(curve *c, task *t, const symbol *s, double n, bool checked, double seconds);
void curve_clear(curve *c);

/* The traced point that is best placed to predict the one at t. */
const limit_point *curve_near(const curve_side *side, double angle);

/* Finds the point where (n + 1) t + eta = turns * pi. Declines if that is off the traced part. */
status curve_locate(limit_point *p, limit_point_work *w, task *t, const symbol *s,
                    const curve_side *side, double n, double turns);

#endif
