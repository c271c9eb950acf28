/* Work along one dimension of a stored array, counted from 0. A lane is the vector that runs along
   it: a column if dim is 0. The caller makes the results, at the array's precision. */
#ifndef MATRIXLESS_LANES_H
#define MATRIXLESS_LANES_H

#include "number/stored.h"

/* The sum or product of each lane, carried with guard bits and rounded once. If the result is as
   long as x along dim, it gets every partial result. */
status lanes_fold(const stored *result, task *t, const stored *x, size_t dim, bool product);

/* Sorts each lane, stably, as Octave does: complex arrays by modulus and then argument, NaN as the
   largest. `index` gets the place in its lane, from 1, that each element came from. */
status lanes_sort(const stored *result, double *index, task *t, const stored *x, size_t dim,
                  bool descending);

/* The first of the smallest or largest elements of each lane, in that order, and its
   place. NaN counts only if there is nothing else. */
status lanes_extreme(const stored *result, double *index, task *t, const stored *x, size_t dim,
                     bool largest);

#endif
