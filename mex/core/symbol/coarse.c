#include "symbol/coarse.h"

#include "base/memory.h"
#include "symbol/pair.h"
#include "zeros/poly.h"

#include <string.h>

static const double RESOLVED = 0x1p-20;
static const double COUNT_MARGIN = 0x1p-10;

/* The roots of a without its negligible ends, of which *low were at the start. */
static status trimmed_roots(double complex *z, double *work, int *low, int *count, task *t,
                            const double complex *a, int degree) {
  const double negligible = exp2(-2 * POLY_RANGE);
  int high = degree;
  for (*low = 0; *low < high && dc_norm(a[*low]) < negligible;)
    (*low)++;
  while (high > *low && dc_norm(a[high]) < negligible)
    high--;
  *count = high - *low;
  poly_start(z, work, a + *low, *count);
  return poly_roots(z, work, t, a + *low, *count, 0);
}

status coarse_pairs(double complex *z, int *count, task *t, const symbol *s, double angle) {
  const size_t size = (size_t)s->degree + 1;
  SCOPED(memory_release) double complex *h = NULL;
  SCOPED(memory_release) double *work = NULL;
  TAKE(t, h, 2 * size);
  TAKE(t, work, 3 * size);
  pair_polynomials(h, h + size, s, angle);
  int low = 0;
  return trimmed_roots(z, work, &low, count, t, h, s->degree);
}

status coarse_roots(double complex *z, double *error, int *at_zero, int *count, task *t,
                    const symbol *s, double complex mu) {
  const size_t size = (size_t)s->degree + 1;
  SCOPED(memory_release) double complex *a = NULL;
  SCOPED(memory_release) double *work = NULL;
  TAKE(t, a, size);
  TAKE(t, work, 3 * size);
  memcpy(a, s->approximate, size * sizeof *a);
  a[s->p] = -mu;
  TRY(trimmed_roots(z, work, at_zero, count, t, a, s->degree));
  memcpy(error, work, (size_t)*count * sizeof *error);
  return STATUS_OK;
}

/* log |z| of the roots of Q at mu, in increasing order; NaN if doubles cannot resolve them. */
static status coarse_moduli(double *moduli, task *t, const symbol *s, double complex mu) {
  SCOPED(memory_release) double complex *z = NULL;
  SCOPED(memory_release) double *error = NULL;
  TAKE(t, z, (size_t)s->degree);
  TAKE(t, error, (size_t)s->degree);
  int low = 0;
  int count = 0;
  TRY(coarse_roots(z, error, &low, &count, t, s, mu));
  for (int i = 0; i < s->degree; i++)
    moduli[i] = i < low ? -INFINITY : INFINITY;
  bool resolved = true;
  for (int i = 0; i < count; i++) {
    moduli[low + i] = log(dc_norm(z[i])) / 2;
    resolved = resolved && error[i] * error[i] < RESOLVED * RESOLVED * dc_norm(z[i]);
  }
  for (int i = 0; i < s->degree && !resolved; i++)
    moduli[i] = NAN;
  if (resolved)
    sort_doubles(moduli, (size_t)s->degree);
  return STATUS_OK;
}

double complex coarse_value(const symbol *s, double complex z) {
  const double complex inverse = dc_inv(z);
  double complex above = 0;
  double complex below = 0;
  for (int i = s->degree; i > s->p; i--)
    above = (above + s->approximate[i]) * z;
  for (int i = 0; i < s->p; i++)
    below = (below + s->approximate[i]) * inverse;
  return above + below;
}

/* Counts alone rule out most candidates, at a fraction of the cost of their roots. */
static bool may_be_middle(double complex *work, const symbol *s, double complex mu, double radius) {
  double complex *a = work + s->degree + 1;
  memcpy(a, s->approximate, ((size_t)s->degree + 1) * sizeof *a);
  a[s->p] = -mu;
  if (poly_count_inside(work, a, s->degree, radius * (1 - COUNT_MARGIN)) >= s->p)
    return false;
  const int wider = poly_count_inside(work, a, s->degree, radius * (1 + COUNT_MARGIN));
  return wider < 0 || wider > s->p;
}

status coarse_limit(double complex *z, double complex *mu, int *count, task *t, const symbol *s,
                    double angle, double slack) {
  SCOPED(memory_release) double *moduli = NULL;
  SCOPED(memory_release) double complex *work = NULL;
  TAKE(t, moduli, (size_t)s->degree);
  TAKE(t, work, 2 * ((size_t)s->degree + 1));
  int candidates = 0;
  TRY(coarse_pairs(z, &candidates, t, s, angle));
  *count = 0;
  for (int i = 0; i < candidates; i++) {
    const double complex value = coarse_value(s, z[i] * cexp(I * angle));
    if (!(cabs(value) <= s->norm * (1 + RESOLVED)) || !may_be_middle(work, s, value, cabs(z[i])))
      continue;
    TRY(coarse_moduli(moduli, t, s, value));
    const double own = log(dc_norm(z[i])) / 2;
    if (fabs(moduli[s->p - 1] - own) <= slack && fabs(moduli[s->p] - own) <= slack) {
      z[*count] = z[i];
      mu[(*count)++] = value;
    }
  }
  return STATUS_OK;
}
