/* Long runs of eigenvalues in doubles; solver_doubles in solver.h is the way in. */
#ifndef MATRIXLESS_TABULATE_H
#define MATRIXLESS_TABULATE_H

#include <stddef.h>

/* So many doubles stay in the cache between being written and being checked. */
enum { TABULATE_CHUNK = 32768 };

/* Makes approximations of a non-decreasing sequence non-decreasing. None ends further from its true
   value than the worst of them was. */
void tabulate_keep_order(double *values, size_t count);

#endif
