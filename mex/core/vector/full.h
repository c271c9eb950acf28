/* Eigenvectors from the dense route, all at once. Their errors are small beside the norm, so those
   that fall too steeply for that are left to the other routes. */
#ifndef MATRIXLESS_FULL_H
#define MATRIXLESS_FULL_H

#include "dense/eigenbasis.h"
#include "vector/clusters.h"
#include "vector/eigenspace.h"

/* One side of the pencil, whole or as its two halves. */
typedef struct {
  matrix transposed[2]; /* A and B, on the left side */
  dense_problem problem;
  source sources[2];
  eigenbasis parts[2];
  size_t count;
} full_side;

/* Zeroed at first. */
typedef struct {
  full_side at[SIDES];
} full_vectors;

/* Rough seconds for one side, at so many bits. */
double full_vectors_seconds(const pencil *p, bool definite, long bits);

/* For the first `sides` sides of the clusters. Declines if LAPACK's vectors are of no use, or if
   memory is short. */
status full_vectors_init(full_vectors *f, task *t, const pencil *p, bool definite, int sides,
                         long bits, const cluster_list *clusters);
void full_vectors_clear(full_vectors *f);

/* Fills in e, whose layout keeps all rows. A multiple eigenvalue must be known to be one, and not
   to be defective. The check run is the main one, moved by its error. */
status full_vectors_solve(eigenspace *e, const full_vectors *f, const target *at);

#endif
