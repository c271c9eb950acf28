/* A cluster as a matrix of its own. Less its center that matrix is tiny, so doubles can part
   eigenvalues in it that they could not part in the whole. */
#ifndef MATRIXLESS_SUBSPACE_H
#define MATRIXLESS_SUBSPACE_H

#include "dense/refine.h"

/* Zeroed at first. A x = B x theta. */
typedef struct {
  fixed x, theta;
  log2_size error; /* theta is so near a matrix that has the cluster's eigenvalues exactly */
  log2_size drift; /* and x so near their invariant subspace */
} subspace;

void subspace_clear(subspace *s);

/* The members are a cluster that is its own family. It aims for the error 2^allowed, and declines
   if the iteration does not converge. */
status subspace_project(subspace *s, const refinement *r, const size_t *members, size_t count,
                        log2_size allowed);

/* The mean eigenvalue of theta, and a way to take a number from them all. */
void subspace_mean(mpc_ptr mean, const subspace *s);
void subspace_shift(const subspace *s, mpc_srcptr center);

/* Rough seconds for a projection. */
double subspace_seconds(const refinement *r, size_t count, log2_size allowed);

#endif
