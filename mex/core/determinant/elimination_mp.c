#include "determinant/elimination_run.h"

#include <stdlib.h>

enum { STEPS_PER_POLL = 16, CELLS_PER_POLL = 64 };

/* The numbers come in pairs, plain and shaken: scratch, the products put aside, and the slots. */
enum { SCRATCH, PRODUCT, SAVED, SLOTS = SAVED + ELIMINATION_LEVELS };

typedef struct {
  int64_t exponent, negatives;
} tally;

typedef struct {
  elimination_mp *work;
  task *task;
  mpc_srcptr mu;
  mpc_t *scratch, *product;
  tally now, saved[ELIMINATION_LEVELS];
  bool exchanged, agreed;
  bool lost, last_lost; /* an earlier pivot, and the latest */
} machine;

static mpc_t *pair(const machine *m, size_t number) {
  return m->work->numbers.at + 2 * number;
}

static mpc_t *slot(const machine *m, uint32_t number) {
  return pair(m, SLOTS + (size_t)number);
}

status elimination_add_exponent(int64_t *total, task *t, int64_t exponent) {
  *total += exponent;
  if (llabs(*total) < INT64_MAX / 4)
    return STATUS_OK;
  return TASK_FAIL(t, STATUS_TOO_LARGE,
                   "the exponent of a determinant is out of range at this order; use a smaller N");
}

void elimination_measure_noise(sample *out, mpc_ptr shaken, const elimination *e, double bits,
                               bool lost) {
  cx_sub(shaken, shaken, out->value);
  out->noise = fmax(cx_mag(shaken), cx_mag(out->value) - bits + log2((double)e->n) + 2);
  if (lost && !e->pivoting)
    out->noise = INFINITY;
}

static void load(const machine *m, const elimination_step *s) {
  mpc_t *to = slot(m, s->to);
  mpc_t *cell = m->work->cells.at + 2 * (size_t)s->a;
  mpc_ptr term = m->scratch[1];
  cx_mul(term, cell[1], m->mu, m->scratch[0]);
  cx_neg(term, term);
  cx_add(to[0], cell[0], term);
  cx_set(to[1], to[0]);
  cx_shake(to[1], cell[0], 4 * (uint64_t)s->a, m->scratch[0]);
  cx_shake(to[1], term, 4 * (uint64_t)s->a + 1, m->scratch[0]);
}

static status multiply_product(machine *m, mpc_t *factor, tally more) {
  for (int run = 0; run < 2; run++)
    cx_mul(m->product[run], m->product[run], factor[run], m->scratch[0]);
  m->now.negatives += more.negatives;
  /* The product is left alone while the next factor cannot take it out of MPFR's range. */
  if (fabs(cx_mag(m->product[0])) > 0x1p20) {
    const int64_t exponent = cx_normalize(m->product[0]);
    cx_shift(m->product[1], -(double)exponent);
    more.exponent += exponent;
  }
  return elimination_add_exponent(&m->now.exponent, m->task, more.exponent);
}

/* A pivot that is exactly zero is taken to be one rounding error, of a different size when shaken.
 */
static status pivot(machine *m, const elimination_step *s, uint64_t key) {
  mpc_t *to = slot(m, s->to);
  for (int run = 0; run < 2; run++) {
    cx_set(to[run], slot(m, s->a)[run]);
    if (cx_mag(to[run]) == -INFINITY)
      cx_put(to[run], 1, (double)((mpfr_prec_t)run * SHAKE_BITS - cx_bits(to[run])));
  }
  cx_shake(to[1], to[1], 4 * key + 2, m->scratch[0]);
  cx_sub(m->scratch[0], to[0], to[1]);
  m->lost = m->lost || m->last_lost;
  m->last_lost = !(cx_mag(m->scratch[0]) < cx_mag(to[0]) - ELIMINATION_KEPT_BITS);
  m->agreed =
      m->agreed && real_mag(RE(m->scratch[0])) < real_mag(RE(to[0])) - ELIMINATION_AGREED_BITS;
  TRY(multiply_product(m, to, (tally){0, mpfr_sgn(RE(to[0])) < 0}));
  for (int run = 0; run < 2; run++) {
    cx_inv(to[run], to[run], m->scratch[0]);
    cx_neg(to[run], to[run]);
  }
  return STATUS_OK;
}

static void negate_product(const machine *m) {
  for (int run = 0; run < 2; run++)
    cx_neg(m->product[run], m->product[run]);
}

static void restart_product(machine *m) {
  for (int run = 0; run < 2; run++)
    cx_set_si(m->product[run], 1);
  m->now = (tally){0, 0};
}

static status execute(machine *m, const elimination_step *s, uint64_t key) {
  switch (s->code) {
  case STEP_LOAD:
    load(m, s);
    break;
  case STEP_PIVOT:
    return pivot(m, s, key);
  case STEP_MULTIPLY:
    for (int run = 0; run < 2; run++)
      cx_mul(slot(m, s->to)[run], slot(m, s->a)[run], slot(m, s->b)[run], m->scratch[0]);
    break;
  case STEP_UPDATE:
    for (int run = 0; run < 2; run++) {
      cx_mul(m->scratch[1], slot(m, s->a)[run], slot(m, s->b)[run], m->scratch[0]);
      cx_add(slot(m, s->to)[run], slot(m, s->c)[run], m->scratch[1]);
    }
    cx_shake(slot(m, s->to)[1], slot(m, s->to)[1], 4 * key + 3, m->scratch[0]);
    break;
  case STEP_COMPARE:
    m->exchanged = cx_log2(slot(m, s->b)[0]) > cx_log2(slot(m, s->a)[0]);
    if (m->exchanged)
      negate_product(m);
    break;
  case STEP_SELECT:
    for (int run = 0; run < 2; run++)
      cx_set(slot(m, s->to)[run], slot(m, m->exchanged ? s->b : s->a)[run]);
    break;
  case STEP_NEGATE:
    negate_product(m);
    break;
  case STEP_SAVE:
    for (int run = 0; run < 2; run++)
      mpc_swap(pair(m, SAVED + (size_t)s->a)[run], m->product[run]);
    m->saved[s->a] = m->now;
    restart_product(m);
    break;
  case STEP_RECALL:
    return multiply_product(m, pair(m, SAVED + (size_t)s->a), m->saved[s->a]);
  case STEP_WEIGH: /* MPFR's range is wide enough as it is */
  case STEP_BALANCE:
    break;
  }
  return STATUS_OK;
}

static status prepare(elimination_mp *w, task *t, const elimination *e, mpfr_prec_t prec) {
  if (w->prec == prec)
    return STATUS_OK;
  w->prec = 0;
  TRY(vec_reset(&w->numbers, t, 2 * (SLOTS + (size_t)e->slots), prec));
  TRY(vec_reset(&w->cells, t, 2 * e->cell_count, prec));
  for (size_t k = 0; k < w->cells.count; k++) {
    if (k % CELLS_PER_POLL == 0)
      TRY(task_poll(t));
    standard_pencil_round(w->cells.at[k], e->pencil, &e->cells[k / 2], (int)(k % 2));
  }
  w->prec = prec;
  return STATUS_OK;
}

status elimination_mp_run(sample *out, negative_pivots *negatives, elimination_mp *w, task *t,
                          const elimination *e, mpc_srcptr mu) {
  TRY(prepare(w, t, e, cx_bits(out->value)));
  machine m = {.work = w, .task = t, .mu = mu, .agreed = true};
  m.scratch = pair(&m, SCRATCH);
  m.product = pair(&m, PRODUCT);
  restart_product(&m);
  for (size_t k = 0; k < e->count; k++) {
    if (k % STEPS_PER_POLL == 0)
      TRY(task_poll(t));
    TRY(execute(&m, &e->steps[k], k));
  }
  const int64_t exponent = cx_normalize(m.product[0]);
  cx_shift(m.product[1], -(double)exponent);
  cx_set(out->value, m.product[0]);
  out->exponent = m.now.exponent + exponent;
  elimination_measure_noise(out, m.product[1], e, (double)cx_bits(out->value), m.lost);
  *negatives = m.agreed ? m.now.negatives : -1;
  return STATUS_OK;
}

void elimination_mp_clear(elimination_mp *w) {
  vec_clear(&w->cells);
  vec_clear(&w->numbers);
}
