/* [C, error, again] = __matrixless_extrapolate__ (call, n0, levels, bits, solved)

   Columns of C from a cell with the eigenvalues of each level. expansion/extrapolate.h explains
   the other arguments and results. */
#include "expansion/extrapolate.h"
#include "gateway/samples.h"

static status read_levels(levels *data, gateway *g) {
  int64_t bits = 0;
  int64_t solved = 0;
  TRY(gateway_integer(&data->n0, g, g->in[0], "N0", 1, MAX_OUTPUT));
  TRY(gateway_integer(&bits, g, g->in[2], "BITS", MIN_BITS, MAX_BITS));
  TRY(gateway_integer(&solved, g, g->in[3], "SOLVED", 0, 1));
  const mxArray *cell = g->in[1];
  if (!mxIsCell(cell) || mxIsEmpty(cell) || mxGetNumberOfElements(cell) > MAX_ALPHA + 1)
    return TASK_FAIL(g->task, STATUS_INVALID, "LEVELS must be a cell of 1 to %d arrays",
                     MAX_ALPHA + 1);
  data->alpha = (int)mxGetNumberOfElements(cell) - 1;
  data->bits = (long)bits;
  data->solved = solved == 1;
  for (int i = 0; i <= data->alpha; i++) {
    TRY(samples_read(&data->at[i], g, mxGetCell(cell, i), "a level"));
    if (data->at[i].count != data->at[0].count)
      return TASK_FAIL(g->task, STATUS_INVALID, "LEVELS must hold arrays of one length");
  }
  return STATUS_OK;
}

static status run(gateway *g) {
  SCOPED(levels_clear) levels data = {0};
  TRY(read_levels(&data, g));
  const size_t columns = data.at[0].count;
  g->out[2] = mxCreateDoubleMatrix(1, (mwSize)columns, mxREAL);
  SCOPED(vec_clear) vec c = {0};
  double error = 0;
  TRY(extrapolate_columns(&c, mxGetPr(g->out[2]), &error, g->task, &data, gateway_bits(g)));
  g->out[1] = mxCreateDoubleScalar(error);
  return numbers_return(g, 0, &c, (size_t)data.alpha + 1, columns, g->bits);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  gateway_run(nlhs, plhs, nrhs, prhs, 4, 4, run);
}
