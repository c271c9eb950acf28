/* Arrays of numbers between Octave and the core. An array comes in as full doubles, real or
   complex; as the stored form of an mparray (docs/mparray.md); or, where said, as a cell of text.
 */
#ifndef MATRIXLESS_NUMBERS_H
#define MATRIXLESS_NUMBERS_H

#include "gateway/gateway.h"
#include "number/exact.h"

/* Reads doubles or a stored form in column order, without rounding: each element has the array's
   own precision, 53 bits for doubles. NaN and Inf are let through. */
status numbers_read(vec *out, gateway *g, const mxArray *a, const char *name);

/* Reads doubles, a stored form or text at their exact values. They must be finite, and within
   MAX_COEFFICIENT_EXPONENT. */
status numbers_read_exact(exact_vec *out, gateway *g, const mxArray *a, const char *name);

/* Makes output `position` from v, rounded to nearest: a stored form of `bits` bits, or doubles if
   bits is 0. It is real if every imaginary part is zero. A finite value that overflows a double is
   STATUS_TOO_LARGE. */
status numbers_return(gateway *g, int position, const vec *v, size_t rows, size_t columns,
                      long bits);

#endif
