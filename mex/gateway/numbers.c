#include "gateway/numbers.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "gateway/form.h"
#include "number/text.h"

#include <float.h>
#include <math.h>

static status read_doubles(vec *out, gateway *g, const mxArray *a) {
  TRY(vec_reset(out, g->task, (size_t)mxGetNumberOfElements(a), DBL_MANT_DIG));
  if (out->count == 0)
    return STATUS_OK;
  const double *re = mxGetPr(a);
  const double *im = mxIsComplex(a) ? mxGetPi(a) : NULL;
  for (size_t i = 0; i < out->count; i++) {
    TRY(task_poll(g->task));
    mpc_set_d_d(out->at[i], re[i], im ? im[i] : 0, MPC_RNDNN);
  }
  return STATUS_OK;
}

status numbers_read(vec *out, gateway *g, const mxArray *a, const char *name) {
  if (a && mxIsDouble(a) && !mxIsSparse(a))
    return read_doubles(out, g, a);
  stored array;
  TRY(form_read(&array, g, a, name));
  TRY(vec_reset(out, g->task, array.count, array.bits));
  for (size_t i = 0; i < array.count; i++) {
    TRY(task_poll(g->task));
    TRY(stored_get(out->at[i], g->task, &array, i));
  }
  return STATUS_OK;
}

static status out_of_range(gateway *g, const char *name, size_t i) {
  return TASK_FAIL(g->task, STATUS_TOO_LARGE,
                   "%s(%zu) is outside 2^-%d to 2^%d in size; scale the matrix", name, i + 1,
                   MAX_COEFFICIENT_EXPONENT, MAX_COEFFICIENT_EXPONENT);
}

static bool is_in_range(mpfr_srcptr x) {
  return mpfr_zero_p(x) || (mpfr_get_exp(x) > -MAX_COEFFICIENT_EXPONENT &&
                            mpfr_get_exp(x) <= MAX_COEFFICIENT_EXPONENT + 1);
}

static bool is_rational_in_range(mpq_srcptr q) {
  MPFR_DECL_INIT(x, MPFR_PREC_MIN);
  mpfr_set_q(x, q, MPFR_RNDZ);
  return is_in_range(x);
}

/* Short input can have a long exact value, so memory is checked as it is used: *unchecked counts
   the bytes taken since it last was. */
static status account(double *unchecked, gateway *g, const exact *x) {
  static const double INTERVAL = 0x1p24;
  *unchecked += (double)((mpz_size(mpq_numref(x->re)) + mpz_size(mpq_denref(x->re)) +
                          mpz_size(mpq_numref(x->im)) + mpz_size(mpq_denref(x->im))) *
                         sizeof(mp_limb_t));
  if (*unchecked > INTERVAL) {
    *unchecked = 0;
    TRY(memory_check(g->task, 8 * INTERVAL));
  }
  return task_poll(g->task);
}

static status read_texts(exact_vec *out, gateway *g, const mxArray *a, const char *name) {
  TRY(exact_vec_reset(out, g->task, (size_t)mxGetNumberOfElements(a)));
  double unchecked = 0;
  for (size_t i = 0; i < out->count; i++) {
    const char *text = NULL;
    size_t length = 0;
    char label[FORM_LABEL_SIZE];
    TRY(form_text(&text, &length, label, g, a, i, name));
    TRY(text_read_exact(&out->at[i], g->task, text, length, label));
    if (!is_rational_in_range(out->at[i].re) || !is_rational_in_range(out->at[i].im))
      return out_of_range(g, name, i);
    TRY(account(&unchecked, g, &out->at[i]));
  }
  return STATUS_OK;
}

status numbers_read_exact(exact_vec *out, gateway *g, const mxArray *a, const char *name) {
  if (a && mxIsCell(a))
    return read_texts(out, g, a, name);
  SCOPED(vec_clear) vec v = {0};
  TRY(numbers_read(&v, g, a, name));
  TRY(exact_vec_reset(out, g->task, v.count));
  double unchecked = 0;
  for (size_t i = 0; i < v.count; i++) {
    if (!mpfr_number_p(RE(v.at[i])) || !mpfr_number_p(IM(v.at[i])))
      return TASK_FAIL(g->task, STATUS_INVALID, "%s(%zu) is NaN or Inf; give finite numbers", name,
                       i + 1);
    if (!is_in_range(RE(v.at[i])) || !is_in_range(IM(v.at[i])))
      return out_of_range(g, name, i);
    exact_from(&out->at[i], v.at[i]);
    TRY(account(&unchecked, g, &out->at[i]));
  }
  return STATUS_OK;
}

static status round_to_double(double *result, gateway *g, mpfr_srcptr x) {
  *result = mpfr_get_d(x, MPFR_RNDN);
  if (isinf(*result) && !mpfr_inf_p(x))
    return TASK_FAIL(g->task, STATUS_TOO_LARGE,
                     "a result is too large for a double; scale the input, or give \"Precision\" "
                     "to get an mparray");
  return STATUS_OK;
}

static status return_doubles(gateway *g, int position, const vec *v, const shape *size) {
  double *re = NULL;
  double *im = NULL;
  TRY(form_doubles(&re, vec_is_real(v) ? NULL : &im, g, position, size));
  for (size_t i = 0; i < size->dims[0] * size->dims[1]; i++) {
    TRY(task_poll(g->task));
    TRY(round_to_double(&re[i], g, RE(v->at[i])));
    if (im)
      TRY(round_to_double(&im[i], g, IM(v->at[i])));
  }
  return STATUS_OK;
}

status numbers_return(gateway *g, int position, const vec *v, size_t rows, size_t columns,
                      long bits) {
  const shape size = shape_matrix(rows, columns);
  if (bits == 0)
    return return_doubles(g, position, v, &size);
  stored array;
  TRY(form_create(&array, g, position, &size, bits, !vec_is_real(v)));
  SCOPED(vec_clear) vec rounded = {0};
  TRY(vec_reset(&rounded, g->task, 1, bits));
  for (size_t i = 0; i < array.count; i++) {
    TRY(task_poll(g->task));
    mpc_set(rounded.at[0], v->at[i], MPC_RNDNN);
    stored_put(&array, i, rounded.at[0]);
  }
  return STATUS_OK;
}
