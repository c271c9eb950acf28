/* LAPACK's eigenvectors X of a pencil as a basis, with the way to coordinates in it: Y, which is
   near the inverse of B X. A real pencil keeps both real, as lapack_general describes. */
#ifndef MATRIXLESS_DENSE_BASIS_H
#define MATRIXLESS_DENSE_BASIS_H

#include "dense/source.h"

/* Zeroed at first. */
typedef struct {
  size_t n;
  double complex *values;
  block right;       /* X; no column has a norm over 1 */
  block left;        /* Y; or no numbers, if it is `stretch` times the conjugate transpose of X */
  double stretch;    /* a power of two */
  double *condition; /* the norm of each left vector */
} basis;

/* Also balances an exact source, and scales it so that neither an eigenvalue nor the norm of a row
   exceeds 1. Declines if B is singular in doubles, or X so nearly that it vouches for no
   eigenvalue. */
status basis_init(basis *e, task *t, source *s);

/* The same for one matrix in doubles, which it takes over. */
status basis_of_matrix(basis *e, task *t, block *a);

void basis_clear(basis *e);

/* 1 or -1 for the first or the second of a real pencil's conjugate pair, and else 0. */
static inline int basis_side(const basis *e, size_t i) {
  return e->right.parts == 2 ? 0 : (cimag(e->values[i]) > 0) - (cimag(e->values[i]) < 0);
}

static inline size_t basis_conjugate(const basis *e, size_t i) {
  return (size_t)((ptrdiff_t)i + basis_side(e, i));
}

/* Turns the squared norms of the rows of a product with Y into the norms of its rows along the
   eigenvectors. */
void basis_row_norms(double *squares, const basis *e);

/* Some neighbouring eigenvalues. Unless the basis is orthonormal, they must be all. */
typedef struct {
  size_t first, end;
} basis_range;

/* z = Y r, in those rows. */
status basis_resolve(block z, const basis *e, block r, basis_range rows, const task *t);

/* Column k of z is what basis_resolve made of a vector that goes with the eigenvalue i; for a pair,
   it and its neighbour hold the two parts. This gives its coordinates along the eigenvectors. */
void basis_read(double complex *coordinates, const basis *e, block z, size_t k, size_t i,
                basis_range rows);

/* The reverse, for the first of a pair or a single eigenvalue: X z is then that vector. */
void basis_write(block z, size_t k, size_t i, const basis *e, const double complex *coordinates);

#endif
