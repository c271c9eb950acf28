/* With offsets that are all multiples of g, the indices of each residue form a Toeplitz matrix of
   their own: r = n mod g of the order m + 1, and g - r of the order m = floor (n / g). Where the
   two spectra interlace, each run of g eigenvalues is r copies of the longer one's and then the
   shorter's. Elsewhere the two are merged. */
#include "method/interleaved.h"

#include "base/memory.h"
#include "method/methods.h"
#include "method/tabulate.h"

#include <float.h>
#include <stdlib.h>

/* Where interlacing is not known, an eigenvalue is still at most one run out of place. So many more
   runs on either side are merged with those that are wanted. */
enum { MERGED_MARGIN = 2 };

static void close_interleaved(void *state) {
  interleaved *h = state;
  solver_close(&h->part[0]);
  solver_close(&h->part[1]);
  free(h);
}

/* The index in one part of the eigenvalue j, or 0 if that belongs to the other. */
static int64_t index_in(const interleaved *h, int part, int64_t j) {
  const int64_t run = (j - 1) / h->period;
  return (j - 1 - run * h->period >= h->copies[0]) == part ? run + 1 : 0;
}

/* The indices that the set needs of one part. A list, if it takes one, is for the caller to free.
 */
static status restrict_set(indices *own, double **list, const solver *s, int part,
                           const indices *set) {
  *own = (indices){0, 1, 1, NULL};
  for (int pass = 0; pass < 2; pass++) {
    int64_t last = 0;
    own->count = 0;
    for (size_t position = 0; position < set->count; position++) {
      if (position % TABULATE_CHUNK == 0)
        TRY(task_poll(s->request.task));
      const int64_t i = index_in(s->state, part, indices_at(set, position));
      if (i <= last)
        continue;
      own->first = own->count == 0 ? i : own->first;
      if (pass == 1)
        (*list)[own->count] = (double)i;
      own->count++;
      last = i;
    }
    if (pass == 1 || own->count == 0 || last - own->first + 1 == (int64_t)own->count)
      break;
    TAKE(s->request.task, *list, own->count);
    own->list = *list;
  }
  return STATUS_OK;
}

/* Calls copy (to, position in the set, from, position in the part's own) for the part's members. */
static status spread(const solver *s, int part, const indices *set, const indices *own,
                     void (*copy)(void *, size_t, const void *, size_t), void *to,
                     const void *from) {
  size_t source = 0;
  for (size_t position = 0; position < set->count; position++) {
    if (position % TABULATE_CHUNK == 0)
      TRY(task_poll(s->request.task));
    const int64_t i = index_in(s->state, part, indices_at(set, position));
    if (i == 0)
      continue;
    source += indices_at(own, source) < i;
    copy(to, position, from, source);
  }
  return STATUS_OK;
}

static void copy_number(void *to, size_t position, const void *from, size_t source) {
  cx_set(((vec *)to)->at[position], ((const vec *)from)->at[source]);
}

static void copy_double(void *to, size_t position, const void *from, size_t source) {
  ((double *)to)[position] = ((const double *)from)[source];
}

/* The last run up to which this one and its neighbours are known to interlace, or 0. That is a
   theorem for Hermitian and tridiagonal matrices, and otherwise holds where both are smooth. */
static int64_t interlacing_until(const interleaved *h, int64_t run) {
  int64_t until = h->part[0].request.n;
  for (const solver *part = h->part; part < h->part + 2; part++) {
    const symbol *f = part->problem.symbol;
    int64_t own = f->hermitian || f->degree <= 2 ? until : 0;
    for (const span *smooth = part->smooth; smooth < part->smooth + part->spans; smooth++) {
      const int64_t last = smooth->last == part->request.n ? until : smooth->last - 1;
      if (own == 0 && (smooth->first == 1 || smooth->first < run) && run <= last)
        own = last;
    }
    until = own < until ? own : until;
  }
  return until;
}

/* Solves again, by merging, the members of the set that interlacing may have misplaced. They go to
   re and im, or if re is NULL to `out`. */
static status correct(const solver *s, vec *out, double *re, double *im, const indices *set) {
  const interleaved *h = s->state;
  SCOPED(vec_clear) vec own = {0};
  for (size_t from = 0, to = 0; h->copies[0] > 0 && from < set->count; from = to) {
    const int64_t first = interleaved_run(h, set, from);
    to = indices_below(set, interlacing_until(h, first) * h->period + 1);
    if (to > from)
      continue;
    int64_t last = first;
    for (to = from; to < set->count && interleaved_run(h, set, to) - last <= MERGED_MARGIN &&
                    interlacing_until(h, interleaved_run(h, set, to)) == 0;
         to++)
      last = interleaved_run(h, set, to);
    const span runs = {first > MERGED_MARGIN ? first - MERGED_MARGIN : 1, last + MERGED_MARGIN};
    if (re)
      TRY(vec_reset(&own, s->request.task, to - from, DBL_MANT_DIG));
    TRY(interleaved_merge(re ? own.at : out->at + from, s, set, runs, from, to));
    for (size_t position = from; re && position < to; position++) {
      re[position] = mpfr_get_d(RE(own.at[position - from]), NEAR);
      if (im)
        im[position] = mpfr_get_d(IM(own.at[position - from]), NEAR);
    }
  }
  return STATUS_OK;
}

/* Computes both spectra whole. */
static status merged_values(solver *s, vec *out, const indices *set) {
  return interleaved_merge(out->at, s, set, (span){1, s->request.n}, 0, set->count);
}

/* A part may find out late that it cannot keep to this. */
static bool interlaces(const interleaved *h) {
  return h->copies[0] == 0 || (h->part[0].interlaces && h->part[1].interlaces);
}

static status interlaced_values(solver *s, vec *out, const indices *set) {
  interleaved *h = s->state;
  for (int part = 0; part < 2; part++) {
    SCOPED(memory_release) double *list = NULL;
    SCOPED(vec_clear) vec own_values = {0};
    indices own;
    TRY(restrict_set(&own, &list, s, part, set));
    if (own.count == 0)
      continue;
    TRY(vec_reset(&own_values, s->request.task, own.count, cx_bits(out->at[0])));
    TRY(h->part[part].values(&h->part[part], &own_values, &own));
    TRY(spread(s, part, set, &own, copy_number, out, &own_values));
  }
  TRY(correct(s, out, NULL, NULL, set));
  return interlaces(h) ? STATUS_OK : merged_values(s, out, set);
}

static status interlaced_doubles(solver *s, double *re, double *im, const indices *set) {
  interleaved *h = s->state;
  for (int part = 0; part < 2; part++) {
    SCOPED(memory_release) double *list = NULL;
    SCOPED(memory_release) double *own_values = NULL;
    indices own;
    TRY(restrict_set(&own, &list, s, part, set));
    if (own.count == 0)
      continue;
    TAKE(s->request.task, own_values, own.count * (im ? 2 : 1));
    TRY(solver_doubles(&h->part[part], own_values,
                       h->part[part].real ? NULL : own_values + own.count, &own));
    TRY(spread(s, part, set, &own, copy_double, re, own_values));
    if (im)
      TRY(spread(s, part, set, &own, copy_double, im, own_values + own.count));
  }
  TRY(correct(s, NULL, re, im, set));
  if (!interlaces(h))
    return tabulate_doubles(s, re, im, set);
  if (!im)
    tabulate_keep_order(re, set->count);
  return STATUS_OK;
}

status interleaved_open(solver *s) {
  const int64_t period = s->problem.symbol ? s->problem.symbol->period : 1;
  if (period == 1)
    return STATUS_DECLINED;
  interleaved *h = NULL;
  TAKE(s->request.task, h, 1);
  s->state = h;
  s->close = close_interleaved;
  h->period = period;
  h->copies[0] = s->request.n % period;
  h->copies[1] = period - h->copies[0];
  s->real = true;
  for (int part = 1; part >= 0 && h->copies[part] > 0; part--) {
    request own = s->request;
    own.stride *= period;
    own.n = own.n / period + (part == 0);
    own.count = fmin(own.count, (double)own.n);
    TRY(solver_open(&h->part[part], &own));
    s->real = s->real && h->part[part].real;
  }
  if (interlaces(h)) {
    s->values = interlaced_values;
    s->doubles = interlaced_doubles;
    s->straight = h->part[1].straight && (h->copies[0] == 0 || h->part[0].straight);
  } else if (h->part[0].by_distance && h->part[1].by_distance) {
    s->values = interleaved_near_values;
    s->doubles = interleaved_near_doubles;
  } else {
    s->values = merged_values;
  }
  s->by_distance = h->part[1].by_distance ? interleaved_by_distance : NULL;
  return STATUS_OK;
}
