/* The finite arrays that the paper's method takes, and the doubles that it returns. */
#ifndef MATRIXLESS_SAMPLES_H
#define MATRIXLESS_SAMPLES_H

#include "gateway/numbers.h"

/* numbers_read, for finite numbers of a size that no later step can overflow. */
status samples_read(vec *out, gateway *g, const mxArray *a, const char *name);

/* Full doubles, borrowed from an Octave array. part[1] is NULL if they are real. */
typedef struct {
  double *part[2];
  size_t count;
} samples;

/* The finite doubles of a, not to be written to. STATUS_DECLINED if a is of another type. */
status samples_view(samples *view, gateway *g, const mxArray *a, const char *name);

/* Makes output `position` a column to be filled through *view. It may throw, as gateway_doubles. */
status samples_create(samples *view, gateway *g, int position, size_t count, bool is_complex);

#endif
