/* Householder's reduction to Hessenberg form, in fixed point. That of a Hermitian matrix is
   tridiagonal. */
#ifndef MATRIXLESS_HOUSEHOLDER_H
#define MATRIXLESS_HOUSEHOLDER_H

#include "dense/source.h"

/* The format that keeps householder_error under 2^allowed. */
fixed_format householder_format(const source *s, log2_size allowed);

/* The result is similar to a matrix about this near the source, in norm. */
log2_size householder_error(const source *s, fixed_format f);

/* The matrix has a norm of at most 1. Nothing is left defined over the diagonal of a Hermitian one.
   Any other is reduced from a random first vector, which has a share in every eigenvector. */
status householder_reduce(fixed a, task *t, bool hermitian);

/* Rough seconds for that. */
double householder_seconds(const source *s, fixed_format f);

#endif
