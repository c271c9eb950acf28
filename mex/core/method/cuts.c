#include "method/cuts.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "method/loose.h"
#include "symbol/winding.h"

#include <stdlib.h>

enum {
  CUT_COST = 48,       /* finding so many loose eigenvalues costs about as much as another cut */
  MAX_FAILURES = 2,    /* contours that decline, before a cell is left as it is */
  SOWN_ON_FAILURE = 3, /* of the crossings that such a contour has seen */
  /* A contour may take a step for every four that its cell lacks, within these limits. */
  LEAST_STEPS = 2000,
  MOST_STEPS = 20000,
  MAX_CUT_BITS = 1000,   /* a cell under 2^-MAX_CUT_BITS wide is not cut */
  MAX_PINNING_CUTS = 64, /* in a row that find nothing */
  LAST_TRY = 2000        /* so many are sought on an arc that seems to hold too many */
};

static const char NOT_COUNTED[] = "the eigenvalues found along the arcs of this symbol's limiting "
                                  "spectrum do not add up to their count";

/* Whether the census has more in some cell than its contours count, and so cannot be right. */
static bool has_surplus(const ordering *o) {
  bool surplus = false;
  for (size_t k = 0; k + 1 < o->cut_count; k++)
    surplus = surplus || ordering_missing(o, k) < 0;
  return surplus;
}

/* A contour that is given up has often met an arc that has no stretch yet. */
static status sow_sample(census *c, const crossings *seen) {
  for (size_t k = 0; k < seen->count; k += seen->count / SOWN_ON_FAILURE + 1)
    TRY(loose_sow(c, seen->at + k, 1));
  return STATUS_OK;
}

/* Cuts the cell over cut k near its middle, or counts a failure. To pin a zero down, it is also
   sought where the contour has come nearest to one. */
static status bisect(ordering *o, size_t k, bool pinning) {
  census *c = o->census;
  cut *low = &o->cuts[k];
  const log2_size width = ceil(cx_distance(low[1].level, low->level));
  const double fraction =
      0.4 + 0.2 * scatter((uint64_t)(o->cut_count * MAX_FAILURES) + (uint64_t)low->failures);
  CX_LOCAL(level, 2);
  CX_LOCAL(size, 2);
  cx_copy(level, low->level);
  cx_nudge(level, fraction * creal(cx_difference(low[1].level, low->level, width)), width);
  cx_copy(size, level);
  if (o->key == BY_FURTHEST)
    cx_neg(size, size);
  SCOPED(crossings_clear) crossings seen = {0};
  int64_t under = 0;
  const contour path = {o->key == BY_REAL ? NULL : o->centre, RE(size),
                        fmin(fmax((double)ordering_missing(o, k) / 4, LEAST_STEPS), MOST_STEPS)};
  const status result = width < -MAX_CUT_BITS
                            ? STATUS_DECLINED
                            : winding_count(&under, &seen, c->works, census_determinant(c), path);
  under = o->key == BY_FURTHEST ? c->problem->n - under : under;
  TRY(result == STATUS_DECLINED ? STATUS_OK : result);
  if (pinning)
    TRY(loose_sow(c, seen.tightest.at, seen.tightest.count));
  if (result == STATUS_DECLINED || under < low->under || under > low[1].under) {
    low->failures++;
    TRY(sow_sample(c, &seen));
    return ordering_update(o);
  }
  TRY(ordering_cut(o, k, level, under));
  TRY(loose_sow(c, seen.at, seen.count));
  return ordering_update(o);
}

/* Some indices, or some eigenvalues. */
typedef struct {
  const ordering *ordering;
  const indices *set;
  const estimate_list *keys; /* in place of their mu */
  bool locating;             /* they are a crowd, and the few that it lacks are wanted */
} wish;

static status add_key(estimate_list *keys, const ordering *o, const estimate *e) {
  TRY(estimate_list_add(keys, o->census->problem->task, e, 0));
  ranking_key(keys->at[keys->count - 1].mu, o->key, o->centre, e->mu, 0, e->error);
  return STATUS_OK;
}

/* Whether the key of a point comes within 2^margin of the cell over cut k. */
static bool is_near_cell(const ordering *o, size_t k, mpc_srcptr key, log2_size margin) {
  MPFR_DECL_INIT(beyond, 16);
  for (size_t end = 0; end < 2; end++) {
    mpfr_sub(beyond, RE(key), RE(o->cuts[k + end].level), NEAR);
    if ((mpfr_sgn(beyond) > 0) == end && real_mag(beyond) > margin + 1)
      return false;
  }
  return true;
}

/* How many of the cell's eigenvalues are wanted, and how many lie outside the span of those. */
static int64_t wanted_in(int64_t *outside, const wish *w, size_t k) {
  const cut *c = &w->ordering->cuts[k];
  *outside = c[1].under - c->under;
  if (w->set) {
    const size_t from = indices_below(w->set, c->under + 1);
    const size_t to = indices_below(w->set, c[1].under + 1);
    if (to > from)
      *outside -= indices_at(w->set, to - 1) - indices_at(w->set, from) + 1;
    return (int64_t)(to - from);
  }
  int64_t wanted = 0;
  for (const estimate *e = w->keys->at; e < w->keys->at + w->keys->count; e++)
    wanted += is_near_cell(w->ordering, k, e->mu, e->error + 1);
  return wanted;
}

static bool is_lacking(const wish *w, size_t k) {
  int64_t outside = 0;
  return ordering_missing(w->ordering, k) > 0 && wanted_in(&outside, w, k) > 0;
}

static bool is_worth_cutting(const wish *w, size_t k) {
  const int64_t missing = ordering_missing(w->ordering, k);
  int64_t outside = 0;
  if (missing <= (w->locating ? 0 : CUT_COST) || w->ordering->cuts[k].failures >= MAX_FAILURES)
    return false;
  const int64_t wanted = wanted_in(&outside, w, k);
  if (w->locating && missing <= CUT_COST)
    return wanted > CUT_COST / 4;
  return wanted > 0 && (outside > CUT_COST || missing / (4 * CUT_COST) > wanted);
}

/* The cells that are being searched. */
typedef struct {
  const ordering *ordering;
  size_t *cells;
  size_t count;
} search;

static void search_clear(search *s) {
  free(s->cells);
}

static bool search_holds(const void *self, mpc_srcptr mu, log2_size margin) {
  const search *s = self;
  const ordering *o = s->ordering;
  CX_LOCAL(key, 2);
  for (unsigned image = 0; image <= MIRROR_BOTH; image++) {
    if (!census_has_image(o->census, 0, image))
      continue;
    ranking_key(key, o->key, o->centre, mu, image, margin);
    for (size_t i = 0; i < s->count; i++)
      if (is_near_cell(o, s->cells[i], key, margin))
        return true;
  }
  return false;
}

static status settle(ordering *o, const wish *w);

/* A zero that no neighbour leads to is closed in between contours, until one passes right by it. */
static status pin_down(ordering *o) {
  int fruitless = 0;
  for (size_t k = 0; k + 1 < o->cut_count && fruitless < MAX_PINNING_CUTS;) {
    const int64_t missing = ordering_missing(o, k);
    if (missing <= 0 || missing > CUT_COST || o->cuts[k].failures >= MAX_FAILURES) {
      k++;
      continue;
    }
    const int64_t total = o->census->total;
    TRY(bisect(o, k, true));
    fruitless = o->census->total > total ? 0 : fruitless + 1;
  }
  return STATUS_OK;
}

/* The last few of a large crowd take long to find unless their places are known. So the crowd is
   cut by circles around one of its members, which cross it even where the present contours cannot.
 */
static status locate_missing(census *c, const loose_scope *scope) {
  SCOPED(estimate_list_clear) estimate_list crowd = {0};
  EXACT_LOCAL(centre);
  SCOPED(ordering_clear) ordering around = {.census = c, .key = BY_NEAREST, .centre = &centre};
  for (const estimate *e = c->loose.at; e < c->loose.at + c->loose.count; e++) {
    if (scope->holds && !scope->holds(scope->self, e->mu, e->reach))
      continue;
    /* On a line or a centre of symmetry, many distances would tie. */
    if (e->error == -INFINITY)
      continue;
    if (crowd.count == 0) {
      CX_LOCAL(beside, 2);
      cx_copy(beside, e->mu);
      cx_nudge(beside, scatter_direction(0), floor(e->reach));
      exact_from(&centre, beside);
    }
    TRY(add_key(&crowd, &around, e));
  }
  status result = settle(&around, &(wish){.ordering = &around, .keys = &crowd, .locating = true});
  if ((result == STATUS_OK || result == STATUS_DECLINED) && around.edition == c->edition)
    result = pin_down(&around);
  TRY(result == STATUS_DECLINED ? STATUS_OK : result);
  c->hardness = NOT_COUNTED;
  return around.edition == c->edition && has_surplus(&around) ? STATUS_DECLINED : STATUS_OK;
}

/* Each way is tried only if those before it find nothing. */
static status find_more(search *s, const wish *w, int64_t missing, int64_t spare) {
  census *c = s->ordering->census;
  const unsigned edition = c->edition;
  const bool hopeless = (c->degenerate || w->locating) && missing > MAX_JOINT_ORDER;
  loose_scope scope = {.holds = search_holds,
                       .self = s,
                       .missing = missing + spare,
                       .most = hopeless ? 4.0 * (double)c->loose.count + LAST_TRY : MAX_JOINT_ORDER,
                       .effort = INFINITY,
                       .brief = true};
  TRY(loose_find(c, &scope));
  if (c->edition == edition && !w->locating)
    TRY(locate_missing(c, &scope));
  scope.brief = false;
  if (c->edition == edition)
    TRY(loose_find(c, &scope));
  scope.holds = NULL; /* the way to them may lead through other cells */
  if (c->edition == edition && !w->locating && !c->degenerate) {
    scope.missing = c->problem->n - c->total;
    TRY(loose_find(c, &scope));
  }
  return c->edition == edition ? STATUS_DECLINED : STATUS_OK;
}

/* Searches the wanted cells once, and sets how many they lacked before. It allows for `spare` finds
   outside them. */
static status search_cells(int64_t *missing, ordering *o, const wish *w, int64_t spare) {
  census *c = o->census;
  SCOPED(search_clear) search s = {.ordering = o};
  TAKE(c->problem->task, s.cells, o->cut_count);
  *missing = 0;
  c->hardness = NOT_COUNTED;
  if (has_surplus(o))
    return STATUS_DECLINED;
  for (size_t k = 0; k + 1 < o->cut_count; k++) {
    if (is_lacking(w, k)) {
      s.cells[s.count++] = k;
      *missing += ordering_missing(o, k);
    }
  }
  if (*missing == 0)
    return STATUS_OK;
  TRY(find_more(&s, w, *missing, spare));
  return ordering_update(o);
}

static status settle(ordering *o, const wish *w) {
  TRY(ordering_update(o));
  for (size_t k = 0; k + 1 < o->cut_count;) {
    task_report(o->census->problem->task, "counting", (double)k / (double)o->cut_count);
    if (is_worth_cutting(w, k))
      TRY(bisect(o, k, false));
    else
      k++;
  }
  /* Each search starts over, so there must not be one for each stray find. */
  int64_t spare = 0;
  for (int64_t missing = 1; missing > 0 && o->cut_count > 0;) {
    TRY(search_cells(&missing, o, w, spare));
    spare += spare < MAX_JOINT_ORDER ? spare + 1 : 0;
  }
  return STATUS_OK;
}

status cuts_complete(census *c, double most_loose) {
  const int64_t n = c->problem->n;
  loose_scope scope = {
      .missing = n - c->total, .most = most_loose, .effort = INFINITY, .brief = true};
  TRY(loose_find(c, &scope));
  if (c->total < n)
    TRY(locate_missing(c, &scope));
  scope.missing = n - c->total;
  scope.brief = false;
  if (c->total < n)
    TRY(loose_find(c, &scope));
  return census_is_complete(c) ? STATUS_OK : STATUS_DECLINED;
}

status cuts_settle(ordering *o, const indices *set) {
  return settle(o, &(wish){.ordering = o, .set = set});
}

status cuts_settle_around(ordering *o, const estimate_list *points) {
  SCOPED(estimate_list_clear) estimate_list keys = {0};
  for (size_t k = 0; k < points->count; k++)
    TRY(add_key(&keys, o, &points->at[k]));
  return settle(o, &(wish){.ordering = o, .keys = &keys});
}
