#include "problem/structured.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "determinant/elimination_modular.h"
#include "matrix/corners.h"
#include "problem/band_estimates.h"
#include "problem/pencil_starts.h"
#include "problem/spectral_radius.h"

#include <stdlib.h>

/* log2 of the largest bound that is left as it is; zeros/nodes.h takes moduli up to 2^20. */
enum { LARGEST_BOUND = 16 };

typedef struct {
  matrix narrowed[2]; /* A and B, if they were given as rings */
  standard_pencil pencil;
  pencil_determinant *determinant;
  integer_pencil integers;
} structured;

static void close_structured(void *self) {
  structured *h = self;
  integer_pencil_clear(&h->integers);
  pencil_determinant_close(&h->determinant);
  standard_pencil_clear(&h->pencil);
  matrix_clear(&h->narrowed[0]);
  matrix_clear(&h->narrowed[1]);
  free(h);
}

static structured *state_of(const problem *p) {
  return p->self;
}

static evaluator *determinant(const problem *p, int thread) {
  return pencil_determinant_function(state_of(p)->determinant, thread);
}

static double determinant_seconds(const problem *p, double bits) {
  return pencil_determinant_seconds(state_of(p)->determinant, bits);
}

static status starts(const problem *p, vec *points) {
  return pencil_starts(points, p->task, &state_of(p)->pencil, p->n - p->infinite, p->bound);
}

/* With a singular B, a leading minor can vanish for every mu. And the plan without pivoting takes a
   symmetrized pencil for symmetric, which its exact entries are not. */
static status modular_plan(void *owner, const elimination **plan) {
  const structured *h = owner;
  return pencil_determinant_plan(plan, h->determinant,
                                 !h->pencil.pencil.standard || h->pencil.symmetrized);
}

static status polynomial(const problem *p, integer_polynomial *out) {
  structured *h = p->self;
  TRY(elimination_modular(out, &h->integers, p->task));
  out->degree = (int)(p->n - p->infinite);
  return STATUS_OK;
}

static status describe(const problem *p, dense_problem *out) {
  const standard_pencil *s = &state_of(p)->pencil;
  /* A tilt that suits the largest entry of a far corner may suit nothing else. */
  *out = (dense_problem){.a = s->pencil.a,
                         .b = s->pencil.standard ? NULL : s->pencil.b,
                         .tilt = s->pencil.linked ? 0 : (double)s->tilt,
                         .hermitian = p->hermitian && !s->symmetrized && !s->negated &&
                                      mpq_sgn(p->form.shift->im) == 0};
  return STATUS_OK;
}

static status count(const problem *p, int thread, int64_t *under, mpc_srcptr mu, mpfr_prec_t prec) {
  return pencil_determinant_count(under, state_of(p)->determinant, thread, mu, prec);
}

static status estimates(const problem *p, double *values, double *radius) {
  return band_estimates(values, radius, p->task, &state_of(p)->pencil);
}

static double estimates_seconds(const problem *p) {
  return band_estimates_seconds(&state_of(p)->pencil);
}

static mpfr_prec_t peak(const problem *p) {
  return pencil_determinant_peak(state_of(p)->determinant);
}

static const problem_kind STRUCTURED = {.determinant = determinant,
                                        .determinant_seconds = determinant_seconds,
                                        .starts = starts,
                                        .polynomial = polynomial,
                                        .entries = describe,
                                        .count = count,
                                        .estimates = estimates,
                                        .estimates_seconds = estimates_seconds,
                                        .peak = peak,
                                        .close = close_structured};

/* The determinant keeps rounded entries, so it starts afresh whenever the standard form changes. */
static status open_determinant(structured *h, task *t) {
  pencil_determinant_close(&h->determinant);
  return pencil_determinant_open(&h->determinant, t, &h->pencil, 0);
}

/* Sets the bound, and scales the eigenvalues down if they are too large. Returns whether it did. */
static bool set_bound(problem *p, log2_size radius) {
  const long excess = (long)fmax(ceil(radius) - LARGEST_BOUND, 0);
  standard_pencil_shrink(&state_of(p)->pencil, excess);
  p->bound = exp2(radius - (double)excess);
  return excess > 0;
}

/* Declines unless B is definite. A zero on its diagonal rules that out, and must be caught first:
   where A has one too, the pivots do not stay on the diagonal, and their signs count nothing. */
static status bound_definite(problem *p) {
  structured *h = p->self;
  for (pencil_walk w = {.pencil = &h->pencil.pencil}; pencil_walk_next(&w);)
    if (entry_is_zero(matrix_at(h->pencil.pencil.b, w.row, w.row)))
      return STATUS_DECLINED;
  log2_size radius = 0;
  TRY(spectral_radius_definite(&radius, &h->pencil.negated, h->determinant, p->n));
  p->hermitian = true;
  return set_bound(p, radius) || h->pencil.negated ? open_determinant(h, p->task) : STATUS_OK;
}

static status bound_general(problem *p) {
  structured *h = p->self;
  integer_polynomial exact_polynomial;
  int degree = 0;
  TRY(polynomial(p, &exact_polynomial));
  TRY(residue_degree(&degree, p->task, &exact_polynomial));
  if (degree < 0)
    return TASK_FAIL(p->task, STATUS_INVALID,
                     "the pencil is singular: det (T - lambda*B) is 0 for every lambda, so it has "
                     "no eigenvalues; remove the rows and columns that T and B both lack");
  p->infinite = p->n - degree;
  for (log2_size radius = 0;;) {
    TRY(spectral_radius_general(&radius, h->determinant, degree));
    if (!set_bound(p, radius))
      return STATUS_OK;
    TRY(open_determinant(h, p->task));
  }
}

status structured_open(problem *p, task *t, const matrix *a, const matrix *b) {
  structured *h = NULL;
  TAKE(t, h, 1);
  *p = (problem){.kind = &STRUCTURED, .self = h, .task = t, .n = a->n};
  TRY(matrix_prefer_narrow(&a, &h->narrowed[0], t));
  TRY(matrix_prefer_narrow(&b, &h->narrowed[1], t));
  TRY(standard_pencil_init(&h->pencil, t, a, b));
  TRY(open_determinant(h, t));
  h->integers = (integer_pencil){.pencil = &h->pencil, .plan = modular_plan, .owner = h};
  p->hardness = h->pencil.hermitian
                    ? "B is not definite"
                    : "this matrix has changed entries, a period or a B, and no diagonal scaling "
                      "makes it Hermitian";
  p->bound = h->pencil.norm[0];
  p->hermitian = h->pencil.hermitian && h->pencil.pencil.standard;
  if (!h->pencil.pencil.standard) {
    status result = h->pencil.hermitian ? bound_definite(p) : STATUS_DECLINED;
    if (result == STATUS_DECLINED) /* past the limit, no method will ask for the bound */
      result = p->n <= MAX_JOINT_ORDER ? bound_general(p) : STATUS_OK;
    TRY(result);
  }
  p->form = standard_pencil_form(&h->pencil);
  return STATUS_OK;
}
