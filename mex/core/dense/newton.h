/* Newton's iteration on the eigenpairs of a panel, with the basis as an approximate inverse. */
#ifndef MATRIXLESS_NEWTON_H
#define MATRIXLESS_NEWTON_H

#include "dense/panel.h"
#include "dense/refine.h"

/* Improves the members' estimates, and sets their limits. A panel without room for steps is judged
   as it stands. */
status newton_iterate(panel *p, const refinement *r);

/* What an iteration for the vectors goes by. The arrays are by eigenvalue. */
typedef struct {
  log2_size aim;
  const double *sensitivity; /* a residual moves the vector by at most so many times its size */
  const double *contraction; /* a step leaves at most this share of the error */
  log2_size *error;          /* of each entry; it is set where the iteration converges */
} newton_vectors;

/* The same until the vectors meet the aim. No cluster has more than one member. */
status newton_iterate_vectors(panel *p, const refinement *r, const newton_vectors *wanted);

#endif
