#include "gateway/samples.h"

#include "base/bounds.h"
#include "base/memory.h"

#include <math.h>

/* Room for all that can come of coefficients within their own limit. */
enum { MAX_EXPONENT = 2 * MAX_COEFFICIENT_EXPONENT };

static status not_finite(gateway *g, const char *name) {
  return TASK_FAIL(g->task, STATUS_INVALID, "%s holds NaN or Inf; give finite numbers", name);
}

static status check_part(gateway *g, mpfr_srcptr x, const char *name) {
  if (!mpfr_number_p(x))
    return not_finite(g, name);
  if (!mpfr_zero_p(x) && mpfr_get_exp(x) > MAX_EXPONENT)
    return TASK_FAIL(g->task, STATUS_TOO_LARGE, "%s holds a number past 2^%d; scale it down", name,
                     MAX_EXPONENT);
  return STATUS_OK;
}

status samples_read(vec *out, gateway *g, const mxArray *a, const char *name) {
  TRY(numbers_read(out, g, a, name));
  for (size_t i = 0; i < out->count; i++) {
    TRY(check_part(g, RE(out->at[i]), name));
    TRY(check_part(g, IM(out->at[i]), name));
  }
  return STATUS_OK;
}

status samples_view(samples *view, gateway *g, const mxArray *a, const char *name) {
  if (!mxIsDouble(a) || mxIsSparse(a))
    return STATUS_DECLINED;
  const size_t count = (size_t)mxGetNumberOfElements(a);
  const bool is_complex = mxIsComplex(a);
  /* A range is stored only now, and a complex array is split. */
  TRY(memory_check(g->task, (double)count * sizeof(double) * (1 + is_complex)));
  *view = (samples){{mxGetPr(a), is_complex ? mxGetPi(a) : NULL}, count};
  for (int part = 0; part < 2 && view->part[part]; part++)
    for (size_t i = 0; i < count; i++)
      if (!isfinite(view->part[part][i]))
        return not_finite(g, name);
  return STATUS_OK;
}

status samples_create(samples *view, gateway *g, int position, size_t count, bool is_complex) {
  *view = (samples){{NULL, NULL}, count};
  if (!is_complex)
    return gateway_doubles(&view->part[0], g, position, count, 1);
  /* Octave interleaves the parts into a copy on the way out. */
  TRY(memory_check(g->task, 4 * (double)count * sizeof(double)));
  g->out[position] = mxCreateDoubleMatrix((mwSize)count, 1, mxCOMPLEX);
  view->part[0] = mxGetPr(g->out[position]);
  view->part[1] = mxGetPi(g->out[position]);
  return STATUS_OK;
}
