/* [lambda, V, W, c] = __matrixless_vectors__ (call, A, B, j, rows, sides, conditions)

   A and B are saved forms of a toepmatrix. `sides` is 0 for no vectors, 1 for V and 2 for V and W.
   What is not asked for comes back empty, and lambda means nothing without V. */
#include "base/bounds.h"
#include "base/memory.h"
#include "gateway/form.h"
#include "gateway/numbers.h"
#include "gateway/spectrum.h"
#include "vector/eigenvectors.h"

enum { OUT_VALUES, OUT_RIGHT, OUT_LEFT, OUT_CONDITIONS };

/* So few eigenvalues of a complex spectrum may all be real, and trying that costs little. */
enum { FEW_COLUMNS = 16 };

/* Octave copies all that it is handed but real doubles. */
static status check_size(gateway *g, double rows, double columns, int sides, bool is_complex) {
  const double part = g->bits ? (double)(stored_words(g->bits) * sizeof(uint32_t)) : sizeof(double);
  const double copies = g->bits || is_complex ? 2 : 1;
  const double bytes = sides * rows * columns * part * (is_complex ? 2 : 1) * copies;
  if (sides == 0 ||
      (rows * columns <= (double)MAX_OUTPUT && memory_check(g->task, bytes) == STATUS_OK))
    return STATUS_OK;
  return TASK_FAIL(
      g->task, STATUS_TOO_LARGE,
      "%.0f x %.0f entries of eigenvectors take %.3g GB, which is more than is "
      "available; pick vectors with \"Index\", and their entries with \"Rows\", in eig",
      rows, columns, bytes / 1e9);
}

/* A range is measured before it is checked, so that the advice for one too long is the right one.
 */
static double count_of(const mxArray *set) {
  return gateway_is_real(set) ? (double)mxGetNumberOfElements(set)
                              : fmax(gateway_scalar(gateway_field(set, "count")), 0);
}

static status create_array(vector_array *array, gateway *g, int position, const vector_request *r,
                           bool is_complex) {
  const shape size = shape_matrix(r->rows.count, r->columns.count);
  *array = (vector_array){0};
  if (g->bits)
    return form_create(&array->precise, g, position, &size, g->bits, is_complex);
  if (is_complex)
    return form_doubles(&array->re, &array->im, g, position, &size);
  return gateway_doubles(&array->re, g, position, r->rows.count, r->columns.count);
}

static status find(gateway *g, vector_request r, int sides, bool is_complex) {
  vector_array arrays[2];
  for (int side = 0; side < sides; side++) {
    if (g->out[OUT_RIGHT + side])
      mxDestroyArray(g->out[OUT_RIGHT + side]);
    g->out[OUT_RIGHT + side] = NULL;
  }
  TRY(check_size(g, (double)r.rows.count, (double)r.columns.count, sides, is_complex));
  for (int side = 0; side < sides; side++)
    TRY(create_array(&arrays[side], g, OUT_RIGHT + side, &r, is_complex));
  r.right = sides > 0 ? &arrays[0] : NULL;
  r.left = sides > 1 ? &arrays[1] : NULL;
  TRY(eigenvectors_find(&r));
  for (int side = 0; side < sides && g->bits; side++)
    form_narrow(&arrays[side].precise, g, OUT_RIGHT + side);
  return STATUS_OK;
}

/* In real arrays first, if there is hope that they will do. */
static status find_narrowest(gateway *g, const vector_request *r, int sides) {
  const bool hope = matrix_is_real(r->a) && (!r->b || matrix_is_real(r->b)) &&
                    (r->solver->real || r->columns.count <= FEW_COLUMNS);
  const status result = hope ? find(g, *r, sides, false) : STATUS_DECLINED;
  return result == STATUS_DECLINED ? find(g, *r, sides, true) : result;
}

static status body(gateway *g) {
  SCOPED(spectrum_clear_pencil) pencil p = {0};
  SCOPED(solver_close) solver s = {0};
  SCOPED(vec_clear) vec values = {0};
  SCOPED(vec_clear) vec conditions = {0};
  request wanted;
  report how;
  int64_t sides = 0;
  int64_t with_conditions = 0;
  vector_request r = {
      .solver = &s, .bits = gateway_bits(g), .doubles = !g->bits, .values = &values};
  TRY(gateway_integer(&sides, g, g->in[4], "sides", 0, 2));
  TRY(gateway_integer(&with_conditions, g, g->in[5], "conditions", 0, 1));
  TRY(check_size(g, count_of(g->in[3]), count_of(g->in[2]), (int)sides, false));
  TRY(spectrum_read_pencil(&wanted, &p, &r.columns, &how, g));
  if (sides > 0)
    TRY(gateway_indices(&r.rows, g, g->in[3], wanted.n));
  if (r.columns.count == 0 || (sides > 0 && r.rows.count == 0))
    return TASK_FAIL(g->task, STATUS_INVALID, "\"Index\" and \"Rows\" must each select something");
  r.a = wanted.a;
  r.b = wanted.b;
  r.conditions = with_conditions ? &conditions : NULL;
  TRY(vec_reset(&values, g->task, r.columns.count, r.bits));
  TRY(vec_reset(&conditions, g->task, with_conditions ? r.columns.count : 0, r.bits));

  wanted.bits = eigenvectors_first_bits(r.bits, wanted.n);
  wanted.fewer_bits = r.bits;
  TRY(solver_open(&s, &wanted));
  TRY(find_narrowest(g, &r, (int)sides));
  for (int side = (int)sides; side < 2; side++)
    g->out[OUT_RIGHT + side] = mxCreateDoubleMatrix(0, 0, mxREAL);
  TRY(numbers_return(g, OUT_VALUES, &values, values.count, 1, g->bits));
  return numbers_return(g, OUT_CONDITIONS, &conditions, conditions.count, 1, g->bits);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  gateway_run(nlhs, plhs, nrhs, prhs, 6, 6, body);
}
