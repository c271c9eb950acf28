#include "dense/panel.h"

#include "dense/lapack.h"
#include "zeros/poly.h"

/* The scales were found from doubles, in which an entry may have underflowed. */
status panel_pencil_load(panel_pencil *p, const source *s, fixed_format f) {
  SCOPED(memory_release) double *squares = NULL;
  TAKE(p->task, squares, s->n);
  for (int which = 0; which < (s->pencil ? 2 : 1); which++) {
    fixed *a = which == 0 ? &p->a : &p->b;
    TRY(source_load(a, p->task, s, which, f));
    fixed_trim(a);
    if (!(block_largest_row(squares, a->first) < PANEL_NORM * fixed_radix(f)))
      return STATUS_DECLINED;
  }
  return STATUS_OK;
}

void panel_pencil_clear(panel_pencil *p) {
  fixed_clear(&p->a);
  fixed_clear(&p->b);
}

void panel_clear(panel *p) {
  fixed_clear(&p->x);
  fixed_clear(&p->residual);
  fixed_clear(&p->bx);
  block_clear(&p->z);
  block_clear(&p->step);
  block_clear(&p->rounded);
  free(p->coordinates);
  fixed_work_clear(&p->products);
}

static status make_room(panel *p, bool moving) {
  task *t = p->pencil->task;
  const block a = p->pencil->a.first;
  const fixed_format f = p->pencil->a.format;
  if (!p->coordinates)
    TAKE(t, p->coordinates, a.rows);
  TRY(fixed_take(&p->x, t, f, a.rows, p->count, a.parts));
  TRY(fixed_take(&p->bx, t, f, a.rows, p->pencil->b.first.at ? p->count : 0, a.parts));
  TRY(fixed_take(&p->residual, t, f, a.rows, p->count, a.parts));
  TRY(block_take(&p->rounded, t, a.rows, p->count, a.parts));
  TRY(block_take(&p->step, t, a.rows, moving ? p->count : 0, a.parts));
  return block_take(&p->z, t, a.rows, p->count, a.parts);
}

static block in_use(const panel *p, block a) {
  return block_part(a, 0, 0, a.rows, p->count);
}

status panel_start(panel *p, const panel_pencil *pencil, const size_t *members, size_t count,
                   bool moving) {
  p->pencil = pencil;
  p->members = members;
  p->count = count;
  p->rows = (basis_range){0, pencil->basis->n};
  if (p->z.columns < count)
    TRY(make_room(p, moving));
  else
    fixed_zero(fixed_columns(p->x, 0, count));
  const block right = pencil->basis->right;
  for (size_t k = 0; k < count; k++)
    fixed_add_doubles(fixed_columns(p->x, k, 1), block_part(right, 0, members[k], right.rows, 1),
                      0);
  return STATUS_OK;
}

void panel_narrow(panel *p) {
  enum { NEIGHBOURS = 32 };
  /* The eigenvalues rise, and so the members do. */
  const size_t end = p->members[p->count - 1] + 1 + NEIGHBOURS;
  p->rows = (basis_range){p->members[0] > NEIGHBOURS ? p->members[0] - NEIGHBOURS : 0,
                          end < p->rows.end ? end : p->rows.end};
}

double panel_squared_residual(const panel *p, size_t k) {
  return block_squares(block_part(p->rounded, 0, k, p->rounded.rows, 1));
}

static status multiply(panel *p, fixed c, fixed a, fixed b, unsigned how) {
  task *t = p->pencil->task;
  return p->shared ? fixed_multiply_shared(c, a, b, how, t)
                   : fixed_multiply(c, a, b, how, &p->products, t);
}

status panel_multiply(fixed *bx, panel *p) {
  const fixed x = fixed_columns(p->x, 0, p->count);
  const fixed residual = fixed_columns(p->residual, 0, p->count);
  *bx = x;
  if (p->pencil->b.first.at) {
    *bx = fixed_columns(p->bx, 0, p->count);
    fixed_zero(*bx);
    TRY(multiply(p, *bx, p->pencil->b, x, FIXED_ADD));
  }
  fixed_zero(residual);
  return multiply(p, residual, p->pencil->a, x, FIXED_ADD);
}

status panel_subtract(panel *p, size_t k, fixed bx, fixed theta) {
  const size_t width = theta.first.rows;
  return multiply(p, fixed_columns(p->residual, k, width), fixed_columns(bx, k, width), theta,
                  FIXED_SUBTRACT);
}

status panel_resolve(panel *p) {
  memset(p->step.at, 0, p->step.rows * p->step.columns * p->step.parts * sizeof *p->step.at);
  p->exponent = fixed_round(in_use(p, p->rounded), fixed_columns(p->residual, 0, p->count));
  return basis_resolve(in_use(p, p->z), p->pencil->basis, in_use(p, p->rounded), p->rows,
                       p->pencil->task);
}

void panel_read(const panel *p, size_t k) {
  basis_read(p->coordinates, p->pencil->basis, p->z, k, p->members[k], p->rows);
}

double panel_find_step(double *gap, const panel *p, size_t k) {
  const basis *e = p->pencil->basis;
  const size_t *cluster = p->pencil->families->cluster;
  const size_t i = p->members[k];
  double squares = 0;
  double nearest =
      p->rows.first > 0 ? dc_norm(e->values[i] - e->values[p->rows.first - 1]) : INFINITY;
  if (p->rows.end < e->n)
    nearest = fmin(nearest, dc_norm(e->values[i] - e->values[p->rows.end]));
  if (nearest < INFINITY)
    squares = panel_squared_residual(p, k) / nearest;
  for (size_t j = p->rows.first; j < p->rows.end; j++) {
    const double complex distance = e->values[i] - e->values[j];
    const double square = cluster[j] == cluster[i] ? INFINITY : dc_norm(distance);
    p->coordinates[j] *= conj(distance) * (1 / square);
    squares += dc_norm(p->coordinates[j]);
    nearest = square < nearest ? square : nearest;
  }
  *gap = fmin(*gap, sqrt(nearest));
  if (p->step.columns > 0 && basis_side(e, i) >= 0)
    basis_write(p->step, k, i, e, p->coordinates);
  return squares;
}

status panel_take_steps(const panel *p) {
  TRY(lapack_multiply_polled(in_use(p, p->rounded), p->pencil->basis->right, false,
                             in_use(p, p->step), p->pencil->task));
  fixed_add_doubles(fixed_columns(p->x, 0, p->count), in_use(p, p->rounded), p->exponent);
  return STATUS_OK;
}
