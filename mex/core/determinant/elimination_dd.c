/* A slot holds the real and imaginary parts of the plain and the shaken number, so that each step
   is one operation on vectors of four double-doubles. */
#include "determinant/elimination_run.h"

#include "base/memory.h"
#include "number/dd.h"

#include <stdlib.h>

/* Pivots, and the product, stay between this and its reciprocal, so that squares keep low parts. */
static const double SMALLEST_PIVOT = 0x1p-150;
static const double LARGEST_ENTRY = 0x1p300;
/* An entry under this may have underflowed. It is replaced by zero, and by this when shaken, so
   that the noise shows if it ever comes to matter. */
static const double SMALLEST_ENTRY = 0x1p-700;

enum { STEPS_PER_POLL = 1 << 14 };
enum { PLAIN = 0, SHAKEN = 2, PARTS = 4 };

typedef struct {
  double high[PARTS], low[PARTS];
} twins;

typedef struct {
  twins value;
  int64_t exponent, negatives;
} product;

typedef struct {
  twins a, minus_b;
  bool has_b;
} cell;

struct elimination_dd {
  twins *slots;
  cell cells[];
};

SIMD_INLINE ddc get(const twins *x, int run) {
  return (ddc){{x->high[run], x->low[run]}, {x->high[run + 1], x->low[run + 1]}};
}

SIMD_INLINE twins twins_of(ddc plain, ddc shaken) {
  return (twins){{plain.re.high, plain.im.high, shaken.re.high, shaken.im.high},
                 {plain.re.low, plain.im.low, shaken.re.low, shaken.im.low}};
}

SIMD_INLINE double bulk(const twins *x) {
  return fabs(x->high[PLAIN]) + fabs(x->high[PLAIN + 1]);
}

SIMD_INLINE void scale(twins *x, double factor) {
  for (int k = 0; k < PARTS; k++) {
    x->high[k] *= factor;
    x->low[k] *= factor;
  }
}

SIMD_INLINE void shake(twins *x, uint64_t key) {
  const double change = shake_change(key);
  for (int k = SHAKEN; k < PARTS; k++)
    x->low[k] += change * x->high[k];
}

/* to = c + a b */
SIMD_INLINE void update(twins *to, const twins *a, const twins *b, const twins *c, bool real) {
  const twins re = {{a->high[0], a->high[0], a->high[2], a->high[2]},
                    {a->low[0], a->low[0], a->low[2], a->low[2]}};
  const twins im = {{a->high[1], a->high[1], a->high[3], a->high[3]},
                    {a->low[1], a->low[1], a->low[3], a->low[3]}};
  const twins turned = {{-b->high[1], b->high[0], -b->high[3], b->high[2]},
                        {-b->low[1], b->low[0], -b->low[3], b->low[2]}}; /* i b */
  twins result;
#pragma omp simd
  for (int k = 0; k < PARTS; k++) {
    dd sum = dd_gather((dd){c->high[k], c->low[k]}, (dd){re.high[k], re.low[k]},
                       (dd){b->high[k], b->low[k]});
    if (!real)
      sum = dd_gather(sum, (dd){im.high[k], im.low[k]}, (dd){turned.high[k], turned.low[k]});
    sum = dd_settle(sum);
    result.high[k] = sum.high;
    result.low[k] = sum.low;
  }
  *to = result;
}

static const twins ZERO = {{0}, {0}};

/* Whether a new entry is within range. */
SIMD_INLINE bool admit(twins *x) {
  if (bulk(x) < SMALLEST_ENTRY &&
      fabs(x->high[SHAKEN]) + fabs(x->high[SHAKEN + 1]) < SMALLEST_ENTRY)
    *x = (twins){.high[SHAKEN] = SMALLEST_ENTRY};
  return bulk(x) < LARGEST_ENTRY;
}

SIMD_INLINE bool in_range(const twins *x) {
  return bulk(x) > SMALLEST_PIVOT && bulk(x) < 1 / SMALLEST_PIVOT;
}

SIMD_INLINE void multiply_product(product *p, const twins *factor, bool real) {
  update(&p->value, &p->value, factor, &ZERO, real);
  if (!in_range(&p->value) && isnormal(bulk(&p->value))) {
    const int exponent = ilogb(bulk(&p->value));
    scale(&p->value, ldexp(1, -exponent));
    p->exponent += exponent;
  }
}

typedef struct {
  product now, saved[ELIMINATION_LEVELS];
  bool agreed;
  bool lost, last_lost; /* an earlier pivot, and the latest */
} outcome;

SIMD_INLINE bool pivot(twins *to, outcome *o, twins x, uint64_t key, bool real) {
  shake(&x, 4 * key + 2);
  o->agreed &= fabs(x.high[PLAIN] - x.high[SHAKEN]) <
               fabs(x.high[PLAIN]) * ldexp(1, -ELIMINATION_AGREED_BITS);
  o->lost |= o->last_lost;
  o->last_lost =
      !(fabs(x.high[PLAIN] - x.high[SHAKEN]) + fabs(x.high[PLAIN + 1] - x.high[SHAKEN + 1]) <
        bulk(&x) * ldexp(1, -ELIMINATION_KEPT_BITS));
  o->now.negatives += x.high[PLAIN] < 0;
  multiply_product(&o->now, &x, real);
  *to = twins_of(ddc_neg(ddc_inv(get(&x, PLAIN), real)), ddc_neg(ddc_inv(get(&x, SHAKEN), real)));
  return in_range(&x);
}

/* The power of two that brings one block half way to the other. */
SIMD_INLINE double balancing_factor(const double weights[2], uint32_t block) {
  if (!isnormal(weights[0]) || !isnormal(weights[1]))
    return 1;
  return ldexp(1, (ilogb(weights[1 - block]) - ilogb(weights[block])) / 2);
}

SIMD_INLINE status execute(outcome *o, const elimination_dd *w, task *t, const elimination *e,
                           const twins *mu, bool real) {
  static const product ONE = {{{1, 0, 1, 0}, {0}}, 0, 0};
  twins *v = w->slots;
  double weights[2] = {0, 0};
  bool exchanged = false;
  bool fits = true;
  o->now = ONE;
  for (size_t k = 0; k < e->count && fits; k++) {
    const elimination_step *s = &e->steps[k];
    if (k % STEPS_PER_POLL == 0)
      TRY(task_poll(t));
    switch (s->code) {
    case STEP_LOAD:
      if (w->cells[s->a].has_b)
        update(&v[s->to], mu, &w->cells[s->a].minus_b, &w->cells[s->a].a, real);
      else
        v[s->to] = w->cells[s->a].a;
      break;
    case STEP_PIVOT:
      fits = pivot(&v[s->to], o, v[s->a], k, real);
      break;
    case STEP_MULTIPLY:
      update(&v[s->to], &v[s->a], &v[s->b], &ZERO, real);
      fits = admit(&v[s->to]);
      break;
    case STEP_UPDATE:
      update(&v[s->to], &v[s->a], &v[s->b], &v[s->c], real);
      shake(&v[s->to], 4 * k + 3);
      break;
    case STEP_COMPARE:
      exchanged = bulk(&v[s->b]) > bulk(&v[s->a]);
      scale(&o->now.value, exchanged ? -1 : 1);
      break;
    case STEP_SELECT:
      v[s->to] = v[exchanged ? s->b : s->a];
      fits = admit(&v[s->to]);
      break;
    case STEP_NEGATE:
      scale(&o->now.value, -1);
      break;
    case STEP_SAVE:
      o->saved[s->a] = o->now;
      o->now = ONE;
      weights[0] = weights[1] = 0;
      break;
    case STEP_RECALL:
      multiply_product(&o->now, &o->saved[s->a].value, real);
      o->now.negatives += o->saved[s->a].negatives;
      TRY(elimination_add_exponent(&o->now.exponent, t, o->saved[s->a].exponent));
      break;
    case STEP_WEIGH:
      weights[s->b] += bulk(&v[s->to]);
      break;
    case STEP_BALANCE:
      scale(&v[s->to], balancing_factor(weights, s->b));
      break;
    }
  }
  return fits ? STATUS_OK : STATUS_DECLINED;
}

SIMD_CLONES static status dispatch(outcome *o, const elimination_dd *w, task *t,
                                   const elimination *e, const twins *mu) {
  if (e->pencil->real && mu->high[PLAIN + 1] == 0)
    return execute(o, w, t, e, mu, true);
  return execute(o, w, t, e, mu, false);
}

static twins shaken_entry(const elimination *e, size_t k, int which) {
  CX_LOCAL(z, cx_precision(0));
  standard_pencil_round(z, e->pencil, &e->cells[k], which);
  twins x = twins_of(ddc_from(z), ddc_from(z));
  shake(&x, 4 * k + (size_t)which);
  if (cx_mag(z) > -INFINITY)
    (void)admit(&x); /* the standard form has no large entries */
  return x;
}

static status prepare(elimination_dd **work, task *t, const elimination *e) {
  const size_t head = sizeof **work + e->cell_count * sizeof(cell);
  SCOPED(memory_release) elimination_dd *w = memory_take(t, 1, head + e->slots * sizeof(twins));
  if (!w)
    return STATUS_TOO_LARGE;
  w->slots = (twins *)&w->cells[e->cell_count];
  for (size_t k = 0; k < e->cell_count; k++) {
    TRY(task_poll(t));
    cell *c = &w->cells[k];
    c->a = shaken_entry(e, k, 0);
    c->has_b = e->cells[k].given[1].list != NULL;
    if (c->has_b)
      c->minus_b = shaken_entry(e, k, 1);
    scale(&c->minus_b, -1);
  }
  *work = w;
  w = NULL;
  return STATUS_OK;
}

status elimination_dd_run(sample *out, negative_pivots *negatives, elimination_dd **w, task *t,
                          const elimination *e, mpc_srcptr mu) {
  if (!(fabs(cx_mag(mu)) < log2(LARGEST_ENTRY)))
    return STATUS_DECLINED;
  if (!*w)
    TRY(prepare(w, t, e));
  const twins point = twins_of(ddc_from(mu), ddc_from(mu));
  outcome o;
  o.agreed = true;
  o.lost = o.last_lost = false;
  TRY(dispatch(&o, *w, t, e, &point));
  CX_LOCAL(shaken, cx_precision(0));
  ddc_put(out->value, get(&o.now.value, PLAIN));
  ddc_put(shaken, get(&o.now.value, SHAKEN));
  if (!isfinite(cx_mag(out->value)) || cx_mag(shaken) == INFINITY)
    return STATUS_DECLINED;
  const int64_t exponent = cx_normalize(out->value);
  cx_shift(shaken, -(double)exponent);
  out->exponent = o.now.exponent + exponent;
  elimination_measure_noise(out, shaken, e, DD_BITS, o.lost);
  *negatives = o.agreed ? o.now.negatives : -1;
  return STATUS_OK;
}
