#include "method/ordering.h"

#include "base/memory.h"
#include "method/selection.h"

#include <stdlib.h>
#include <string.h>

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

status ordering_cut(ordering *o, size_t k, mpc_ptr level, int64_t under) {
  TRY(insert_cut(o, k + 1, level, under));
  return count_known(&o->cuts[k + 1], o);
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
    while (k + 1 < o->cut_count && ordering_missing(o, k) == 0)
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
