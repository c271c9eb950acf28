/* xi = __matrixless_grid__ (call, n, vc, vr, j) */
#include "gateway/spectrum.h"

static status body(gateway *g) {
  SCOPED(spectrum_clear_band) band f = {0};
  SCOPED(spectral_close) spectral function = {0};
  SCOPED(solver_close) solver s = {0};
  request r;
  indices set;
  report how;
  TRY(spectrum_read(&r, &f, &set, &how, g));
  TRY(spectral_open(&function, g->task, r.f, -log2((double)r.n)));
  r.grid = &function;
  TRY(solver_open(&s, &r));
  return spectrum_return(g, &s, &set);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  gateway_run(nlhs, plhs, nrhs, prhs, 4, 4, body);
}
