#include "vector/routes.h"

#include "base/bounds.h"
#include "dense/dense.h"
#include "matrix/corners.h"
#include "vector/echelon.h"
#include "vector/fill.h"
#include "vector/twist.h"

/* Bits that an eigenvalue needs beyond those of the result and those that its gap costs. */
enum { GAP_GUARD = PRECISE_MARGIN + 4 };

/* What a deep round may lose to rounding, and still reach the floor. */
enum { DEEP_GUARD = 256 };

/* An echelon form holds every row at thousands of bits. */
enum { ECHELON_MAX_ORDER = 1 << 18 };

/* Bits beyond the result's with which its basis is first normalised. */
enum { ECHELON_GUARD = 128 };

/* Rough seconds for a real multiply-add in the quick arithmetic, and those that are not worth a
   call to LAPACK. */
static const double QUICK_SECONDS = 4e-9;
static const double TRIFLING = 0.003;

/* The solver knows whether a diagonal scaling makes the pencil Hermitian with a definite B. That
   is a statement on eigenvalues, which an entry opposite a zero may not affect; vectors it does. */
static void classify(routes *h, const solver *s) {
  const pencil *p = &h->pencil;
  bool hermitian = true;
  bool two_way = true;
  for (pencil_walk w = {.pencil = p}; two_way && pencil_walk_next(&w);) {
    for (pencil_row r = pencil_row_start(p, w.row); pencil_row_next(&r);) {
      const entry a = matrix_at(p->a, r.column, r.row);
      const entry b = matrix_at(p->b, r.column, r.row);
      two_way = two_way && entry_is_zero(a) == entry_is_zero(r.a) &&
                entry_is_zero(b) == entry_is_zero(r.b);
      hermitian = hermitian && entry_equals(r.a, a, true) && entry_equals(r.b, b, true);
    }
  }
  entry first;
  const bool scalar_mass = pencil_is_scalar(&first, p->b) && !entry_is_zero(first);
  h->semisimple = two_way && (s->problem.hermitian || (hermitian && scalar_mass));
  EXACT_LOCAL(value);
  entry_exact(&value, first);
  h->definite = h->semisimple && hermitian && mpq_sgn(value.re) > 0;
  h->real = matrix_is_real(p->a) && matrix_is_real(p->b);
}

status routes_init(routes *h, const vector_request *r) {
  const matrix *given[] = {r->a, r->b};
  h->request = r;
  h->task = r->solver->request.task;
  for (int k = 0; k < 2; k++)
    TRY(matrix_prefer_narrow(&given[k], &h->narrowed[k], h->task));
  TRY(pencil_init(&h->pencil, h->task, given[0], given[1]));
  TRY(layout_init(&h->folded, h->task, &h->pencil, true));
  classify(h, r->solver);
  h->first = eigenvectors_first_bits(r->bits, h->pencil.n);
  h->deep = r->bits + FLOOR_BITS + DEEP_GUARD;
  return STATUS_OK;
}

void routes_end_round(routes *h) {
  hessenberg_clear(&h->reduced);
  full_vectors_clear(&h->dense);
}

void routes_clear(routes *h) {
  routes_end_round(h);
  layout_clear(&h->whole);
  layout_clear(&h->folded);
  pencil_clear(&h->pencil);
  for (int k = 0; k < 2; k++)
    matrix_clear(&h->narrowed[k]);
}

static bool may_be_quick(const routes *h) {
  return h->request->doubles && h->pencil.n <= QUICK_MAX_ORDER;
}

bool routes_start_rough(const routes *h) {
  return may_be_quick(h) && h->pencil.standard && 2 * (int64_t)h->folded.order > h->pencil.n &&
         !hessenberg_pays(&h->folded, (double)h->request->columns.count);
}

int64_t routes_max_multiplicity(const routes *h) {
  return h->folded.levels == 0 || h->pencil.n <= ECHELON_MAX_ORDER ? h->pencil.n
                                                                   : TWIST_MAX_MULTIPLICITY;
}

static const layout *whole_layout(const routes *h) {
  if (h->folded.levels == 0)
    return &h->folded;
  return h->whole.pencil ? &h->whole : NULL;
}

static int sides_of(const routes *h) {
  return !h->definite && (h->request->left || h->request->conditions) ? SIDES : 1;
}

/* The cheapest arithmetic for this round. */
static long lean_precision(const routes *h) {
  return may_be_quick(h) && h->prec <= h->first ? SCALAR_QUICK : h->prec;
}

static status open_arithmetic(arithmetic *ar, const routes *h, long prec, bool real) {
  return arithmetic_open(ar, h->task, prec == SCALAR_QUICK ? prec : working_precision(prec),
                         h->real && real);
}

static target target_of(const routes *h, const cluster *c) {
  const layout *l = &h->folded;
  const log2_size size =
      mpfr_inf_p(RE(c->value)) ? l->b_size : fmax(l->a_size, l->b_size + cx_mag(c->value));
  return (target){.value = c->value,
                  .multiplicity = c->count,
                  .scale = isfinite(size) ? ceil(size) : 0,
                  .sharpness = h->prec,
                  .deep = h->prec >= h->deep,
                  .semisimple = h->semisimple,
                  .definite = h->definite};
}

/* The bits of the eigenvalue under which its vectors could be mixed with others unnoticed. */
static long least_bits(const routes *h, const cluster *c) {
  if (mpfr_inf_p(RE(c->value)) || (c->count > 1 && !h->exact) || c->count > TWIST_MAX_MULTIPLICITY)
    return h->deep;
  const log2_size cost = fmax(target_of(h, c).scale - h->folded.b_least - c->gap, 0);
  return h->request->bits + GAP_GUARD + (long)ceil(cost);
}

static bool is_simple(const cluster *c) {
  return c->count == 1 && !mpfr_inf_p(RE(c->value));
}

bool routes_start_dense(const routes *h) {
  const layout *l = &h->folded;
  const double width = (double)l->block;
  const double links = l->levels * 8 * width * width * width;
  const double rows = l->levels > 0 ? (double)h->request->rows.count * width : 0;
  const double each = may_be_quick(h) ? QUICK_SECONDS : cx_cost((double)h->first);
  const double eliminating = (double)h->request->columns.count *
                             (envelope_work(&l->shape) + links + rows) * each *
                             (h->real && h->semisimple ? 4 : 16);
  return h->pencil.n <= MAX_JOINT_ORDER && h->request->solver->problem.infinite == 0 &&
         eliminating > fmax(TRIFLING, dense_least_seconds(h->pencil.n)) &&
         eliminating >
             sides_of(h) * full_vectors_seconds(&h->pencil, h->definite, h->request->bits);
}

status routes_begin_dense(routes *h, const cluster_list *clusters) {
  if (!whole_layout(h))
    TRY(layout_init(&h->whole, h->task, &h->pencil, false));
  return full_vectors_init(&h->dense, h->task, &h->pencil, h->definite, sides_of(h),
                           h->request->bits, clusters);
}

status routes_begin_round(routes *h, const cluster_list *clusters) {
  if (h->prec >= h->deep && !whole_layout(h) && h->pencil.n <= ECHELON_MAX_ORDER)
    TRY(layout_init(&h->whole, h->task, &h->pencil, false));
  double ready = 0;
  for (const cluster *c = clusters->at; c < clusters->at + clusters->count; c++)
    ready += is_simple(c) && least_bits(h, c) <= h->prec;
  if (h->prec < h->first || !hessenberg_pays(&h->folded, ready))
    return STATUS_OK;
  TRY(open_arithmetic(&h->reduced.arithmetic, h, lean_precision(h), true));
  return hessenberg_init(&h->reduced, &h->folded, sides_of(h), h->prec);
}

/* Normalises an eigenspace, and stores all that is wanted of it. */
static status deliver(eigenspace *e, const vector_request *r, const cluster *c, const target *at) {
  destination d = {
      .rows = &r->rows, .columns = &r->columns, .from = c->from, .to = c->to, .first = c->first};
  TRY(eigenspace_normalize(e, at));
  for (size_t k = c->from; r->conditions && k < c->to; k++)
    TRY(eigenspace_condition(r->conditions->at[k], e, at, destination_vector(&d, e, k)));
  if (!r->right)
    return STATUS_OK;
  if (!r->left)
    e->sides = 1;
  TRY(eigenspace_turn(e));
  d.array = r->right;
  TRY(fill_side(&d, e, SIDE_RIGHT));
  d.array = r->left;
  return r->left ? fill_side(&d, e, e->sides == SIDES ? SIDE_LEFT : SIDE_RIGHT) : STATUS_OK;
}

typedef struct {
  bool possible;
  enum { BY_DENSE, BY_HESSENBERG, BY_TWIST, BY_ECHELON } way;
  long prec;
} route;

static status attempt(const routes *h, const cluster *c, route by, long *need) {
  const target at = target_of(h, c);
  SCOPED(arithmetic_close) arithmetic ar = {0};
  TRY(open_arithmetic(&ar, h, by.prec, cx_is_real(c->value)));
  eigenspace e = {.arithmetic = &ar,
                  .layout =
                      by.way == BY_DENSE || by.way == BY_ECHELON ? whole_layout(h) : &h->folded,
                  .bits = h->request->bits,
                  .negligible = -INFINITY,
                  .sides = sides_of(h)};
  if (at.deep && by.prec >= h->deep)
    e.negligible = (h->definite ? -h->folded.b_size / 2 : 0) - (double)(e.bits + FLOOR_BITS);
  if (by.way == BY_DENSE)
    TRY(full_vectors_solve(&e, &h->dense, &at));
  else if (by.way == BY_HESSENBERG)
    TRY(hessenberg_solve(&e, &h->reduced, &at));
  else if (by.way == BY_TWIST)
    TRY(twist_solve(&e, &at, DEEPEST_RATIO * h->deep, need));
  else
    TRY(echelon_solve(&e, &at));
  return deliver(&e, h->request, c, &at);
}

status routes_solve(const routes *h, const cluster *c, long *need) {
  if (h->dense.at[0].count > 0) {
    const route by = {c->count == 1 || (h->exact && h->semisimple), BY_DENSE,
                      may_be_quick(h) ? SCALAR_QUICK : h->first};
    return by.possible ? attempt(h, c, by, need) : STATUS_DECLINED;
  }
  *need = least_bits(h, c);
  if (h->prec < h->first) {
    const bool polishes = *need <= h->first && c->count == 1;
    *need = h->first;
    return polishes ? attempt(h, c, (route){true, BY_TWIST, SCALAR_QUICK}, need) : STATUS_DECLINED;
  }
  const bool deep = h->prec >= h->deep;
  const bool reduced = h->reduced.layout && is_simple(c);
  /* Another reduction is cheaper than an elimination, so that waits until bits no longer help. */
  const bool twists = c->count <= TWIST_MAX_MULTIPLICITY && (!reduced || deep);
  const bool eliminates = deep && whole_layout(h);
  const route choices[] = {
      {reduced, BY_HESSENBERG, lean_precision(h)},
      {twists, BY_TWIST, lean_precision(h)},
      /* A leading block that shares the eigenvalue has a pivot of the size of the lift, which costs
         as many bits again, and twice that in a norm; a defective block costs more. */
      {twists, BY_TWIST, (3 + h->failures / 2) * h->prec},
      {eliminates, BY_ECHELON, h->request->bits + ECHELON_GUARD},
      {eliminates, BY_ECHELON, h->prec},
  };
  /* The basis of a large eigenspace tends to have exact zeros. Only the floor settles those, and an
     echelon form soonest, so there the last two choices come first. */
  const bool crowded = c->count > 2;
  const size_t count = sizeof choices / sizeof *choices;
  status result = STATUS_DECLINED;
  for (size_t k = 0; k < count && result == STATUS_DECLINED && *need <= h->prec; k++) {
    const route by = choices[(crowded ? k + count - 2 : k) % count];
    if (by.possible)
      result = attempt(h, c, by, need);
  }
  if (crowded && *need < h->deep)
    *need = h->deep;
  return result;
}
