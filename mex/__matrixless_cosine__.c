/* ghat = __matrixless_cosine__ (call, c0): a column. */
#include "base/memory.h"
#include "expansion/cosine.h"
#include "gateway/samples.h"

enum {
  /* Up to here multiprecision takes milliseconds, and gets the last digit of doubles right. */
  SHORT_GRID = 511,
  /* For each point, with what FFTW takes at an awkward length: it aborts if that is not there. */
  TRANSFORM_BYTES = 512
};

/* Through Octave's FFTW. A throw on Ctrl-C loses nothing, as all memory here is Octave's. */
static status in_doubles(gateway *g, const samples *c0) {
  samples ghat;
  TRY(memory_check(g->task, (double)c0->count * TRANSFORM_BYTES));
  TRY(samples_create(&ghat, g, 0, c0->count, c0->part[1] != NULL));
  for (int part = 0; part < 2 && c0->part[part]; part++) {
    mxArray *arguments[] = {mxCreateString("fft"),
                            mxCreateDoubleMatrix(2 * ((mwSize)c0->count + 1), 1, mxREAL)};
    int exponent = 0;
    cosine_extend(mxGetPr(arguments[1]), &exponent, c0->part[part], c0->count);
    mxArray *transform = NULL;
    mexCallMATLAB(1, &transform, 2, arguments, "builtin");
    TRY(cosine_collect(ghat.part[part], g->task, mxGetPr(transform), exponent, c0->count));
    mxDestroyArray(transform);
    mxDestroyArray(arguments[1]);
  }
  return STATUS_OK;
}

static status run(gateway *g) {
  if (g->bits == 0 && mxGetNumberOfElements(g->in[0]) > SHORT_GRID) {
    samples view;
    const status viewed = samples_view(&view, g, g->in[0], "C0");
    if (viewed != STATUS_DECLINED)
      return viewed == STATUS_OK ? in_doubles(g, &view) : viewed;
  }
  SCOPED(vec_clear) vec c0 = {0};
  SCOPED(vec_clear) vec ghat = {0};
  TRY(samples_read(&c0, g, g->in[0], "C0"));
  if (c0.count == 0)
    return TASK_FAIL(g->task, STATUS_INVALID, "C0 must not be empty");
  TRY(cosine_coefficients(&ghat, g->task, &c0, gateway_bits(g)));
  return numbers_return(g, 0, &ghat, ghat.count, 1, g->bits);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  gateway_run(nlhs, plhs, nrhs, prhs, 1, 1, run);
}
