/* The limiting spectrum: the values at which the two middle roots have the same modulus. */
#ifndef MATRIXLESS_ARCS_H
#define MATRIXLESS_ARCS_H

#include "symbol/symbol.h"

/* Points along each arc from end to end, with a NaN between arcs. */
status arcs_trace(vec *out, task *t, coefficients f, mpfr_prec_t prec);

#endif
