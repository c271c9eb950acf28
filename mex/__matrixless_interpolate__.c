/* [lambda, err] = __matrixless_interpolate__ (call, C, alpha, n, j): columns; err is in doubles. */
#include "base/bounds.h"
#include "expansion/interpolate.h"
#include "gateway/samples.h"

static status run(gateway *g) {
  int64_t alpha = 0;
  int64_t n = 0;
  indices set;
  TRY(gateway_integer(&alpha, g, g->in[1], "ALPHA (the rows of C, less one)", 0, MAX_ALPHA));
  TRY(gateway_integer(&n, g, g->in[2], "N", 1, MAX_ORDER));
  TRY(gateway_indices(&set, g, g->in[3], n));

  /* The outputs come first, because making them may throw. */
  samples doubles = {{NULL, NULL}, 0};
  double *error = NULL;
  if (g->bits == 0 && !mxIsDouble(g->in[0]))
    return TASK_FAIL(g->task, STATUS_INVALID, "C must be doubles unless there is a Precision");
  if (g->bits == 0)
    TRY(samples_create(&doubles, g, 0, set.count, mxIsComplex(g->in[0])));
  if (g->outputs > 1)
    TRY(gateway_doubles(&error, g, 1, set.count, 1));

  SCOPED(vec_clear) vec c = {0};
  SCOPED(vec_clear) vec precise = {0};
  TRY(samples_read(&c, g, g->in[0], "C"));
  if (c.count == 0 || c.count % (size_t)(alpha + 1) != 0)
    return TASK_FAIL(g->task, STATUS_INVALID, "C must have ALPHA + 1 rows, and a column at least");
  const interpolated out = {g->bits ? &precise : NULL, doubles.part[0], doubles.part[1], error};
  TRY(interpolate_eigenvalues(&out, g->task, &c, (int)alpha, n, &set, gateway_bits(g)));
  return g->bits ? numbers_return(g, 0, &precise, set.count, 1, g->bits) : STATUS_OK;
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  gateway_run(nlhs, plhs, nrhs, prhs, 4, 4, run);
}
