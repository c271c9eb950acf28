/* The phase equation on all arcs of the limiting spectrum. A census accounts for the n eigenvalues,
   an ordering gives them indices, and only the wanted ones are computed. */
#include "base/bounds.h"
#include "base/memory.h"
#include "method/cuts.h"
#include "method/merge.h"
#include "method/methods.h"
#include "method/polish.h"
#include "method/tabulate.h"
#include "problem/toeplitz.h"

#include <float.h>
#include <stdlib.h>

enum {
  /* Under these, the general method is about as quick, and its evidence is the stronger. */
  LEAST_ORDER = 1024,
  LEAST_BANDWIDTHS = 32,
  /* Fewer values than this of a nearly Hermitian matrix are left to its own method, which comes
     back here if they crowd. */
  LEAST_NEAR_HERMITIAN = 512,
  LEAST_MERGED = 48 /* fewer doubles than this are selected one by one */
};

/* Under this order all loose eigenvalues are found. Over it, the census is left to cuts after the
   effort that about ten of those take. Empirical. */
enum { LEAST_CUT_ORDER = 8192, EFFORT_BEFORE_CUTS = 2500 };

typedef struct {
  census census;
  ordering order; /* by real part */
  solver rest;    /* takes over if cuts fail */
} arcs;

static void close_arcs(void *state) {
  arcs *h = state;
  solver_close(&h->rest);
  ordering_clear(&h->order);
  census_clear(&h->census);
  free(h);
}

/* Completes the census where the set needs it, or else opens another method. */
static status settle(solver *s, const indices *set) {
  arcs *h = s->state;
  const status result = h->rest.values ? STATUS_OK : cuts_settle(&h->order, set);
  if (result != STATUS_DECLINED)
    return result;
  h->rest.request = s->request;
  TRY(toeplitz_open(&h->rest.problem, s->request.task, s->request.f, s->request.stride,
                    s->request.n));
  h->rest.problem.hardness = census_hardness(&h->census);
  return general_open(&h->rest);
}

/* Rounding can make real parts equal. A whole spectrum is then sorted as it stands. */
static bool is_whole(const solver *s, const indices *set) {
  return (int64_t)set->count == s->request.n;
}

static status values(solver *s, vec *out, const indices *set) {
  arcs *h = s->state;
  TRY(settle(s, set));
  if (h->rest.values)
    return h->rest.values(&h->rest, out, set);
  SCOPED(memory_release) place *places = NULL;
  TAKE(s->request.task, places, set->count);
  TRY(ordering_select(places, &h->order, set));
  TRY(polish_places(out, s, &h->census, places));
  if (is_whole(s, set))
    cx_sort(out);
  return STATUS_OK;
}

static void doubts_clear(doubts *d) {
  free(d->indices);
}

static status sort_ties(const double *re, double *im, size_t count, const task *t) {
  for (size_t from = 0, to = 1; from < count; from = to++) {
    bool sorted = true;
    for (; to < count && re[to] == re[from]; to++)
      sorted = sorted && im[to] >= im[to - 1];
    if (!sorted) {
      TRY(task_poll(t));
      sort_doubles(im + from, to - from);
    }
  }
  return STATUS_OK;
}

static status doubles(solver *s, double *re, double *im, const indices *set) {
  const arcs *h = s->state;
  TRY(settle(s, set));
  if (set->count < LEAST_MERGED || h->rest.values)
    return tabulate_doubles(s, re, im, set);
  SCOPED(doubts_clear) doubts left = {0};
  size_t shares = 0;
  for (share own = {0}; ordering_next_share(&own, &h->order, set); shares++) {
    double *own_im = im ? im + own.start : NULL;
    TRY(merge_doubles(re + own.start, own_im, &left, s, own.ranking, &own.set, own.offset));
    if (own.ranking->side == SIDE_AXIS && im && h->census.stretches.mirrors == MIRROR_BOTH &&
        solver_shift_is_real(s))
      tabulate_mirror(own_im, &own.set, s->request.n);
  }
  TRY(tabulate_again(s, re, im, set, &(indices){left.count, 1, 1, left.indices}));
  if (!left.crowded && shares == 1 && h->order.count == 1)
    return STATUS_OK;
  tabulate_keep_order(re, set->count);
  return im && is_whole(s, set) ? sort_ties(re, im, set->count, s->request.task) : STATUS_OK;
}

/* Settles the cells by real part that hold these eigenvalues. That may rename them. */
static status settle_around(arcs *h, const place *places, size_t count) {
  SCOPED(estimate_list_clear) estimate_list list = {0};
  ESTIMATE_LOCAL(e);
  for (size_t k = 0; k < count; k++) {
    TRY(census_estimate(&e, &h->census, places[k], ARC_POINT_BITS, 0));
    TRY(estimate_list_add(&list, h->census.problem->task, &e, places[k].image));
  }
  return cuts_settle_around(&h->order, &list);
}

static status by_distance(solver *s, double *found, size_t count, const exact *sigma,
                          bool furthest) {
  arcs *h = s->state;
  EXACT_LOCAL(centre);
  exact_set(&centre, sigma);
  exact_shift(&centre, -s->problem.form.scale);
  mpq_sub(centre.re, centre.re, s->problem.form.shift->re);
  mpq_sub(centre.im, centre.im, s->problem.form.shift->im);
  SCOPED(ordering_clear)
  ordering near = {.census = &h->census,
                   .key = furthest ? BY_FURTHEST : BY_NEAREST,
                   .centre = &centre,
                   .needed = count};
  const indices first = {count, 1, 1, NULL};
  SCOPED(memory_release) place *places = NULL;
  TAKE(s->request.task, places, count);
  TRY(h->rest.values ? STATUS_DECLINED : cuts_settle(&near, &first));
  TRY(ordering_select(places, &near, &first));
  if (h->order.cut_count > 0) {
    TRY(settle_around(h, places, count));
    TRY(cuts_settle(&near, &first));
    TRY(ordering_select(places, &near, &first));
  }
  for (size_t k = 0; k < count; k++) {
    int64_t index = 0;
    TRY(ordering_index(&index, &h->order, places[k]));
    found[k] = (double)index;
  }
  return STATUS_OK;
}

static bool is_real(const census *c) {
  bool real = census_is_complete(c);
  for (size_t i = 0; i < c->stretches.count; i++)
    real = real && c->stretches.at[i].on & MIRROR_REAL;
  for (size_t i = 0; i < c->loose.count; i++)
    real = real && c->loose.at[i].on & MIRROR_REAL;
  return real;
}

bool arc_phase_cuts(const solver *s) {
  const request *r = &s->request;
  const symbol *f = s->problem.symbol;
  return r->n >= LEAST_CUT_ORDER && r->n >= LEAST_BANDWIDTHS * (int64_t)f->degree && !r->whole &&
         4 * r->count < (double)r->n && f->fits_doubles;
}

status arc_phase_open(solver *s) {
  const symbol *f = s->problem.symbol;
  const int64_t n = s->request.n;
  if (!f || n < LEAST_ORDER || n < LEAST_BANDWIDTHS * (int64_t)f->degree)
    return STATUS_DECLINED;
  if (near_hermitian_applies(s) && s->request.count < LEAST_NEAR_HERMITIAN)
    return STATUS_DECLINED;
  s->problem.hardness = "this band is too wide to follow its roots";
  if (f->degree > ROOTS_MAX_DEGREE)
    return STATUS_DECLINED;
  arcs *h = NULL;
  TAKE(s->request.task, h, 1);
  s->state = h;
  s->close = close_arcs;
  /* A loose eigenvalue costs about twice what the general method spends on one. */
  const double most_loose = fmin((double)n / 3, MAX_JOINT_ORDER);
  const bool cuts = arc_phase_cuts(s);
  status result =
      census_take(&h->census, &s->problem, s->request.bits, most_loose, EFFORT_BEFORE_CUTS);
  const bool partial = result == STATUS_DECLINED && h->census.edition > 0;
  if (partial && !cuts && !h->census.degenerate)
    result = cuts_complete(&h->census, most_loose);
  h->order = (ordering){.census = &h->census, .key = BY_REAL};
  if (result == STATUS_OK || (partial && cuts))
    result = ordering_update(&h->order);
  s->problem.hardness = census_hardness(&h->census);
  TRY(result);
  s->values = values;
  s->doubles = doubles;
  s->by_distance = by_distance;
  s->real = is_real(&h->census) && solver_shift_is_real(s);
  s->request.report->method = "phase equation";
  s->request.report->estimated = true;
  solver_report(s, -INFINITY, h->census.works->peak);
  return STATUS_OK;
}
