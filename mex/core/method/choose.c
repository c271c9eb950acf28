/* The choice of method: the first that does not decline, from the cheapest to the most general. */
#include "method/methods.h"
#include "problem/full.h"
#include "problem/structured.h"
#include "problem/toeplitz.h"

static status (*const METHODS[])(solver *) = {
    interleaved_open, grid_open,   closed_open,    dense_open,          phase_open,
    hermitian_open,   turned_open, arc_phase_open, near_hermitian_open, general_open};

/* A request that names a plain Toeplitz matrix is turned into one for its coefficients. */
static status recognize(solver *s) {
  request *r = &s->request;
  const status result =
      r->a ? toeplitz_recognize(&s->column, &s->row, r->task, r->a, r->b) : STATUS_DECLINED;
  if (result == STATUS_OK) {
    r->a = r->b = NULL;
    r->f = (coefficients){&s->column, &s->row};
    r->stride = 1;
  }
  return result == STATUS_DECLINED ? STATUS_OK : result;
}

static status open_problem(solver *s) {
  request *r = &s->request;
  if (r->a)
    return structured_open(&s->problem, r->task, r->a, r->b);
  const status result =
      r->grid || r->stride > 1 ? STATUS_DECLINED : toeplitz_ring(&s->ring, r->task, r->f, r->n);
  if (result == STATUS_DECLINED)
    return toeplitz_open(&s->problem, r->task, r->f, r->stride, r->n);
  TRY(result);
  r->a = &s->ring;
  return structured_open(&s->problem, r->task, r->a, NULL);
}

/* A method that declines leaves the solver as it found it, but may say why. */
static status attempt(solver *s, status (*method)(solver *)) {
  solver fresh = *s;
  const status result = method(s);
  if (result == STATUS_DECLINED) {
    if (s->state)
      s->close(s->state);
    fresh.problem.hardness = s->problem.hardness;
    fresh.problem.ill_conditioned = s->problem.ill_conditioned;
    *s = fresh;
  }
  return result;
}

static status choose(solver *s, bool dense, bool ill_conditioned) {
  TRY(open_problem(s));
  s->problem.ill_conditioned = ill_conditioned;
  status result = STATUS_DECLINED;
  for (size_t i = 0; result == STATUS_DECLINED && i < sizeof METHODS / sizeof *METHODS; i++)
    if (dense || METHODS[i] != dense_open)
      result = attempt(s, METHODS[i]);
  return result;
}

status solver_open(solver *s, const request *r) {
  s->request = *r;
  TRY(recognize(s));
  status result = s->request.a ? full_open(&s->problem, r->task, r->a, r->b) : STATUS_DECLINED;
  if (result == STATUS_DECLINED)
    return choose(s, true, false);
  TRY(result);
  result = attempt(s, dense_open);
  if (result != STATUS_DECLINED)
    return result;
  const bool ill_conditioned = s->problem.ill_conditioned;
  problem_close(&s->problem);
  return choose(s, false, ill_conditioned);
}

status solver_open_without_dense(solver *s, const request *r) {
  s->request = *r;
  return choose(s, false, false);
}
