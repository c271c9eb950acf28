/* g = __matrixless_series__ (call, ghat, theta): a column. */
#include "expansion/series.h"
#include "gateway/samples.h"

static status in_doubles(gateway *g) {
  samples ghat;
  samples theta;
  samples sum;
  TRY(samples_view(&ghat, g, g->in[0], "GHAT"));
  TRY(samples_view(&theta, g, g->in[1], "THETA"));
  if (ghat.count == 0 || theta.part[1])
    return STATUS_DECLINED;
  TRY(samples_create(&sum, g, 0, theta.count, ghat.part[1] != NULL));
  for (int part = 0; part < 2 && ghat.part[part]; part++)
    TRY(series_evaluate_doubles(sum.part[part], g->task, ghat.part[part], ghat.count, theta.part[0],
                                theta.count));
  return STATUS_OK;
}

static status run(gateway *g) {
  const status quick = g->bits == 0 ? in_doubles(g) : STATUS_DECLINED;
  if (quick != STATUS_DECLINED)
    return quick;
  SCOPED(vec_clear) vec ghat = {0};
  SCOPED(vec_clear) vec theta = {0};
  SCOPED(vec_clear) vec sum = {0};
  TRY(samples_read(&ghat, g, g->in[0], "GHAT"));
  TRY(samples_read(&theta, g, g->in[1], "THETA"));
  if (ghat.count == 0)
    return TASK_FAIL(g->task, STATUS_INVALID, "GHAT must not be empty");
  if (!vec_is_real(&theta))
    return TASK_FAIL(g->task, STATUS_INVALID, "THETA must be real");
  TRY(series_evaluate(&sum, g->task, &ghat, &theta, gateway_bits(g)));
  return numbers_return(g, 0, &sum, sum.count, 1, g->bits);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  gateway_run(nlhs, plhs, nrhs, prhs, 2, 2, run);
}
