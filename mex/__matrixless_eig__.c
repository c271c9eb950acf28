/* [lambda, info] = __matrixless_eig__ (call, n, vc, vr, j, must_be_real)
   [lambda, info] = __matrixless_eig__ (call, A, B, j), for saved forms of a toepmatrix; A may be a
   full matrix of doubles */
#include "gateway/spectrum.h"

#include <float.h>
#include <stdio.h>

static mxArray *describe(const report *how) {
  const char *fields[] = {"method", "precision", "error", "proved"};
  char method[64];
  (void)snprintf(method, sizeof method, "%s%s", how->method,
                 how->interpolated ? ", interpolated" : "");
  const double error = isinf(how->error) ? 0 : fmax(exp2(how->error), DBL_MIN);
  mxArray *info = mxCreateStructMatrix(1, 1, sizeof fields / sizeof *fields, fields);
  mxSetField(info, 0, "method", mxCreateString(method));
  mxSetField(info, 0, "precision", mxCreateDoubleScalar((double)how->precision));
  mxSetField(info, 0, "error", mxCreateDoubleScalar(error));
  mxSetField(info, 0, "proved", mxCreateLogicalScalar(!how->estimated));
  return info;
}

static status body(gateway *g) {
  SCOPED(spectrum_clear_band) band f = {0};
  SCOPED(spectrum_clear_pencil) pencil p = {0};
  SCOPED(solver_close) solver s = {0};
  request r;
  indices set;
  report how;
  int64_t must_be_real = 0;
  if (g->inputs == 5) {
    TRY(gateway_integer(&must_be_real, g, g->in[4], "must_be_real", 0, 1));
    TRY(spectrum_read(&r, &f, &set, &how, g));
  } else {
    TRY(spectrum_read_pencil(&r, &p, &set, &how, g));
  }
  r.whole = must_be_real;
  if (set.count > 0 || must_be_real)
    TRY(solver_open(&s, &r));
  if (must_be_real)
    TRY(solver_require_real(&s));
  TRY(spectrum_return(g, &s, &set));
  g->out[1] = describe(&how);
  return STATUS_OK;
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  gateway_run(nlhs, plhs, nrhs, prhs, 3, 5, body);
}
