#include "gateway/form.h"

#include "base/bounds.h"
#include "base/memory.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

status form_damaged(gateway *g, const char *name, const char *type, const char *field) {
  return TASK_FAIL(g->task, STATUS_INVALID,
                   "%s is a damaged %s (its field \"%s\" is missing or wrong); load another "
                   "copy or compute it again",
                   name, type, field);
}

static status damaged(gateway *g, const char *name, const char *field) {
  return form_damaged(g, name, "mparray", field);
}

status form_check_format(gateway *g, const mxArray *a, const char *name, const char *type,
                         int known) {
  const double format = gateway_scalar(gateway_field(a, "format"));
  if (form_is_whole(format, known + 1, INT32_MAX))
    return TASK_FAIL(g->task, STATUS_INVALID,
                     "%s is in format %.0f of %s, saved by a newer version of matrixless; this one "
                     "reads format %d, so update the package",
                     name, format, type, known);
  return format == known ? STATUS_OK : form_damaged(g, name, type, "format");
}

/* Whether Octave can describe the shape: it multiplies the dimensions even of an empty array. */
static bool is_describable(const shape *size) {
  double product = 1;
  for (size_t d = 0; d < size->rank; d++)
    product *= fmax((double)size->dims[d], 1);
  return product <= (double)MAX_ORDER;
}

static bool read_dims(shape *size, const mxArray *a) {
  if (!gateway_is_real(a) || mxGetM(a) != 1 || mxGetNumberOfDimensions(a) != 2 || mxGetN(a) < 2 ||
      mxGetN(a) > STORED_MAX_RANK)
    return false;
  size->rank = mxGetN(a);
  const double *dims = mxGetPr(a);
  for (size_t d = 0; d < size->rank; d++) {
    if (!form_is_whole(dims[d], 0, fmin((double)MAX_ORDER, (double)SIZE_MAX)))
      return false;
    size->dims[d] = (size_t)dims[d];
  }
  return is_describable(size) && (size->rank == 2 || size->dims[size->rank - 1] != 1);
}

/* An empty field gives NULL. */
static bool read_words(uint32_t **words, const mxArray *a, const stored *array, bool optional) {
  *words = NULL;
  if (!a || !mxIsUint32(a))
    return false;
  const double count = shape_count(&array->size);
  if (mxIsEmpty(a))
    return optional || count == 0;
  *words = mxGetData(a);
  return mxGetNumberOfDimensions(a) == 2 && mxGetM(a) == stored_words(array->bits) &&
         (double)mxGetN(a) == count;
}

status form_read(stored *array, gateway *g, const mxArray *a, const char *name) {
  *array = (stored){.name = name};
  if (!gateway_field(a, "format"))
    return TASK_FAIL(g->task, STATUS_INVALID,
                     "%s must hold numbers; it is neither an array of them nor a saved mparray",
                     name);
  TRY(form_check_format(g, a, name, "mparray", STORED_FORMAT));
  const double bits = gateway_scalar(gateway_field(a, "bits"));
  if (!form_is_whole(bits, MIN_BITS, MAX_BITS))
    return damaged(g, name, "bits");
  array->bits = (mpfr_prec_t)bits;
  if (!read_dims(&array->size, gateway_field(a, "dims")))
    return damaged(g, name, "dims");
  if (!read_words(&array->re, gateway_field(a, "re"), array, false))
    return damaged(g, name, "re");
  if (!read_words(&array->im, gateway_field(a, "im"), array, true))
    return damaged(g, name, "im");
  array->count = (size_t)shape_count(&array->size);
  return STATUS_OK;
}

status form_shape(shape *size, gateway *g, const mxArray *a) {
  size->rank = (size_t)mxGetNumberOfDimensions(a);
  if (size->rank > STORED_MAX_RANK)
    return TASK_FAIL(g->task, STATUS_TOO_LARGE,
                     "an mparray can have at most %d dimensions; reshape the array",
                     STORED_MAX_RANK);
  const mwSize *dims = mxGetDimensions(a);
  for (size_t d = 0; d < size->rank; d++)
    size->dims[d] = (size_t)dims[d];
  return STATUS_OK;
}

mxArray *form_dims(const shape *size) {
  mxArray *dims = mxCreateDoubleMatrix(1, (mwSize)size->rank, mxREAL);
  for (size_t d = 0; d < size->rank; d++)
    mxGetPr(dims)[d] = (double)size->dims[d];
  return dims;
}

static status check_output(gateway *g, const shape *size, size_t element_bytes) {
  if (shape_count(size) > (double)MAX_OUTPUT || !is_describable(size))
    return TASK_FAIL(g->task, STATUS_TOO_LARGE,
                     "the result has more elements than one array can hold; work on a part at a "
                     "time");
  /* Octave copies an output once more on the way out. */
  return memory_check(g->task, 2 * shape_count(size) * (double)element_bytes);
}

status form_doubles(double **re, double **im, gateway *g, int position, const shape *size) {
  TRY(check_output(g, size, sizeof(double) * (im ? 2 : 1)));
  mwSize dims[STORED_MAX_RANK];
  for (size_t d = 0; d < size->rank; d++)
    dims[d] = (mwSize)size->dims[d];
  g->out[position] =
      mxCreateNumericArray((mwSize)size->rank, dims, mxDOUBLE_CLASS, im ? mxCOMPLEX : mxREAL);
  *re = mxGetPr(g->out[position]);
  if (im)
    *im = mxGetPi(g->out[position]);
  return STATUS_OK;
}

static uint32_t *create_words(mxArray *form, const char *field, size_t rows, size_t columns) {
  mxArray *words =
      mxCreateNumericMatrix(columns ? (mwSize)rows : 0, (mwSize)columns, mxUINT32_CLASS, mxREAL);
  mxSetField(form, 0, field, words);
  return columns ? mxGetData(words) : NULL;
}

status form_create(stored *array, gateway *g, int position, const shape *size, long bits,
                   bool is_complex) {
  if (bits < MIN_BITS)
    return TASK_FAIL(g->task, STATUS_INVALID, "an mparray needs at least %d bits", MIN_BITS);
  const size_t words = stored_words(bits);
  TRY(check_output(g, size, words * sizeof(uint32_t) * (is_complex ? 2 : 1)));
  *array = (stored){"the result", *size, (size_t)shape_count(size), bits, NULL, NULL};
  while (array->size.rank > 2 && array->size.dims[array->size.rank - 1] == 1)
    array->size.rank--;

  const char *fields[] = {"format", "bits", "dims", "re", "im"};
  mxArray *form = mxCreateStructMatrix(1, 1, sizeof fields / sizeof *fields, fields);
  mxSetField(form, 0, "format", mxCreateDoubleScalar(STORED_FORMAT));
  mxSetField(form, 0, "bits", mxCreateDoubleScalar((double)bits));
  mxSetField(form, 0, "dims", form_dims(&array->size));
  array->re = create_words(form, "re", words, array->count);
  array->im = create_words(form, "im", words, is_complex ? array->count : 0);
  g->out[position] = form;
  return STATUS_OK;
}

void form_narrow(stored *array, gateway *g, int position) {
  if (!array->im || !stored_is_real(array))
    return;
  mxArray *zeros = mxGetField(g->out[position], 0, "im");
  array->im = create_words(g->out[position], "im", 0, 0);
  mxDestroyArray(zeros);
}

status form_text(const char **text, size_t *length, char label[FORM_LABEL_SIZE], gateway *g,
                 const mxArray *cell, size_t i, const char *name) {
  (void)snprintf(label, FORM_LABEL_SIZE, "%s{%zu}", name, i + 1);
  const mxArray *a = mxGetCell(cell, (mwIndex)i);
  if (!a || !mxIsChar(a) || mxGetNumberOfDimensions(a) != 2 || (mxGetM(a) != 1 && !mxIsEmpty(a)))
    return TASK_FAIL(g->task, STATUS_INVALID, "%s must be one number as text, such as \"1/3\"",
                     label);
  *length = (size_t)mxGetNumberOfElements(a);
  *text = *length ? mxGetData(a) : "";
  return STATUS_OK;
}

void form_word(char word[FORM_WORD_SIZE], const mxArray *a) {
  if (!mxIsChar(a) || mxIsEmpty(a) || mxGetNumberOfElements(a) >= FORM_WORD_SIZE ||
      mxGetString(a, word, FORM_WORD_SIZE) != 0)
    word[0] = 0;
}

status form_dispatch(gateway *g, const form_operation *operations) {
  char name[FORM_WORD_SIZE];
  form_word(name, g->in[0]);
  for (const form_operation *o = operations; o->name; o++)
    if (strcmp(name, o->name) == 0 && g->inputs - 1 >= o->least && g->inputs - 1 <= o->most)
      return o->run(g, o->variant);
  return TASK_FAIL(g->task, STATUS_INVALID, "this function is internal; call a method of mparray");
}
