#include "vector/clusters.h"

#include "base/memory.h"
#include "determinant/charpoly.h"
#include "problem/structured.h"

#include <stdlib.h>

/* How many indices on each side are looked at. In a complex spectrum, conjugates and values with
   the same real part may stand between two that are close. */
enum { REAL_WINDOW = 1, COMPLEX_WINDOW = 8 };

/* Two values from the solver may differ by this many of their last bits and be the same. */
enum { UNSURE_BITS = 6 };

void clusters_clear(cluster_list *list) {
  free(list->at);
  vec_clear(&list->values);
  *list = (cluster_list){0};
}

void clusters_round(mpc_ptr result, mpc_srcptr value) {
  cx_set(result, value);
  if (real_mag(RE(result)) < real_mag(IM(result)) - (double)cx_bits(result))
    mpfr_set_zero(RE(result), 1);
}

log2_size clusters_distance(mpc_srcptr x, mpc_srcptr y) {
  if (mpfr_inf_p(RE(x)) && mpfr_inf_p(RE(y)))
    return -INFINITY;
  MPFR_DECL_INIT(re, MPFR_PREC_MIN + 8);
  MPFR_DECL_INIT(im, MPFR_PREC_MIN + 8);
  mpfr_sub(re, RE(x), RE(y), ROUGH);
  mpfr_sub(im, IM(x), IM(y), ROUGH);
  return fmax(real_mag(re), real_mag(im));
}

bool clusters_agree(mpc_srcptr x, mpc_srcptr y, long bits) {
  const log2_size apart = clusters_distance(x, y);
  return apart < INFINITY && apart <= cx_mag(x) - (double)bits;
}

static bool are_equal(mpc_srcptr x, mpc_srcptr y) {
  return clusters_agree(x, y, cx_bits(x) - UNSURE_BITS);
}

/* The values that were fetched, and their indices. */
typedef struct {
  solver *solver;
  vec *values;
  double *index;
  int64_t most; /* multiplicity */
} window;

/* Lists the indices near those that are due, unless `list` is NULL, and counts them. */
static size_t list_window(double *list, const solver *s, const indices *wanted, const long *need,
                          long prec) {
  const int64_t reach = s->real ? REAL_WINDOW : COMPLEX_WINDOW;
  size_t count = 0;
  int64_t next = 1;
  for (size_t k = 0; k < wanted->count; k++) {
    if (!clusters_is_due(need[k], prec))
      continue;
    const int64_t j = indices_at(wanted, k);
    for (next = j - reach > next ? j - reach : next; next <= j + reach && next <= s->request.n;
         next++, count++)
      if (list)
        list[count] = (double)next;
  }
  return count;
}

/* Whether value k follows value k - 1 in the spectrum. */
static bool follows(const window *w, size_t k) {
  return k > 0 && k < w->values->count && w->index[k] == w->index[k - 1] + 1;
}

/* Real parts that differ only past the result's precision must not decide the order, or it would
   change from one precision to the next. Few values move, so insertion is quick. */
static status sort_as_rounded(const window *w, long bits) {
  SCOPED(vec_clear) vec keys = {0};
  TRY(vec_reset(&keys, w->solver->request.task, w->values->count, bits));
  for (size_t k = 0; k < keys.count; k++) {
    clusters_round(keys.at[k], w->values->at[k]);
    for (size_t i = k; follows(w, i) && cx_compare(keys.at[i - 1], keys.at[i]) > 0; i--) {
      mpc_swap(keys.at[i - 1], keys.at[i]);
      mpc_swap(w->values->at[i - 1], w->values->at[i]);
    }
    TRY(task_poll(w->solver->request.task));
  }
  return STATUS_OK;
}

static void note_neighbour(cluster *c, mpc_srcptr other) {
  if (!are_equal(c->value, other))
    c->gap = fmin(c->gap, clusters_distance(c->value, other));
}

/* Widens the cluster in the given direction as far as it goes. The
   steps double until one lands outside, and then they halve. */
static status extend(cluster *c, const window *w, int direction) {
  solver *s = w->solver;
  SCOPED(vec_clear) vec probe = {0};
  TRY(vec_reset(&probe, s->request.task, 1, cx_bits(c->value)));
  int64_t room = direction < 0 ? c->first - 1 : s->request.n - (c->first + c->count - 1);
  for (int64_t step = 1; room > 0 && c->count <= w->most;) {
    step = step < (room + 1) / 2 ? step : (room + 1) / 2;
    const indices one = {1, direction < 0 ? c->first - step : c->first + c->count - 1 + step, 1,
                         NULL};
    TRY(s->values(s, &probe, &one));
    note_neighbour(c, probe.at[0]);
    if (are_equal(c->value, probe.at[0])) {
      c->first -= direction < 0 ? step : 0;
      c->count += step;
      room -= step;
      step *= 2;
    } else {
      room = step - 1;
    }
  }
  return STATUS_OK;
}

/* The cluster of value k of the window. */
static status gather(cluster *c, const window *w, size_t k) {
  mpc_t *values = w->values->at;
  *c = (cluster){.value = values[k], .gap = INFINITY};
  size_t low = k;
  size_t high = k;
  while (follows(w, low) && are_equal(c->value, values[low - 1]))
    low--;
  while (follows(w, high + 1) && are_equal(c->value, values[high + 1]))
    high++;
  for (size_t i = 1; i <= COMPLEX_WINDOW; i++) {
    if (low >= i)
      note_neighbour(c, values[low - i]);
    if (high + i < w->values->count)
      note_neighbour(c, values[high + i]);
  }
  c->first = (int64_t)w->index[low];
  c->count = (int64_t)(high - low) + 1;
  if (!follows(w, low))
    TRY(extend(c, w, -1));
  if (!follows(w, high + 1))
    TRY(extend(c, w, 1));
  if (c->count <= w->most)
    return STATUS_OK;
  return TASK_FAIL(w->solver->request.task, STATUS_TOO_LARGE,
                   "eigenvalue %.0f has a multiplicity over %.0f, and at this order its basis is "
                   "out of reach; take a smaller order, or leave it out with \"Index\"",
                   w->index[k], (double)w->most);
}

status clusters_find(cluster_list *list, solver *s, const indices *wanted, const long *need,
                     long prec, long bits, int64_t most) {
  task *t = s->request.task;
  SCOPED(memory_release) double *index = NULL;
  const size_t count = list_window(NULL, s, wanted, need, prec);
  TAKE(t, index, count);
  TAKE(t, list->at, count);
  const indices near = {list_window(index, s, wanted, need, prec), 1, 1, index};
  TRY(vec_reset(&list->values, t, count, prec));
  const bool real = s->real;
  TRY(s->values(s, &list->values, &near));
  if (s->real != real) { /* the window must be wider */
    clusters_clear(list);
    return clusters_find(list, s, wanted, need, prec, bits, most);
  }
  const window w = {s, &list->values, index, most};
  if (!s->real)
    TRY(sort_as_rounded(&w, bits));

  for (size_t k = 0; k < wanted->count; k++) {
    if (!clusters_is_due(need[k], prec))
      continue;
    cluster *c = &list->at[list->count++];
    TRY(gather(c, &w, indices_below(&near, indices_at(wanted, k))));
    c->from = k;
    c->to = indices_below(wanted, c->first + c->count);
    k = c->to - 1;
    TRY(task_poll(t));
  }
  return STATUS_OK;
}

/* A solver's own problem may stand for only a part of the matrix, so another is opened. */
status clusters_count_multiple(int64_t *count, task *t, const matrix *a, const matrix *b) {
  SCOPED(problem_close) problem p = {0};
  integer_polynomial polynomial;
  multiplicities found;
  TRY(structured_open(&p, t, a, b));
  TRY(p.kind->polynomial(&p, &polynomial));
  TRY(charpoly_probe(&found, t, &polynomial));
  *count = found.repeated + (found.zeros > 1 ? found.zeros : 0);
  return STATUS_OK;
}
