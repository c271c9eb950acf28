/* Cyclic convolution in multiprecision, by the fast Fourier transform. */
#ifndef MATRIXLESS_CONVOLVE_H
#define MATRIXLESS_CONVOLVE_H

#include "number/vec.h"

/* a[k] becomes sum_j a[j] b[(k - j) mod size], and b is overwritten. Both have one precision and
   one size, a power of two from 2 up. The error is a few log2(size) roundings of |a|_2 |b|_1. */
status convolve_cyclic(vec *a, vec *b, task *t);

#endif
