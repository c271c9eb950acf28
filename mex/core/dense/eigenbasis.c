#include "dense/eigenbasis.h"

#include "dense/newton.h"
#include "dense/subspace.h"
#include "zeros/poly.h"

enum {
  PANEL_COLUMNS = 48,
  CROWD_MARGIN = 12, /* bits that a crowd's own condition may cost */
  CLEAR_BITS = 8     /* a crowd that is not this much wider than its error is not parted */
};

static const double LONGEST_COLUMN = 2;

typedef struct {
  eigenbasis *out;
  task *task;
  eigenbasis_goal wanted; /* in the units of the source */
  basis basis;
  refinement refinement;
  panel_pencil pencil;
  newton_vectors single;
  double *measures;
  size_t *members; /* the clusters of one, family by family */
  size_t count;
} search;

static void search_clear(search *h) {
  basis_clear(&h->basis);
  refinement_clear(&h->refinement);
  panel_pencil_clear(&h->pencil);
  free(h->measures);
  free(h->members);
}

void eigenbasis_clear(eigenbasis *e) {
  estimates_clear(&e->values);
  fixed_clear(&e->x);
  fixed_clear(&e->bx);
  free(e->error);
  free(e->partner);
}

/* A residual reaches each other vector through its left one, and over the distance between the
   eigenvalues. What a step leaves is the residual that the rows of F make of it. */
static status measure(void *context, size_t k, int thread) {
  (void)thread;
  const search *h = context;
  const basis *e = &h->basis;
  const double *coupling = h->refinement.coupling;
  const size_t i = h->members[k];
  double sums[2] = {0, 0};
  for (size_t j = 0; j < e->n; j++) {
    const double weight = j == i ? 0 : 1 / dc_norm(e->values[i] - e->values[j]);
    sums[0] += weight * e->condition[j] * e->condition[j];
    sums[1] += weight * (coupling[i] + coupling[j]) * (coupling[i] + coupling[j]);
  }
  h->out->partner[i] = basis_conjugate(e, i);
  h->measures[i] = sqrt(sums[0]) + 1;
  h->measures[e->n + i] = sqrt(sums[1]) + DBL_EPSILON * (double)e->n;
  return STATUS_OK;
}

/* Moves a place among the members off the second of a pair. */
static size_t panel_edge(const search *h, size_t item) {
  const size_t k = item * PANEL_COLUMNS;
  return k >= h->count ? h->count : k + (basis_side(&h->basis, h->members[k]) < 0);
}

static status iterate_panel(void *context, size_t item, int thread) {
  (void)thread;
  const search *h = context;
  const size_t *members = h->members + panel_edge(h, item);
  const size_t count = panel_edge(h, item + 1) - panel_edge(h, item);
  if (count == 0)
    return STATUS_OK;
  SCOPED(panel_clear) panel p = {0};
  TRY(panel_start(&p, &h->pencil, members, count, true));
  TRY(newton_iterate_vectors(&p, &h->refinement, &h->single));
  for (size_t k = 0; k < count; k++)
    if (isfinite(h->out->error[members[k]]))
      TRY(fixed_add_other(fixed_columns(h->out->x, members[k], 1), fixed_columns(p.x, k, 1), 0,
                          h->task));
  return STATUS_OK;
}

static bool is_single(const search *h, size_t from) {
  const families *f = &h->refinement.families;
  return families_size(f, from) == 1U + families_is_mirrored(f, &h->basis, f->order[from]);
}

static status find_singles(search *h) {
  const families *f = &h->refinement.families;
  const source *s = h->refinement.source;
  TAKE(h->task, h->members, f->n);
  TAKE(h->task, h->measures, 2 * f->n);
  for (size_t from = 0; from < f->n; from += families_size(f, from))
    for (size_t k = 0; is_single(h, from) && k < families_size(f, from); k++)
      h->members[h->count++] = f->order[from + k];
  if (h->count == 0)
    return STATUS_OK;
  TRY(task_for(h->task, NULL, h->count, measure, h));
  double most = 0;
  for (size_t i = 0; i < f->n; i++)
    most = fmax(most, h->measures[i]);
  h->single = (newton_vectors){h->wanted.aim, h->measures, h->measures + f->n, h->out->error};
  h->pencil = (panel_pencil){.task = h->task, .basis = &h->basis, .families = f};
  TRY(panel_pencil_load(
      &h->pencil, s,
      fixed_format_for(h->wanted.aim - log2(most) - 2, s->n * s->parts, PANEL_NORM)));
  TRY(task_for(h->task, NULL, (h->count - 1) / PANEL_COLUMNS + 1, iterate_panel, h));
  panel_pencil_clear(&h->pencil);
  return STATUS_OK;
}

static status copy_as(fixed *to, fixed from, fixed_format f, task *t) {
  TRY(fixed_take(to, t, f, from.first.rows, from.first.columns, from.first.parts));
  return fixed_add_other(*to, from, 0, t);
}

/* Stores the columns of x as the members' vectors. A longer one would spoil later products. */
static void store_vectors(const search *h, const size_t *members, fixed x) {
  for (size_t k = 0; k < x.first.columns; k++) {
    const fixed column = fixed_columns(x, k, 1);
    if (sqrt(block_squares(column.first)) < (LONGEST_COLUMN - 0.25) * fixed_radix(x.format))
      fixed_add(fixed_columns(h->out->x, members[k], 1), column);
    else
      h->out->error[members[k]] = INFINITY;
  }
}

/* The crowd's theta has been shifted by the center. */
static status part_crowd(const search *h, const size_t *members, const subspace *crowd,
                         mpc_srcptr center, fixed spanning) {
  const size_t m = spanning.first.columns;
  const log2_size reach = log2((double)m) / 2; /* the norm of the spanning vectors */
  SCOPED(source_clear) source s = {0};
  SCOPED(eigenbasis_clear) eigenbasis inner = {0};
  SCOPED(fixed_clear) fixed weights = {0};
  SCOPED(fixed_clear) fixed x = {0};
  TRY(source_of_fixed(&s, h->task, &crowd->theta, crowd->error));
  TRY(eigenbasis_find(
      &inner, h->task, &s,
      (eigenbasis_goal){h->wanted.aim - reach - 1, h->wanted.gap, h->wanted.multiple}));
  TRY(copy_as(&weights, inner.x, spanning.format, h->task));
  TRY(fixed_take(&x, h->task, spanning.format, h->basis.n, m, spanning.first.parts));
  TRY(fixed_multiply_shared(x, spanning, weights, FIXED_ADD, h->task));
  for (size_t k = 0; k < m; k++) {
    mpc_ptr value = h->out->values.values.at[members[k]];
    mpc_set_prec(value, cx_bits(center));
    cx_add(value, inner.values.values.at[k], center);
    h->out->partner[members[k]] = members[inner.partner[k]];
    h->out->values.error[members[k]] = inner.values.error[k];
    h->out->error[members[k]] = log2_sum(crowd->drift + 1, inner.error[k] + reach);
  }
  store_vectors(h, members, x);
  return STATUS_OK;
}

/* The norm of a matrix in fixed point. */
static status measure_width(log2_size *width, fixed theta, task *t) {
  SCOPED(block_clear) block rounded = {0};
  TRY(block_take(&rounded, t, theta.first.rows, theta.first.columns, theta.first.parts));
  const long exponent = fixed_round(rounded, theta);
  *width = log2(block_squares(rounded)) / 2 + (double)exponent;
  return STATUS_OK;
}

static status find_crowd(const search *h, const size_t *members, size_t count) {
  const refinement *r = &h->refinement;
  const log2_size rows = refine_norm(r->coupling, members, count);
  const log2_size parting = h->wanted.gap - log2((double)count) - CROWD_MARGIN;
  SCOPED(subspace_clear) subspace crowd = {0};
  SCOPED(fixed_clear) fixed spanning = {0};
  TRY(subspace_project(&crowd, r, members, count, h->wanted.aim + fmin(parting, rows - 4)));
  TRY(copy_as(&spanning, crowd.x, h->out->x.format, h->task));
  CX_LOCAL(center, fixed_precision(crowd.theta.format));
  subspace_mean(center, &crowd);
  subspace_shift(&crowd, center);
  log2_size width = 0;
  TRY(measure_width(&width, crowd.theta, h->task));
  if (count == h->basis.n && width > -CLEAR_BITS) /* nothing would be gained */
    return STATUS_DECLINED;
  if (width > fmax(crowd.error + CLEAR_BITS, h->wanted.gap - CLEAR_BITS))
    return part_crowd(h, members, &crowd, center, spanning);
  for (size_t k = 0; k < count; k++) {
    cx_copy(h->out->values.values.at[members[k]], center);
    h->out->values.error[members[k]] = log2_sum(width, crowd.error);
    h->out->error[members[k]] = crowd.drift;
  }
  store_vectors(h, members, spanning);
  return STATUS_OK;
}

/* Whether the crowd is too narrow to hold an eigenvalue that is wanted. */
static bool is_idle(const search *h, const size_t *members, size_t count) {
  const estimates *v = &h->out->values;
  bool idle = !h->wanted.multiple;
  for (size_t k = 0; k < count && idle; k++)
    idle = fmax(v->error[members[k]], cx_distance(v->values.at[members[k]],
                                                  v->values.at[members[0]])) < h->wanted.gap - 3;
  return idle;
}

static status find_crowds(const search *h) {
  const families *f = &h->refinement.families;
  for (size_t from = 0; from < f->n; from += families_size(f, from)) {
    const size_t *members = f->order + from;
    const size_t count = families_size(f, from);
    if (is_single(h, from) || families_is_mirrored(f, &h->basis, members[0]) ||
        is_idle(h, members, count))
      continue;
    const status result = find_crowd(h, members, count);
    TRY(result == STATUS_DECLINED ? STATUS_OK : result);
  }
  return STATUS_OK;
}

static status multiply_by_b(eigenbasis *e, task *t, const source *s) {
  SCOPED(fixed_clear) fixed b = {0};
  TRY(source_load(&b, t, s, 1, e->x.format));
  fixed_trim(&b);
  TRY(fixed_take(&e->bx, t, e->x.format, s->n, s->n, s->parts));
  return fixed_multiply_shared(e->bx, b, e->x, FIXED_ADD, t);
}

status eigenbasis_find(eigenbasis *e, task *t, source *s, eigenbasis_goal wanted) {
  SCOPED(search_clear) search h = {.out = e, .task = t, .wanted = wanted};
  TRY(basis_init(&h.basis, t, s));
  const double exponent = (double)source_exponent(s);
  double worst = 1;
  for (size_t i = 0; i < s->n; i++)
    worst = fmax(worst, h.basis.condition[i]);
  /* A condition number is as accurate as the vectors, less its own size. */
  h.wanted.aim -= log2(worst);
  h.wanted.gap = fmin(wanted.gap - exponent, 0);
  e->values = (estimates){.floor = -INFINITY, .enough = -INFINITY};
  h.refinement = (refinement){.task = t, .source = s, .basis = &h.basis, .estimates = &e->values};
  TRY(refine_first(&h.refinement));
  TAKE(t, e->error, s->n);
  TAKE(t, e->partner, s->n);
  for (size_t i = 0; i < s->n; i++) {
    e->error[i] = INFINITY;
    e->partner[i] = i;
  }
  /* The rows of a crowd's vectors are no longer than the root of their number. */
  const fixed_format f = fixed_format_for(h.wanted.aim - 2, s->n * s->parts,
                                          fmax(1.1 * sqrt((double)s->n), LONGEST_COLUMN));
  TRY(fixed_take(&e->x, t, f, s->n, s->n, s->parts));
  TRY(find_singles(&h));
  TRY(find_crowds(&h));
  for (size_t i = 0; i < s->n; i++) {
    e->error[i] = log2_sum(e->error[i], fixed_noise(f, s->n * s->parts));
    cx_shift(e->values.values.at[i], exponent);
    e->values.error[i] += exponent;
  }
  return s->pencil ? multiply_by_b(e, t, s) : STATUS_OK;
}
