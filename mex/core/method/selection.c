#include "method/selection.h"

#include "base/memory.h"

#include <stdlib.h>

status selection_open(selection *s, const ranking *r) {
  s->ranking = r;
  TAKE(r->census->problem->task, s->at, r->count);
  for (; s->count < r->count; s->count++) {
    ranked_init(&s->at[s->count].floor);
    ranked_init(&s->at[s->count].probe);
  }
  return STATUS_OK;
}

void selection_clear(selection *s) {
  for (size_t i = 0; i < s->count; i++) {
    ranked_clear(&s->at[i].floor);
    ranked_clear(&s->at[i].probe);
  }
  free(s->at);
}

/* Makes x a member of run i, which its twin may have computed already. */
static status load(ranked *x, const selection *s, size_t i, int64_t position) {
  const ranking *r = s->ranking;
  const place at = ranking_member(r, &r->runs[i], position);
  const run_cursor *twin = &s->at[r->runs[i].twinned ? i + 1 : i > 0 ? i - 1 : i];
  const ranked *known = place_is_akin(twin->probe.place, at) ? &twin->probe : &twin->floor;
  if (known != x && place_is_akin(known->place, at) && !place_is_akin(x->place, at)) {
    x->place = at;
    x->rough = known->rough;
    estimate_copy(&x->estimate, &known->estimate);
  }
  return ranked_set(x, r, at);
}

static int64_t members_left(const selection *s, size_t i, int64_t most) {
  const int64_t left = s->ranking->runs[i].length - s->at[i].taken;
  return left < most ? left : most;
}

/* Of the members that lie `step` ahead in each run, the first has fewer than `step` before it in
   every run. So its run is passed up to there. */
static status pass_least(place *last, selection *s, int64_t step) {
  size_t least = s->count;
  for (size_t i = 0; i < s->count; i++) {
    run_cursor *c = &s->at[i];
    bool precedes = members_left(s, i, step) > 0;
    if (precedes && c->taken == 0)
      TRY(load(&c->floor, s, i, 0));
    if (precedes && least < s->count)
      TRY(ranking_precedes(&precedes, s->ranking, &c->floor, &s->at[least].probe));
    if (precedes)
      TRY(load(&c->probe, s, i, c->taken + members_left(s, i, step) - 1));
    if (precedes && least < s->count)
      TRY(ranking_precedes(&precedes, s->ranking, &c->probe, &s->at[least].probe));
    least = precedes ? i : least;
  }
  run_cursor *c = &s->at[least];
  const ranked passed = c->probe;
  c->probe = c->floor;
  c->floor = passed;
  *last = passed.place;
  s->passed += members_left(s, least, step);
  c->taken += members_left(s, least, step);
  return STATUS_OK;
}

status selection_pass(selection *s, int64_t passed) {
  if (passed == s->ranking->total) {
    for (size_t i = 0; i < s->count; i++)
      s->at[i].taken = s->ranking->runs[i].length;
    s->passed = passed;
  }
  while (s->passed < passed) {
    TRY(task_poll(s->ranking->census->problem->task));
    int64_t live = 0;
    for (size_t i = 0; i < s->count; i++)
      live += members_left(s, i, 1);
    /* A power of two, so that most probes serve several times. */
    int64_t step = 1;
    while (live > 0 && 2 * step * live <= passed - s->passed)
      step *= 2;
    place last;
    TRY(pass_least(&last, s, step));
  }
  return STATUS_OK;
}

status selection_find(place *found, selection *s, int64_t j) {
  TRY(selection_pass(s, j - 1));
  return pass_least(found, s, 1);
}

status selection_rank(int64_t *before, const ranking *r, place at) {
  RANKED_LOCAL(x);
  RANKED_LOCAL(member);
  TRY(ranked_set(&x, r, at));
  *before = 0;
  for (const ranked_run *run = r->runs; run < r->runs + r->count; run++) {
    int64_t low = 0;
    for (int64_t high = run->length, probes = 0; low < high; probes++) {
      const int64_t middle = ranking_probe(low, high, probes);
      bool precedes = false;
      TRY(task_poll(r->census->problem->task));
      TRY(ranked_set(&member, r, ranking_member(r, run, middle)));
      TRY(ranking_precedes(&precedes, r, &member, &x));
      *(precedes ? &low : &high) = middle + precedes;
    }
    *before += low;
  }
  return STATUS_OK;
}
