/* The paper's Algorithm 1, once the eigenvalues are known. Level i has the order
   2^i (n0 + 1) - 1, and a column of C solves sum_k c_k h_i^k = lambda_i over the levels. */
#ifndef MATRIXLESS_EXTRAPOLATE_H
#define MATRIXLESS_EXTRAPOLATE_H

#include "base/bounds.h"
#include "number/vec.h"

/* The eigenvalues for some columns of C. A zeroed levels is empty. */
typedef struct {
  int64_t n0;
  int alpha;
  vec at[MAX_ALPHA + 1]; /* one for each level, all of one length */
  long bits;             /* the values are within 2^(1 - bits), relative to... */
  bool solved;           /* ...themselves if they are our solver's, else to the largest of them */
} levels;

void levels_clear(levels *data);

/* Refuses sizes past the limits or the memory, and sets *working to the precision at which to
   solve the levels first. With `whole`, all eigenvalues of a level are held at once. */
status extrapolate_plan(long *working, task *t, int64_t n0, int alpha, bool whole, long bits);

/* Makes c hold the alpha + 1 entries of each column in turn, and *error the largest relative error
   that the values' own errors can cause, up to 1.

   With solved values, each entry must be right to `bits` bits or be proved to lie under the floor
   of bounds.h, where it is 0. For a column that falls short, again[column] is the precision at
   which to solve it next, and it does not count in *error. Elsewhere again[column] is 0. */
status extrapolate_columns(vec *c, double *again, double *error, task *t, const levels *data,
                           long bits);

#endif
