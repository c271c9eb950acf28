#include "solver/determinant.h"

#include "base/memory.h"

#include <stdlib.h>

/* The constants are empirical. */
static double widom_cost(const symbol *s, int64_t n, mpfr_prec_t prec) {
  if (s->degree > ROOTS_MAX_DEGREE)
    return INFINITY;
  const double d = s->degree;
  return (24 * d * d + 5 * d * log2((double)n) + 3.0 * s->p * s->q * fmin(s->p, s->q)) *
         cx_cost((double)prec);
}

double determinant_cost(const symbol *s, int64_t n, double bits) {
  return fmin(widom_cost(s, n, cx_precision(bits)), schur_cost(s, n, cx_precision(bits)));
}

static status evaluate(void *self, sample *out, mpc_srcptr mu, mpfr_prec_t prec) {
  determinant *d = self;
  const symbol *s = d->symbol;
  if (widom_cost(s, d->n, prec) < schur_cost(s, d->n, prec))
    TRY(widom_determinant(out, &d->widom, d->f.task, s, d->n, mu, prec));
  else
    TRY(schur_determinant(out, NULL, &d->schur, d->f.task, s, d->n, mu, prec));
  if ((s->real || s->hermitian) && cx_is_real(mu))
    mpfr_set_zero(IM(out->value), 1);
  return STATUS_OK;
}

status determinants_init(determinants *d, task *t, const symbol *s, int64_t n) {
  TAKE(t, d->at, (size_t)task_threads(t));
  d->count = task_threads(t);
  for (int i = 0; i < d->count; i++)
    d->at[i] = (determinant){.f = {evaluate, &d->at[i], t, 0}, .symbol = s, .n = n};
  return STATUS_OK;
}

void determinants_clear(determinants *d) {
  for (int i = 0; i < d->count; i++) {
    widom_clear(&d->at[i].widom);
    schur_clear(&d->at[i].schur);
  }
  free(d->at);
  *d = (determinants){0};
}

evaluator *determinants_take(const determinants *d, int thread) {
  d->at[thread].widom.roots.warm = false;
  return &d->at[thread].f;
}

mpfr_prec_t determinants_peak(const determinants *d) {
  mpfr_prec_t peak = 0;
  for (int i = 0; i < d->count; i++)
    peak = d->at[i].f.peak > peak ? d->at[i].f.peak : peak;
  return peak;
}
