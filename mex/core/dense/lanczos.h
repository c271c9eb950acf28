/* From Hessenberg to tridiagonal form, by a triangular similarity. That is not unitary, and nothing
   here bounds what it does to errors; the caller compares two runs. */
#ifndef MATRIXLESS_LANCZOS_H
#define MATRIXLESS_LANCZOS_H

#include "dense/fixed.h"

/* Where entry (i, j) of a tridiagonal matrix lies in a list of 3 n numbers. */
static inline size_t lanczos_place(size_t i, size_t j) {
  return 2 * i + j + 1;
}

/* h is upper Hessenberg with a norm of at most 1, and is taken as reduced from a generic first
   vector. Each entry of each product is shaken by up to 2^noise, which must not be under the
   rounding of the format. */
status lanczos_reduce(vec *tridiagonal, task *t, fixed h, log2_size noise);

/* Rough seconds for that. */
double lanczos_seconds(size_t n, size_t parts, fixed_format f);

#endif
