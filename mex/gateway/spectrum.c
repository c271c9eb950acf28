#include "gateway/spectrum.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "gateway/numbers.h"
#include "gateway/samples.h"
#include "gateway/toepmatrix.h"
#include "matrix/build.h"
#include "matrix/detect.h"

/* A whole spectrum this small is not worth waking threads for, least of all on a busy machine. */
static const double UNTHREADED_BITS = 2048;

status spectrum_read_band(band *b, gateway *g, int position) {
  TRY(numbers_read_exact(&b->column, g, g->in[position], "VC"));
  return numbers_read_exact(&b->row, g, g->in[position + 1], "VR");
}

void spectrum_clear_band(band *b) {
  exact_vec_clear(&b->column);
  exact_vec_clear(&b->row);
}

/* Reads the indices j, and fills in what does not depend on how the matrix of r was given. */
static status finish_request(request *r, indices *set, report *how, gateway *g, const mxArray *j) {
  *how = (report){.method = "none", .error = -INFINITY, .precision = gateway_bits(g)};
  r->stride = 1;
  r->bits = gateway_bits(g);
  r->task = g->task;
  r->report = how;
  TRY(gateway_indices(set, g, j, r->n));
  r->count = (double)set->count;
  if ((double)r->n * (double)r->bits <= UNTHREADED_BITS)
    g->task->threads = 1;
  /* An mparray is held once by the core, and twice on its way into Octave. */
  return memory_check(g->task, r->count * (g->bits ? (double)g->bits + 160 : sizeof(double)));
}

status spectrum_read(request *r, band *b, indices *set, report *how, gateway *g) {
  *r = (request){.f = {&b->column, &b->row}};
  TRY(gateway_integer(&r->n, g, g->in[0], "N", 1, MAX_ORDER));
  TRY(finish_request(r, set, how, g, g->in[3]));
  return spectrum_read_band(b, g, 1);
}

void spectrum_clear_pencil(pencil *p) {
  matrix_clear(&p->a);
  matrix_clear(&p->b);
}

/* A saved form, or a full matrix of doubles. */
static status read_matrix(matrix *a, gateway *g, const mxArray *given) {
  if (!mxIsDouble(given) || mxIsSparse(given) || mxIsEmpty(given) || mxGetM(given) != mxGetN(given))
    return toepmatrix_read(a, g, given, "T");
  samples view;
  TRY(samples_view(&view, g, given, "A"));
  const entries values = {.count = view.count, .re = view.part[0], .im = view.part[1]};
  return matrix_detect(a, g->task, (int64_t)mxGetM(given), &values, NULL);
}

status spectrum_read_pencil(request *r, pencil *p, indices *set, report *how, gateway *g) {
  TRY(read_matrix(&p->a, g, g->in[0]));
  *r = (request){.a = &p->a, .n = p->a.n};
  if (!mxIsEmpty(g->in[1])) {
    TRY(toepmatrix_read(&p->b, g, g->in[1], "B"));
    TRY(matrix_check_orders(g->task, &p->a, &p->b));
    r->b = &p->b;
  }
  return finish_request(r, set, how, g, g->in[2]);
}

status spectrum_return(gateway *g, solver *s, const indices *set) {
  if (g->bits) {
    SCOPED(vec_clear) vec values = {0};
    TRY(vec_reset(&values, g->task, set->count, g->bits));
    if (set->count > 0)
      TRY(s->values(s, &values, set));
    return numbers_return(g, 0, &values, set->count, 1, g->bits);
  }
  samples values;
  TRY(samples_create(&values, g, 0, set->count, !s->real && set->count > 0));
  return solver_doubles(s, values.part[0], values.part[1], set);
}
