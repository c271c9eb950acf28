/* The simple eigenvalues of a full matrix as the roots of its polynomial in floating point. */
#ifndef MATRIXLESS_REDUCED_H
#define MATRIXLESS_REDUCED_H

#include "dense/polynomial.h"
#include "method/enclosures.h"

/* Zeroed at first. */
typedef struct {
  dense_polynomial polynomial;
  size_t first; /* of its eigenvalues among the enclosures */
  long settled; /* the bits to which the polynomial vouches for them, or 0 */
} reduced;

/* The problem has no B, and is borrowed. All multiple eigenvalues are among the enclosures. */
status reduced_init(reduced *r, const enclosures *h, const dense_problem *whole);
void reduced_clear(reduced *r);

/* Encloses the others, with more bits until they meet the goal. Declines once that would take over
   so many rough seconds, or if memory is short. */
status reduced_solve(reduced *r, enclosures *h, goal g, double seconds);

/* Rough seconds for a first attempt. */
double reduced_seconds(const dense_problem *whole, long bits);

#endif
