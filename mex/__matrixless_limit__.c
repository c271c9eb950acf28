/* g = __matrixless_limit__ (call, "g", vc, vr, theta)
   z = __matrixless_limit__ (call, "arcs", vc, vr) */
#include "gateway/form.h"
#include "gateway/numbers.h"
#include "gateway/spectrum.h"
#include "symbol/arcs.h"

#include <string.h>

static status spectral_function(vec *values, gateway *g, coefficients f) {
  SCOPED(vec_clear) vec theta = {0};
  TRY(numbers_read(&theta, g, g->in[3], "THETA"));
  double closest = 0;
  for (size_t i = 0; i < theta.count; i++) {
    TRY(task_poll(g->task));
    const double closeness = spectral_closeness(RE(theta.at[i]));
    if (isnan(closeness) || !cx_is_real(theta.at[i]))
      return TASK_FAIL(g->task, STATUS_INVALID, "THETA must be real, and from 0 to pi");
    closest = fmin(closest, closeness);
  }
  SCOPED(spectral_close) spectral function = {0};
  TRY(spectral_open(&function, g->task, f, closest));
  TRY(vec_reset(values, g->task, theta.count, gateway_bits(g)));
  return spectral_values(values, &function, &theta);
}

static status body(gateway *g) {
  char job[FORM_WORD_SIZE];
  form_word(job, g->in[0]);
  if (strcmp(job, g->inputs == 4 ? "g" : "arcs") != 0)
    return TASK_FAIL(g->task, STATUS_INVALID, "unknown job for an internal function");
  SCOPED(spectrum_clear_band) band b = {0};
  SCOPED(vec_clear) vec values = {0};
  TRY(spectrum_read_band(&b, g, 1));
  const coefficients f = {&b.column, &b.row};
  TRY(g->inputs == 4 ? spectral_function(&values, g, f)
                     : arcs_trace(&values, g->task, f, gateway_bits(g)));
  return numbers_return(g, 0, &values, values.count, 1, g->bits);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  gateway_run(nlhs, plhs, nrhs, prhs, 3, 4, body);
}
