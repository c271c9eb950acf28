/* The diagonal similarity that makes a matrix least in Frobenius's norm, and so nearest to normal.
   LAPACK's balancing has the same aim, but stops once no single row gains. It therefore misses a
   slow drift along the diagonal, which is what ruins a chain that hops more one way than the other.
 */
#ifndef MATRIXLESS_BALANCE_H
#define MATRIXLESS_BALANCE_H

#include "dense/block.h"

/* Entry (i, j) is to be multiplied by 2^(exponents[j] - exponents[i]). The largest entry is near 1.
 */
status balance_find(double *exponents, task *t, block a);

/* The largest less the least. */
double balance_spread(const double *exponents, size_t n);

#endif
