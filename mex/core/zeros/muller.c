#include "zeros/muller.h"

#include "zeros/poly.h"

enum {
  MAX_STEPS = 120,
  MAX_STALLS = 3, /* steps that are not clearly shorter than the one before */
  VALUE_BITS = 24,
  SETTLED_BITS = 12,   /* the last step is this far under the reach */
  CONFIRMING_BITS = 4, /* one more value is taken this far beyond the error */
  RANGE = -2,          /* the growth is trusted over this power of two of the stride */
  MAX_CLUSTER = 1000
};

/* The value at x is direction 2^size. */
typedef struct {
  mpc_t x;
  double complex direction;
  log2_size size;
  log2_size nearest; /* known zero */
} probe;

typedef struct {
  const muller_search *search;
  mpc_srcptr start;
  probe at[3];
  sample value;
  int64_t exponent; /* of the first value, which all sizes leave out */
  mpfr_prec_t prec;
  int probes;
} iteration;

static void iteration_clear(iteration *m) {
  for (int i = 0; i < 3; i++)
    mpc_clear(m->at[i].x);
  sample_clear(&m->value);
}

/* Drops the oldest probe for one at from + move 2^unit, with so many bits of its value. */
static status advance(iteration *m, mpc_srcptr from, double complex move, log2_size unit,
                      int bits) {
  const bool first = m->probes++ == 0;
  const muller_search *s = m->search;
  cx_copy(m->at[0].x, from);
  const probe spare = m->at[0];
  m->at[0] = m->at[1];
  m->at[1] = m->at[2];
  m->at[2] = spare;
  probe *p = &m->at[2];
  cx_nudge(p->x, move, unit);
  /* A value that is far under the last one need not be resolved: its step will be as short. */
  const log2_size enough =
      first ? -INFINITY : cx_mag(m->value.value) + (double)m->value.exponent - VALUE_BITS;
  TRY(evaluator_resolve(&m->value, s->f, p->x, bits, enough, &m->prec));
  m->exponent = first ? m->value.exponent : m->exponent;
  const log2_size size = fmax(cx_mag(m->value.value), m->value.noise);
  const double complex growth = s->growth * cx_difference(p->x, m->start, s->unit);
  p->direction = cx_get(m->value.value, ceil(size)) * cexp(-I * cimag(growth));
  p->size = ceil(size) + (double)(m->value.exponent - m->exponent) - creal(growth) / log(2);
  p->nearest = INFINITY;
  for (size_t k = 0; k < s->knowns; k++) {
    const log2_size distance = cx_distance(p->x, s->known->at[k]);
    p->direction *= conj(cx_difference(p->x, s->known->at[k], distance));
    p->size -= distance;
    p->nearest = fmin(p->nearest, distance);
  }
  return isfinite(p->size) ? STATUS_OK : STATUS_DECLINED;
}

/* The step from the last probe to the nearer zero of the parabola, in units of 2^unit, and the
   distance between its two zeros. */
static double complex parabola(double *separation, const probe *at, log2_size unit) {
  const log2_size largest = fmax(fmax(at[0].size, at[1].size), at[2].size);
  double complex f[3];
  for (int i = 0; i < 3; i++)
    f[i] = at[i].direction * exp2(at[i].size - largest);
  const double complex far = cx_difference(at[0].x, at[2].x, unit);
  const double complex near = cx_difference(at[1].x, at[2].x, unit);
  const double complex chord = (f[1] - f[2]) / near;
  const double complex bend = ((f[0] - f[2]) / far - chord) / (far - near);
  const double complex slope = chord - bend * near;
  const double complex root = csqrt(slope * slope - 4 * bend * f[2]);
  *separation = cabs(root) / cabs(bend);
  return -2 * f[2] / (creal(root * conj(slope)) < 0 ? slope - root : slope + root);
}

/* A step is also short where the function falls steeply, on a finer scale than the stride allows
   for. But only beside a zero does it rise again within a few times the error. */
static status confirm(iteration *m, log2_size error) {
  TRY(advance(m, m->at[2].x, 1, error + CONFIRMING_BITS, CONFIRMING_BITS));
  const probe *last = &m->at[1];
  const probe *beside = &m->at[2];
  const log2_size rise =
      beside->size - last->size + log2(cabs(beside->direction) / cabs(last->direction));
  return rise > CONFIRMING_BITS - 1 ? STATUS_OK : STATUS_DECLINED;
}

status muller_count(int *count, evaluator *f, mpc_srcptr x, log2_size radius) {
  CX_LOCAL(y, 2);
  SAMPLE_LOCAL(value);
  mpfr_prec_t prec = cx_precision(0);
  int64_t exponent = 0;
  double rise = 0;
  for (int outer = 0; outer < 2; outer++) {
    cx_copy(y, x);
    cx_nudge(y, scatter_direction((uint64_t)outer), floor(radius) + outer - 1);
    TRY(evaluator_resolve(&value, f, y, VALUE_BITS, -INFINITY, &prec));
    rise = cx_log2(value.value) - rise;
    exponent = value.exponent - exponent;
  }
  rise += (double)exponent;
  if (!(fabs(rise - round(rise)) < exp2(-SETTLED_BITS) && rise > -1 && rise < MAX_CLUSTER))
    return STATUS_DECLINED;
  *count = (int)round(rise);
  return STATUS_OK;
}

status muller_find(mpc_ptr x, muller_zero *found, const muller_search *s) {
  CX_LOCAL(start, 2);
  cx_copy(start, x);
  SCOPED(iteration_clear) iteration m = {.search = s, .start = start, .prec = cx_precision(0)};
  for (int i = 0; i < 3; i++)
    mpc_init2(m.at[i].x, 2);
  sample_init(&m.value);
  static const double FIRST[3] = {-IRREGULAR_INSIDE / 8, IRREGULAR_ABOVE / 64, 0};
  for (int i = 0; i < 3; i++)
    TRY(advance(&m, start, FIRST[i] * s->stride, s->unit, VALUE_BITS));

  const log2_size stride = s->unit + log2(s->stride);
  const log2_size linear = s->unit - 1 - log2(PI / s->stride + cabs(s->growth));
  for (int steps = 0, stalls = 0; steps < MAX_STEPS; steps++) {
    const probe *last = &m.at[2];
    const log2_size unit = cx_distance(m.at[1].x, last->x);
    double separation = 0;
    double complex step = parabola(&separation, m.at, unit);
    const log2_size length = unit + log2(cabs(step));
    stalls += steps > 0 && length > unit - 0.5;
    if (!(length < INFINITY) || stalls > MAX_STALLS + steps / 4)
      return STATUS_DECLINED;
    /* Real values are the quicker to compute, and rounding should not lose them. */
    if (s->real && cx_is_real(last->x) && fabs(cimag(step)) < 0x1p-20 * fabs(creal(step)))
      step = creal(step);
    *found = (muller_zero){fmax(length, unit - SETTLED_BITS - 3),
                           fmin(linear, fmin(unit + log2(separation), last->nearest) - 2), 1};
    const log2_size tolerance = goal_tolerance(&s->cluster, last->x, found->error + 8);
    const bool settled = found->error < found->reach - SETTLED_BITS && unit < found->reach;
    cx_copy(x, last->x);
    cx_nudge(x, step * exp2(fmin(stride - 1 - length, 0)), unit);
    if (settled)
      return confirm(&m, found->error);
    if (fmax(unit, length) < tolerance - 2 * SETTLED_BITS) {
      found->error = tolerance;
      found->reach = tolerance + SETTLED_BITS;
      return muller_count(&found->count, s->f, x, tolerance);
    }
    if (cx_distance(x, start) > stride + RANGE)
      return STATUS_DECLINED;
    /* A step of nothing would leave no chord. */
    TRY(advance(&m, last->x, length < found->error ? exp2(found->error - unit) : step, unit,
                VALUE_BITS));
  }
  return STATUS_DECLINED;
}
