/* The iteration of newton.c for A X = B X theta, where theta is a full matrix. The coordinates of
   the residuals within the cluster are added to theta, and the others move X. */
#include "dense/subspace.h"

#include "dense/lapack.h"
#include "dense/panel.h"

/* A cluster's nearest neighbours are close, so a step gains few bits. Only for estimates of time.
 */
enum { BITS_PER_STEP = 18 };

static fixed_format format_for(const refinement *r, log2_size allowed) {
  return fixed_format_for(allowed, r->source->n * r->source->parts, PANEL_NORM);
}

/* Adds LAPACK's eigenvalues to theta, with a pair a + i b as [a b; -b a]. `start` is zero. */
static void start_theta(fixed theta, block start, const basis *e, const size_t *members) {
  for (size_t k = 0; k < start.rows; k++) {
    const int side = basis_side(e, members[k]);
    block_put(start, k, k, e->values[members[k]]);
    if (side != 0)
      block_put(start, (size_t)((ptrdiff_t)k + side), k, -cimag(e->values[members[k]]));
  }
  fixed_add_doubles(theta, start, 0);
}

/* Updates theta, finds the steps, and sets the norms of the residuals and of the steps. */
static status take_step(log2_size *residual, log2_size *step, fixed theta, block inside, panel *p) {
  fixed bx;
  TRY(panel_multiply(&bx, p));
  TRY(panel_subtract(p, 0, bx, theta));
  TRY(panel_resolve(p));
  double squares = 0;
  double gap = INFINITY;
  for (size_t k = 0; k < p->count; k++) {
    TRY(task_poll(p->pencil->task));
    panel_read(p, k);
    squares += panel_find_step(&gap, p, k);
    for (size_t a = 0; a < p->count; a++)
      block_put(inside, a, k, block_get(p->z, p->members[a], k));
  }
  fixed_add_doubles(theta, inside, p->exponent);
  *residual = log2_sum(log2(block_squares(p->z)) / 2, PANEL_UNDERFLOW) + (double)p->exponent;
  *step = log2(squares) / 2 + (double)p->exponent;
  return STATUS_OK;
}

void subspace_clear(subspace *s) {
  fixed_clear(&s->x);
  fixed_clear(&s->theta);
}

status subspace_project(subspace *s, const refinement *r, const size_t *members, size_t count,
                        log2_size allowed) {
  const log2_size condition = refine_norm(r->basis->condition, members, count);
  const log2_size rows = refine_norm(r->coupling, members, count);
  const fixed_format f = format_for(r, allowed - condition - 2);
  const log2_size noise = condition + refine_noise(r, f);
  SCOPED(panel_pencil_clear)
  panel_pencil pencil = {.task = r->task, .basis = r->basis, .families = &r->families};
  SCOPED(panel_clear) panel p = {.shared = true};
  SCOPED(block_clear) block inside = {0};
  TRY(panel_pencil_load(&pencil, r->source, f));
  TRY(panel_start(&p, &pencil, members, count, true));
  TRY(fixed_take(&s->theta, r->task, f, count, count, r->source->parts));
  TRY(block_take(&inside, r->task, count, count, r->source->parts));
  start_theta(s->theta, inside, r->basis, members);
  /* The vectors have moved by `travel`, which ties the cluster's coordinates to the others. */
  log2_size travel = -INFINITY;
  s->error = INFINITY;
  for (;;) {
    const log2_size latest = s->error;
    log2_size residual = 0;
    log2_size step = 0;
    TRY(take_step(&residual, &step, s->theta, inside, &p));
    if (!(step < PANEL_LONGEST_STEP))
      return STATUS_DECLINED;
    s->error = log2_sum(log2_sum(rows + step + 2, log2_sum(rows, travel) + residual), noise);
    s->drift = log2_sum(step + 1, noise - rows);
    if (s->error <= fmax(allowed, noise + 1) || !(s->error < latest - PANEL_LEAST_GAIN)) {
      s->x = p.x;
      p.x = (fixed){0};
      return STATUS_OK;
    }
    travel = log2_sum(travel, step);
    TRY(panel_take_steps(&p));
  }
}

void subspace_mean(mpc_ptr mean, const subspace *s) {
  CX_LOCAL(value, cx_bits(mean));
  cx_set_si(mean, 0);
  for (size_t k = 0; k < s->theta.first.rows; k++) {
    fixed_get(value, s->theta, k, k);
    cx_add(mean, mean, value);
  }
  mpc_div_ui(mean, mean, (unsigned long)s->theta.first.rows, MPC_RNDNN);
}

void subspace_shift(const subspace *s, mpc_srcptr center) {
  CX_LOCAL(value, cx_bits(center));
  for (size_t k = 0; k < s->theta.first.rows; k++) {
    fixed_get(value, s->theta, k, k);
    cx_sub(value, value, center);
    fixed_put(s->theta, k, k, value);
  }
}

double subspace_seconds(const refinement *r, size_t count, log2_size allowed) {
  const fixed_format f = format_for(r, allowed);
  const double n = (double)r->source->n;
  const double m = (double)count;
  const double steps = fmax(-allowed - DBL_MANT_DIG, 0) / BITS_PER_STEP + 1;
  return steps *
         (refine_step_seconds(r, f, m) +
          lapack_product_seconds(n * m * m * fixed_products(f, f.planes), r->source->parts));
}
