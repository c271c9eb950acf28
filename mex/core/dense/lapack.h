/* LAPACK and the BLAS on blocks. None can be interrupted. The routines that return a status
   decline if LAPACK fails, or if a result is not finite. */
#ifndef MATRIXLESS_LAPACK_H
#define MATRIXLESS_LAPACK_H

#include "dense/block.h"

/* OpenBLAS rounds differently for each number of threads, so it is kept to one between these two
   calls, and task_for spreads the work. Declines if the BLAS would lack memory for its buffers.
   *threads starts at zero. */
status lapack_enter(int *threads, task *t);
void lapack_leave(const int *threads);

#define LAPACK_SCOPE(t)                                                                            \
  SCOPED(lapack_leave) int blas_threads = 0;                                                       \
  TRY(lapack_enter(&blas_threads, t))

/* Whether the BLAS is known to sum a product in blocks, as OpenBLAS does. The reference BLAS adds
   one term after another, and equal terms then round the same way each time. */
bool lapack_sums_in_blocks(void);

/* c = a b + keep c, or the same with the conjugate transpose of a. */
void lapack_multiply(block c, block a, bool adjoint, block b, double keep);

/* The same without c, in pieces with a poll before each. */
status lapack_multiply_polled(block c, block a, bool adjoint, block b, const task *t);

/* Rough seconds for so many multiply-adds within large products. */
static inline double lapack_product_seconds(double terms, size_t parts) {
  return 5e-11 * terms * (double)(parts * parts);
}

status lapack_invert(block a, task *t);

/* Replaces b by the solution of a x = b. a is real and positive definite, is given by its lower
   triangle, and is overwritten. */
status lapack_solve_definite(double *b, block a, const task *t);

/* Replaces a, which owns its numbers, by the inverse of b times a. */
status lapack_divide(block *a, block b, task *t);

/* Replaces a by the matrix with the entries a(i,j) 2^(exponents[j] - exponents[i]), whose rows and
   columns have like norms. */
status lapack_balance(int *exponents, block a, task *t);

/* The eigenvalues of a Hermitian matrix, rising; or if b has numbers, those of a pencil, with
   vectors in place of a that are orthonormal under b. Both matrices are overwritten. */
status lapack_hermitian(double complex *values, block a, block b, task *t);

/* The eigenvalues alone, from the lower triangles of bands, whose diagonals are the rows of a and
   of b. */
status lapack_hermitian_band(double *values, block a, block b, task *t);

/* The eigenvalues of any matrix, which is overwritten, and its right vectors if `vectors` has
   numbers. Of a real matrix, a complex value is followed by its conjugate, and their two columns
   hold the real and the imaginary part of the first one's vector. Each vector has the norm 1. */
status lapack_general(double complex *values, block vectors, block a, task *t);

#endif
