/* The exact matrices that the dense route starts from, and the copies of them that it works on. */
#ifndef MATRIXLESS_SOURCE_H
#define MATRIXLESS_SOURCE_H

#include "dense/fixed.h"
#include "dense/problem.h"

/* A pencil that stays the same when its rows and columns are reversed acts separately on even and
   on odd vectors, and so has two halves. One that turns into its conjugate, as a Hermitian Toeplitz
   matrix does, has a real form. */
typedef enum { SOURCE_WHOLE, SOURCE_EVEN, SOURCE_ODD, SOURCE_REAL } source_form;

static inline bool source_is_half(source_form form) {
  return form == SOURCE_EVEN || form == SOURCE_ODD;
}

/* SOURCE_EVEN stands for both halves. */
source_form source_best_form(const dense_problem *p);

/* The doubles in a number of that form. */
size_t source_parts(const dense_problem *p, source_form form);

/* About the binary exponent of the largest entry, after the tilt. */
long source_largest(const matrix *a, double tilt);

/* Whether the matrix equals its conjugate transpose. */
status source_is_hermitian(bool *hermitian, task *t, const matrix *a);

/* One form of the problem, after a similarity and a scaling by powers of two. Zeroed at first. */
typedef struct {
  const dense_problem *problem;
  source_form form;
  const fixed *given;    /* or NULL; it stands in place of the problem */
  log2_size uncertainty; /* of a given matrix, in norm */
  bool hermitian, pencil;
  size_t n, parts;
  long *balance; /* entry (i, j) is multiplied by 2^(balance[j] - balance[i]) */
  long scale[2]; /* and A and B are divided by these powers of two */
} source;

/* At first the scales bring the largest entries near 1. */
status source_init(source *s, task *t, const dense_problem *p, source_form form);

/* The same for a matrix that has been computed. It is borrowed. */
status source_of_fixed(source *s, task *t, const fixed *a, log2_size uncertainty);

void source_clear(source *s);
void source_swap(source *a, source *b);

/* Whether its eigenvectors are orthonormal. */
static inline bool source_is_normal(const source *s) {
  return s->hermitian && !s->pencil;
}

/* Balances a whole source without a B, and its copy in doubles. */
status source_balance(source *s, task *t, block a);

/* Sets `better` to such a source, once balanced and scaled, after the similarity of balance.h.
   Declines if that is too slight to matter. */
status source_rebalance(source *better, task *t, const source *s);

/* An eigenvalue of the source times 2 to this power is one of the problem. */
static inline long source_exponent(const source *s) {
  return (s->given ? 0 : s->problem->exponent) + s->scale[0] - s->scale[1];
}

/* How far the source may be from the matrix that it stands for, once balanced and scaled. */
log2_size source_noise(const source *s);

/* A (which = 0) or B (1), in fixed point. */
status source_load(fixed *out, task *t, const source *s, int which, fixed_format f);

/* About how many planes of that are not zero. */
int source_planes(const source *s, fixed_format f);

/* The dimension of the null space of A, as primes near 2^31 show it. A prime can only err towards
   more, and does so about once in 2^31 times. With `defective`, which takes longer and allows no B,
   it is the multiplicity of the eigenvalue 0 instead. */
status source_zeros(size_t *zeros, task *t, const source *s, bool defective);

#endif
