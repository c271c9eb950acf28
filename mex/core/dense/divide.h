/* The eigenvectors of a real symmetric tridiagonal matrix in doubles, by divide and conquer. LAPACK
   solves the two halves, and they are joined on all threads. */
#ifndef MATRIXLESS_DIVIDE_H
#define MATRIXLESS_DIVIDE_H

#include "dense/block.h"

/* The diagonal becomes the eigenvalues, rising, and *vectors is filled. links[i] joins i and i + 1;
   it has room for n numbers, and is overwritten. Errors are relative to the norm, or to 1 if that
   is more. */
status divide_and_conquer(block *vectors, double *diagonal, double *links, size_t n, task *t);

#endif
