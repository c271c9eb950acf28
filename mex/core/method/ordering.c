#include "method/ordering.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "method/loose.h"
#include "method/selection.h"
#include "symbol/winding.h"

#include <stdlib.h>
#include <string.h>

enum {
  CUT_COST = 48,    /* finding so many loose eigenvalues costs about as much as another cut */
  MAX_FAILURES = 2, /* contours that decline, before a cell is left as it is */
  /* A contour may take a step for every four that its cell lacks, within these limits. */
  LEAST_STEPS = 2000,
  MOST_STEPS = 20000,
  MAX_CUT_BITS = 1000, /* no cell is cut that is narrower by so many */
  LAST_TRY = 2000      /* so many are sought on an arc that seems to hold too many */
};

void ordering_clear(ordering *o) {
  for (int i = 0; i < o->count; i++)
    ranking_clear(&o->sides[i]);
  for (size_t k = 0; k < o->cut_count; k++)
    mpc_clear(o->cuts[k].level);
  free(o->cuts);
}

static status count_on_run(int64_t *count, const ranking *r, size_t run, mpfr_srcptr level) {
  int64_t under = mpfr_sgn(level) > 0 ? r->runs[run].length : 0;
  if (r->side != SIDE_AXIS)
    TRY(ranking_count_under(&under, r, &r->runs[run], level));
  *count += under;
  return STATUS_OK;
}

static status count_known(cut *c, const ordering *o) {
  for (int i = 0; i < o->count; i++)
    for (; c->runs[i] < o->sides[i].lasting; c->runs[i]++)
      TRY(count_on_run(&c->lasting, &o->sides[i], c->runs[i], RE(c->level)));
  c->known = c->lasting;
  for (int i = 0; i < o->count; i++)
    if (o->sides[i].count > o->sides[i].lasting)
      TRY(count_on_run(&c->known, &o->sides[i], o->sides[i].lasting, RE(c->level)));
  return STATUS_OK;
}

/* The cut is put before number k, and takes the level over. */
static status insert_cut(ordering *o, size_t k, mpc_ptr level, int64_t under) {
  GROW(o->census->problem->task, o->cuts, o->cut_count, o->capacity);
  memmove(o->cuts + k + 1, o->cuts + k, (o->cut_count++ - k) * sizeof *o->cuts);
  o->cuts[k] = (cut){.under = under};
  mpc_init2(o->cuts[k].level, 2);
  mpc_swap(o->cuts[k].level, level);
  return STATUS_OK;
}

static status make_outer_cuts(ordering *o) {
  const problem *p = o->census->problem;
  CX_LOCAL(origin, 2);
  CX_LOCAL(level, 2);
  cx_set_si(origin, 0);
  for (size_t k = 0; k < 2; k++) {
    ranking_key(level, o->key, o->centre, origin, 0, -(double)cx_precision(0));
    mpfr_set_zero(IM(level), 1);
    cx_reprec(level, cx_precision((double)cx_bits(level)));
    cx_nudge(level, (k == 0 ? IRREGULAR_BELOW : IRREGULAR_ABOVE) * p->bound, 0);
    /* No distance is negative. */
    if (mpfr_sgn(RE(level)) * (o->key == BY_NEAREST ? -1 : o->key == BY_FURTHEST) > 0)
      cx_set_si(level, 0);
    TRY(insert_cut(o, k, level, k == 0 ? 0 : p->n));
  }
  return STATUS_OK;
}

static void open_sides(ordering *o) {
  const bool apart = o->key == BY_REAL && o->census->stretches.mirrors & MIRROR_IMAGINARY;
  for (; o->count < (apart ? SIDE_ALL : 1); o->count++) {
    const ranking_side side = apart ? (ranking_side)o->count : SIDE_ALL;
    o->sides[o->count] = (ranking){.census = o->census,
                                   .key = side == SIDE_AXIS ? BY_IMAGINARY : o->key,
                                   .centre = o->centre,
                                   .side = side,
                                   .needed = census_is_complete(o->census) ? o->needed : 0};
  }
}

status ordering_update(ordering *o) {
  census *c = o->census;
  if (o->edition == c->edition)
    return STATUS_OK;
  if (o->count == 0 && !census_is_complete(c))
    TRY(make_outer_cuts(o));
  open_sides(o);
  c->hardness = "the real parts of this matrix's eigenvalues turn too often along their arcs";
  for (int i = 0; i < o->count; i++)
    TRY(ranking_update(&o->sides[i]));
  for (size_t k = 1; k + 1 < o->cut_count; k++)
    TRY(count_known(&o->cuts[k], o));
  if (o->cut_count > 0)
    o->cuts[o->cut_count - 1].known = c->total;
  o->edition = c->edition;
  return STATUS_OK;
}

/* Of the cell over cut k. */
static int64_t missing_in(const ordering *o, size_t k) {
  const cut *c = &o->cuts[k];
  return (c[1].under - c[1].known) - (c->under - c->known);
}

/* Cuts the cell over cut k near its middle, or counts a failure. */
static status bisect(ordering *o, size_t k) {
  census *c = o->census;
  cut *low = &o->cuts[k];
  const log2_size width = ceil(cx_distance(low[1].level, low->level));
  const double share =
      0.4 + 0.2 * scatter((uint64_t)(o->cut_count * MAX_FAILURES) + (uint64_t)low->failures);
  CX_LOCAL(level, 2);
  CX_LOCAL(size, 2);
  cx_copy(level, low->level);
  cx_nudge(level, share * creal(cx_difference(low[1].level, low->level, width)), width);
  cx_copy(size, level);
  if (o->key == BY_FURTHEST)
    cx_neg(size, size);
  SCOPED(crossings_clear) crossings seen = {0};
  int64_t under = 0;
  const contour path = {o->key == BY_REAL ? NULL : o->centre, RE(size),
                        fmin(fmax((double)missing_in(o, k) / 4, LEAST_STEPS), MOST_STEPS)};
  const status result = width < -MAX_CUT_BITS
                            ? STATUS_DECLINED
                            : winding_count(&under, &seen, c->works, census_determinant(c), path);
  under = o->key == BY_FURTHEST ? c->problem->n - under : under;
  TRY(result == STATUS_DECLINED ? STATUS_OK : result);
  if (result == STATUS_DECLINED || under < low->under || under > low[1].under) {
    low->failures++;
    return STATUS_OK;
  }
  TRY(insert_cut(o, k + 1, level, under));
  TRY(loose_sow(c, seen.at, seen.count));
  return o->edition == c->edition ? count_known(&o->cuts[k + 1], o) : ordering_update(o);
}

/* Some indices, or some eigenvalues. */
typedef struct {
  const ordering *ordering;
  const indices *set;
  const estimate_list *points;
  bool locating; /* the points are all that is known of a crowd, and the few that it lacks are
                    wanted */
} wish;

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
  CX_LOCAL(key, 2);
  int64_t wanted = 0;
  for (const estimate *e = w->points->at; e < w->points->at + w->points->count; e++) {
    ranking_key(key, w->ordering->key, w->ordering->centre, e->mu, 0, e->error);
    wanted += is_near_cell(w->ordering, k, key, e->error + 1);
  }
  return wanted;
}

static bool is_lacking(const wish *w, size_t k) {
  int64_t outside = 0;
  return missing_in(w->ordering, k) > 0 && wanted_in(&outside, w, k) > 0;
}

static bool is_worth_cutting(const wish *w, size_t k) {
  const int64_t missing = missing_in(w->ordering, k);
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

/* The last few of a large crowd take long to find unless their places are known. So the crowd is
   cut by circles around one of its members, which cross it even where the present contours cannot.
 */
static status locate_missing(const search *s) {
  census *c = s->ordering->census;
  SCOPED(estimate_list_clear) estimate_list crowd = {0};
  for (const estimate *e = c->loose.at; e < c->loose.at + c->loose.count; e++)
    if (search_holds(s, e->mu, e->reach))
      TRY(estimate_list_add(&crowd, c->problem->task, e, 0));
  if (crowd.count < 4 * CUT_COST)
    return STATUS_OK;
  EXACT_LOCAL(centre);
  exact_from(&centre, crowd.at->mu);
  SCOPED(ordering_clear) ordering around = {.census = c, .key = BY_NEAREST, .centre = &centre};
  const status result =
      settle(&around, &(wish){.ordering = &around, .points = &crowd, .locating = true});
  return result == STATUS_DECLINED ? STATUS_OK : result;
}

/* Each way is tried only if those before it find nothing. */
static status find_more(search *s, const wish *w, int64_t missing) {
  census *c = s->ordering->census;
  const unsigned edition = c->edition;
  const bool hopeless = (c->degenerate || w->locating) && missing > MAX_JOINT_ORDER;
  loose_scope scope = {
      search_holds, s,
      missing,      hopeless ? 4.0 * (double)c->loose.count + LAST_TRY : MAX_JOINT_ORDER,
      INFINITY,     true};
  TRY(loose_find(c, &scope));
  if (c->edition == edition && !w->locating)
    TRY(locate_missing(s));
  scope.brief = false;
  if (c->edition == edition)
    TRY(loose_find(c, &scope));
  return c->edition == edition ? STATUS_DECLINED : STATUS_OK;
}

/* Searches the wanted cells once, and sets how many they lacked before. */
static status search_cells(int64_t *missing, ordering *o, const wish *w) {
  census *c = o->census;
  SCOPED(search_clear) search s = {.ordering = o};
  TAKE(c->problem->task, s.cells, o->cut_count);
  *missing = 0;
  c->hardness = "the eigenvalues found along the arcs of this symbol's limiting spectrum do not "
                "add up to their count";
  for (size_t k = 0; k + 1 < o->cut_count; k++) {
    if (missing_in(o, k) < 0)
      return STATUS_DECLINED;
    if (is_lacking(w, k)) {
      s.cells[s.count++] = k;
      *missing += missing_in(o, k);
    }
  }
  if (*missing == 0)
    return STATUS_OK;
  TRY(find_more(&s, w, *missing));
  return ordering_update(o);
}

static status settle(ordering *o, const wish *w) {
  TRY(ordering_update(o));
  for (size_t k = 0; k + 1 < o->cut_count;) {
    task_report(o->census->problem->task, "counting", (double)k / (double)o->cut_count);
    if (is_worth_cutting(w, k))
      TRY(bisect(o, k));
    else
      k++;
  }
  for (int64_t missing = 1; missing > 0 && o->cut_count > 0;)
    TRY(search_cells(&missing, o, w));
  return STATUS_OK;
}

status ordering_settle(ordering *o, const indices *set) {
  return settle(o, &(wish){.ordering = o, .set = set});
}

status ordering_settle_around(ordering *o, const estimate_list *points) {
  return settle(o, &(wish){.ordering = o, .points = points});
}

bool ordering_next_share(share *s, const ordering *o, const indices *set) {
  const size_t start = s->start + s->set.count;
  if (start == set->count)
    return false;
  const int64_t j = indices_at(set, start);
  int64_t last = o->census->problem->n;
  int64_t offset = 0;
  if (o->cut_count > 0) {
    size_t k = 0;
    while (o->cuts[k + 1].under < j)
      k++;
    offset = o->cuts[k].under - o->cuts[k].known;
    while (k + 1 < o->cut_count && missing_in(o, k) == 0)
      k++;
    last = o->cuts[k].under;
  }
  const ranking *r = o->sides;
  for (; r + 1 < o->sides + o->count && offset + r->total < j; r++)
    offset += r->total;
  last = offset + r->total < last ? offset + r->total : last;
  *s = (share){
      r,
      offset,
      start,
      {indices_below(set, last + 1) - start, j, set->step, set->list ? set->list + start : NULL}};
  return true;
}

status ordering_select(place *places, const ordering *o, const indices *set) {
  for (share s = {0}; ordering_next_share(&s, o, set);) {
    SCOPED(selection_clear) selection cursor = {0};
    TRY(selection_open(&cursor, s.ranking));
    for (size_t k = 0; k < s.set.count; k++) {
      TRY(task_poll(o->census->problem->task));
      TRY(selection_find(&places[s.start + k], &cursor, indices_at(&s.set, k) - s.offset));
    }
  }
  return STATUS_OK;
}

status ordering_index(int64_t *index, const ordering *o, place at) {
  const census *c = o->census;
  const unsigned on =
      at.stretch == CENSUS_LOOSE ? c->loose.at[at.k].on : c->stretches.at[at.stretch].on;
  const ranking *own = &o->sides[o->count == 1 ? 0 : ranking_side_of(on, at.image)];
  int64_t before = 0;
  TRY(selection_rank(&before, own, at));
  for (const ranking *r = o->sides; r < own; r++)
    before += r->total;
  *index = before + 1;
  for (size_t k = 0; k + 1 < o->cut_count; k++)
    if (o->cuts[k].known <= before)
      *index = before + 1 + o->cuts[k].under - o->cuts[k].known;
  return STATUS_OK;
}
