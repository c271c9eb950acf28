/* What every MEX entry point shares: running the core under Octave, and plain arguments. A gateway
   trusts nothing that it is given, since users can call it directly. */
#ifndef MATRIXLESS_GATEWAY_H
#define MATRIXLESS_GATEWAY_H

#include "base/indices.h"
#include "base/task.h"

#include <mex.h>

enum { GATEWAY_MAX_OUTPUTS = 4 };

typedef struct {
  task *task;
  long bits; /* of the result; 0 asks for doubles */
  int inputs;
  const mxArray *const *in;
  int outputs; /* how many the caller takes; at least 1 */
  mxArray *out[GATEWAY_MAX_OUTPUTS];
} gateway;

/* The whole of a mexFunction. The first argument is a struct with the fields `name` (the public
   function, for messages), `bits`, and `progress` (seconds to wait before showing it, or Inf); an
   `order` names the level in the progress line. From `least` to `most` more follow, which body
   finds in g->in. Body returns a status and never throws; once it has released everything, a
   failure or Ctrl-C becomes Octave's. */
void gateway_run(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[], int least, int most,
                 status (*body)(gateway *g));

/* The bits of a result, doubles included. */
long gateway_bits(const gateway *g);

/* The value of a real scalar double, or NaN for anything else. */
double gateway_scalar(const mxArray *a);

/* Whether a is a full, real array of doubles. NULL is not. */
bool gateway_is_real(const mxArray *a);

/* The field of a scalar struct, or NULL if a is anything else or lacks it. */
const mxArray *gateway_field(const mxArray *a, const char *name);

/* A whole number given as a double: invalid under `least`, too large over `most`. */
status gateway_integer(int64_t *value, gateway *g, const mxArray *a, const char *name,
                       int64_t least, int64_t most);

/* Indices within 1 to n: strictly increasing doubles, or a struct with `first`, `step`, `count`. */
status gateway_indices(indices *set, gateway *g, const mxArray *a, int64_t n);

/* Makes output `position` a real rows x columns array to be filled through *data. Octave takes it
   over without a copy. Call this before taking other memory: it may throw on Ctrl-C. */
status gateway_doubles(double **data, gateway *g, int position, size_t rows, size_t columns);

#endif
