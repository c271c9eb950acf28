/* All eigenvectors of one source, refined from LAPACK's. A crowd becomes a matrix of its own, whose
   vectors are found in the same way, and combine those that span it. */
#ifndef MATRIXLESS_EIGENBASIS_H
#define MATRIXLESS_EIGENBASIS_H

#include "dense/estimates.h"
#include "dense/source.h"

typedef struct {
  log2_size aim; /* for the errors of the entries */
  log2_size gap; /* eigenvalues that are nearer to each other need not be parted */
  bool multiple; /* a basis is wanted of those that are not */
} eigenbasis_goal;

/* Zeroed at first. A real source has real columns: the vector of an eigenvalue over the real axis
   has its real part in its own, and its imaginary part in that of the conjugate. Eigenvalues that
   have not been parted are equal, and their vectors are a basis of their invariant subspace. */
typedef struct {
  estimates values; /* in the units of the problem, as the gap is */
  fixed x, bx;      /* the second only if there is a B; no column of x is longer than 2 */
  log2_size *error; /* of the entries of each vector; infinite if there is none */
  size_t *partner;  /* that other column, or else the own */
} eigenbasis;

/* The source gets its balance and its scales. Declines if LAPACK's vectors are of no use. */
status eigenbasis_find(eigenbasis *e, task *t, source *s, eigenbasis_goal wanted);
void eigenbasis_clear(eigenbasis *e);

/* As basis_side. */
static inline int eigenbasis_side(const eigenbasis *e, size_t i) {
  return e->partner[i] == i ? 0 : mpfr_sgn(IM(e->values.values.at[i]));
}

#endif
