/* The characteristic polynomial of a full matrix in floating point, for those on which LAPACK's
   vectors are of no use. One reduction and one expansion, in O(n^3), make
   every later value O(n). All is done twice, the second time with the entries shaken, and the
   difference between the two polynomials estimates the error of the first. */
#ifndef MATRIXLESS_POLYNOMIAL_H
#define MATRIXLESS_POLYNOMIAL_H

#include "dense/source.h"
#include "determinant/factor.h"
#include "matrix/standard_form.h"

enum { POLYNOMIAL_PLAIN, POLYNOMIAL_SHAKEN, POLYNOMIAL_RUNS };

/* The bits of the two stages. The first pays for the condition of the eigenvalues, and the second
   for that and for the monomials. */
typedef struct {
  double reduction, expansion;
} polynomial_bits;

/* Zeroed at first. */
typedef struct {
  task *task;
  source source;
  standard_form form;
  bool centred;         /* the variable is mu, and not mu + shift; the caller may set this */
  int64_t below, above; /* the diagonals that are not zero */
  source halves[2];     /* if the matrix has them; they have its scale */
  vec reduced[2][POLYNOMIAL_RUNS]; /* tridiagonal, for the whole or for each half */
  polynomial_bits bits;
  factor at[POLYNOMIAL_RUNS]; /* det (mu - T), without the sizes of its coefficients */
} dense_polynomial;

/* For a problem without a B, which is borrowed. */
status dense_polynomial_init(dense_polynomial *p, task *t, const dense_problem *problem,
                             standard_form form);
void dense_polynomial_clear(dense_polynomial *p);

/* A guess of the bits that eigenvalues of so many need. */
polynomial_bits dense_polynomial_guess(const dense_problem *problem, long bits);

/* The reduction is kept unless it needs more bits. */
status dense_polynomial_compute(dense_polynomial *p, polynomial_bits bits);

/* Rough seconds for that, from scratch. */
double dense_polynomial_seconds(const dense_problem *problem, polynomial_bits bits);

/* The expansion of the shaken run is about this noisy, relative to its terms. */
log2_size dense_polynomial_noise(const dense_polynomial *p);

#endif
