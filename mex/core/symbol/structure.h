/* Exact tests for what a diagonal similarity, a[i] -> a[i] r^(i-p), can make of a band whose
   offsets have no common divisor. */
#ifndef MATRIXLESS_STRUCTURE_H
#define MATRIXLESS_STRUCTURE_H

#include "number/exact.h"

/* Applies the similarity that makes every coefficient real, if the band is narrow and there is one.
 */
void structure_make_real(exact_vec *a, int p);

/* Whether some r > 0 makes the band Hermitian; if so, `square` is r^2, which is rational. */
status structure_hermitian(bool *hermitian, mpq_ptr square, task *t, const exact_vec *a, int p);

#endif
