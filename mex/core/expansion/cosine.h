/* The paper's Algorithm 2: the n0 cosine coefficients that meet c0 on theta_j = j pi / (n0 + 1).

   With a_k = sum_j c0_j cos (k theta_j) / (n0 + 1), they are ghat_k = a_k - a_last, where `last` is
   whichever of n0 and n0 + 1 has the parity of k. docs/expansion.md derives this. */
#ifndef MATRIXLESS_COSINE_H
#define MATRIXLESS_COSINE_H

#include "number/vec.h"

/* In O(n0 log n0) operations, with an error under 2^(1-bits) max |c0|. c0 is finite, not empty. */
status cosine_coefficients(vec *ghat, task *t, const vec *c0, long bits);

/* The same in doubles, for one real part, around a Fourier transform that the caller provides.
   cosine_extend makes the 2 (n0 + 1) values to transform, scaled by 2^-*exponent, and
   cosine_collect takes the real part of their transform. */
void cosine_extend(double *even, int *exponent, const double *c0, size_t n0);
status cosine_collect(double *ghat, task *t, const double *transform, int exponent, size_t n0);

#endif
