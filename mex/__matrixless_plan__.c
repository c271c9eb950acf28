/* bits = __matrixless_plan__ (call, n0, alpha, whole)

   The precision at which computeC first solves its levels, once their sizes are found possible.
   `whole` is 1 if all eigenvalues of a level will be held, else 0. */
#include "expansion/extrapolate.h"
#include "gateway/samples.h"

static status run(gateway *g) {
  int64_t n0 = 0;
  int64_t alpha = 0;
  int64_t whole = 0;
  TRY(gateway_integer(&n0, g, g->in[0], "N0", 1, MAX_ORDER));
  TRY(gateway_integer(&alpha, g, g->in[1], "ALPHA", 0, MAX_ALPHA));
  TRY(gateway_integer(&whole, g, g->in[2], "WHOLE", 0, 1));
  long working = 0;
  TRY(extrapolate_plan(&working, g->task, n0, (int)alpha, whole == 1, gateway_bits(g)));
  g->out[0] = mxCreateDoubleScalar((double)working);
  return STATUS_OK;
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  gateway_run(nlhs, plhs, nrhs, prhs, 3, 3, run);
}
