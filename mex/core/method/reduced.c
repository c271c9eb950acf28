#include "method/reduced.h"

#include "base/memory.h"

enum {
  DOMINANT_BITS = 3,  /* a diagonal within this of the norm is the centre of the spectrum */
  SPARE_BITS = 16,    /* beyond what seems to be missing, since another attempt costs as much */
  ROUNDED_BITS = 112, /* what a first reduction takes at most, beyond the result; empirical */
  LINEAR_BITS = 8     /* an error this far under the distance to the next root is of first order */
};

status reduced_init(reduced *r, const enclosures *h, const dense_problem *whole) {
  r->first = h->count;
  const status result =
      dense_polynomial_init(&r->polynomial, h->problem->task, whole, h->problem->form);
  /* Eigenvalues often crowd around zero, and a crowd anywhere else costs monomials many bits. But
     the known factors are in mu. */
  r->polynomial.centred =
      h->zeros > 0 || h->count > 0 ||
      exact_log2(h->problem->form.shift) > log2(h->problem->bound) - DOMINANT_BITS;
  return result == STATUS_TOO_LARGE ? STATUS_DECLINED : result;
}

void reduced_clear(reduced *r) {
  dense_polynomial_clear(&r->polynomial);
}

/* Takes out the roots that are known exactly. */
static status deflate(factor *f, const enclosures *h) {
  task *t = h->problem->task;
  f->c.count -= (size_t)h->zeros;
  for (size_t i = 0; i < f->c.count; i++)
    mpc_swap(f->c.at[i], f->c.at[i + (size_t)h->zeros]);
  for (int k = 0; k < h->charpoly.count; k++)
    TRY(factor_divide(f, t, &h->charpoly.at[k]));
  for (size_t i = 0; i < f->c.count && h->conjugate; i++)
    mpfr_set_zero(IM(f->c.at[i]), 1);
  TRY(factor_measure(f, t));
  return f->size[0] > -INFINITY ? STATUS_OK : STATUS_DECLINED;
}

typedef struct {
  const dense_polynomial *polynomial;
  eigenvalue *at;
  const goal *goal;
  polynomial_bits *missing; /* for each */
} review;

/* A root moves by the difference of the two polynomials over the slope. The expansion is to blame
   as far as the sizes of its terms explain that. */
static status review_root(void *context, size_t item, int thread) {
  (void)thread;
  const review *b = context;
  const dense_polynomial *p = b->polynomial;
  eigenvalue *e = &b->at[item];
  const mpfr_prec_t prec = cx_precision(p->bits.expansion);
  SAMPLE_LOCAL(plain);
  SAMPLE_LOCAL(shaken);
  mpc_set_prec(plain.value, prec);
  mpc_set_prec(shaken.value, prec);
  TRY(factor_evaluate(&plain, &p->at[POLYNOMIAL_PLAIN], p->task, e->mu, prec));
  TRY(factor_evaluate(&shaken, &p->at[POLYNOMIAL_SHAKEN], p->task, e->mu, prec));
  const log2_size slope = e->enclosure.slope - 1;
  const log2_size terms = plain.noise + (double)prec + dense_polynomial_noise(p) - slope;
  e->inexact = log2_sum(cx_distance(plain.value, shaken.value), plain.noise) - slope;
  const log2_size linear = e->enclosure.clearance - LINEAR_BITS;
  const log2_size allowed = fmin(goal_tolerance(b->goal, e->mu, e->inexact), linear);
  if (e->inexact <= allowed)
    return STATUS_OK;
  /* Past first order the error does not tell how many bits are missing, and they double. */
  const double missing = e->inexact > linear ? INFINITY : e->inexact - allowed + SPARE_BITS;
  if (e->inexact > terms)
    b->missing[item].reduction = missing;
  b->missing[item].expansion = e->inexact > terms ? fmax(terms - allowed + SPARE_BITS, 0) : missing;
  return STATUS_OK;
}

/* Sets the bits that the worst root lacks. */
static status attempt(polynomial_bits *missing, reduced *r, enclosures *h, goal g,
                      polynomial_bits bits) {
  dense_polynomial *p = &r->polynomial;
  for (int run = 0; run < POLYNOMIAL_RUNS; run++)
    TRY(deflate(&p->at[run], h));
  TRY(enclosures_add(h, &p->at[POLYNOMIAL_PLAIN]));
  TRY(enclosures_polish(h, g));
  const size_t count = h->count - r->first;
  SCOPED(memory_release) polynomial_bits *each = NULL;
  TAKE(p->task, each, count);
  review b = {p, h->at + r->first, &g, each};
  TRY(task_for(p->task, NULL, count, review_root, &b));
  *missing = (polynomial_bits){0, 0};
  for (size_t k = 0; k < count; k++) {
    missing->reduction = fmax(missing->reduction, fmin(each[k].reduction, bits.reduction));
    missing->expansion = fmax(missing->expansion, fmin(each[k].expansion, bits.expansion / 2));
  }
  return STATUS_OK;
}

static double attempt_seconds(const dense_problem *whole, polynomial_bits bits) {
  return dense_polynomial_seconds(whole, bits) +
         factor_root_seconds((double)whole->a->n, bits.reduction);
}

double reduced_seconds(const dense_problem *whole, long bits) {
  return attempt_seconds(whole, dense_polynomial_guess(whole, bits));
}

static polynomial_bits raised(polynomial_bits bits, polynomial_bits by) {
  return (polynomial_bits){bits.reduction + by.reduction,
                           bits.expansion + fmax(by.reduction, by.expansion)};
}

/* If the entries were rounded to doubles after they were mixed, that has spread the eigenvalues,
   and their condition does not grow with n. A short attempt costs little beside a long one. */
static polynomial_bits first_bits(const dense_problem *whole, long bits) {
  polynomial_bits first = dense_polynomial_guess(whole, bits);
  first.reduction = fmin(first.reduction, (double)bits + ROUNDED_BITS);
  return first;
}

status reduced_solve(reduced *r, enclosures *h, goal g, double seconds) {
  dense_polynomial *p = &r->polynomial;
  polynomial_bits bits = r->settled > 0
                             ? raised(p->bits, (polynomial_bits){(double)(g.bits - r->settled), 0})
                             : first_bits(p->source.problem, g.bits);
  for (r->settled = 0; r->settled == 0;) {
    if (attempt_seconds(p->source.problem, bits) > seconds)
      return STATUS_DECLINED;
    enclosures_truncate(h, r->first);
    status result = dense_polynomial_compute(p, bits);
    TRY(result == STATUS_TOO_LARGE ? STATUS_DECLINED : result);
    polynomial_bits missing = {bits.reduction, 0};
    result = attempt(&missing, r, h, g, bits);
    TRY(result == STATUS_DECLINED ? STATUS_OK : result);
    r->settled = missing.reduction + missing.expansion > 0 ? 0 : g.bits;
    bits = raised(bits, missing);
  }
  return STATUS_OK;
}
