/* The cosine series ghat_0 + 2 sum ghat_k cos (k theta), by Clenshaw's recurrence. That can lose a
   factor terms^2, so it runs with as many bits more. All input is finite, and theta is real. */
#ifndef MATRIXLESS_SERIES_H
#define MATRIXLESS_SERIES_H

#include "number/vec.h"

/* Makes g hold the sum at each theta, with an error far under 2^-bits sum |ghat|. */
status series_evaluate(vec *g, task *t, const vec *ghat, const vec *theta, long bits);

/* The same for real doubles, in pairs of doubles and vector instructions. STATUS_DECLINED where the
   series is too long for those, or too near the ends of their range. */
status series_evaluate_doubles(double *g, task *t, const double *ghat, size_t terms,
                               const double *theta, size_t count);

#endif
