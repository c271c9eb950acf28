/* The eigenvectors of a Hermitian matrix in doubles. These are LAPACK's stages, cut into pieces for
   task_for. The pieces depend on the order alone, and so the bits do not depend on the threads. */
#ifndef MATRIXLESS_HERMITIAN_H
#define MATRIXLESS_HERMITIAN_H

#include "dense/block.h"

/* The eigenvalues rise. The orthonormal vectors replace a, which owns its numbers. Declines if a
   result is not finite. */
status hermitian_vectors(double complex *values, block *a, task *t);

#endif
