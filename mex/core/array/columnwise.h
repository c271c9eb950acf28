/* Work along one dimension of a stored array, counted from 0. Whatever the dimension, a vector that
   runs along it is called a column here. The caller makes the results, at the array's precision. */
#ifndef MATRIXLESS_COLUMNWISE_H
#define MATRIXLESS_COLUMNWISE_H

#include "array/stored.h"

/* The sum or product of each column, carried with guard bits and rounded once. If the result is as
   long as x along dim, it gets every partial result. */
status columnwise_fold(const stored *result, task *t, const stored *x, size_t dim, bool product);

/* Sorts each column, stably, as Octave does: complex arrays by modulus and then argument, NaN as
   the largest. `index` gets the place in its column, from 1, that each element came from. */
status columnwise_sort(const stored *result, double *index, task *t, const stored *x, size_t dim,
                       bool descending);

/* The first of the smallest or largest elements of each column, in that order, and its
   place. NaN counts only if there is nothing else. */
status columnwise_extreme(const stored *result, double *index, task *t, const stored *x, size_t dim,
                          bool largest);

#endif
