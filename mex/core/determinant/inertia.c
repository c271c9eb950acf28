/* A stretch of the band touches its neighbours only through its first p and last p indices. So it
   is summed up by its Schur complement on those 2p, and the count of the negative pivots that were
   eliminated. Joining two copies doubles the stretch, and adding one index lengthens it, which
   reaches any n along its binary digits. */
#include "determinant/inertia.h"

#include "determinant/ladder.h"

#include <stdlib.h>

enum { TMP, FACTOR, INVERSE, SCALARS };
enum { MAX_ATTEMPTS = 6 };

static mpc_ptr cell(const ladder *l, int i, int j) {
  return ((inertia_work *)l->self)->numbers.at[SCALARS + i * (i + 1) / 2 + j];
}

static void set(const ladder *l, int i, int j, int offset) {
  const inertia_work *w = l->self;
  if (offset == 0)
    cx_neg(cell(l, i, j), l->mu);
  else if (offset <= l->symbol->p)
    cx_set(cell(l, i, j), w->a.at[l->symbol->p - offset]);
  else
    cx_set_si(cell(l, i, j), 0);
}

static void copy(const ladder *l, int i, int j, int from_i, int from_j) {
  cx_set(cell(l, i, j), cell(l, from_i, from_j));
}

static status note_pivot(ladder *l, mpc_ptr pivot) {
  const inertia_work *w = l->self;
  mpc_t *v = w->numbers.at;
  mpc_ptr kept = w->pivots.at[l->pivots++];
  mpfr_set_zero(IM(pivot), 1);
  if (l->shaken) {
    cx_shake(pivot, pivot, l->pivots, v[TMP]);
    cx_sub(v[TMP], pivot, kept);
    if (!(cx_mag(v[TMP]) < cx_mag(kept) - LADDER_AGREED_BITS))
      return STATUS_DECLINED;
  } else {
    cx_set(kept, pivot);
  }
  l->negatives += mpfr_sgn(RE(pivot)) < 0;
  return mpfr_regular_p(RE(pivot)) ? STATUS_OK : STATUS_DECLINED;
}

static status eliminate(ladder *l, int size, int first, int k) {
  const inertia_work *w = l->self;
  mpc_t *v = w->numbers.at;
  mpc_t *column = v + w->numbers.count - (size_t)size; /* conjugated */
  TRY(note_pivot(l, cell(l, k, k)));
  cx_inv(v[INVERSE], cell(l, k, k), v[TMP]);
  for (int i = first == 0 ? k + 1 : 0; i < size; i = i + 1 == first ? k + 1 : i + 1) {
    TRY(task_poll(l->task));
    (i < k ? cx_set : cx_conj)(column[i], i < k ? cell(l, k, i) : cell(l, i, k));
    if (cx_mag(column[i]) == -INFINITY)
      continue;
    cx_conj(v[FACTOR], column[i]);
    cx_mul(v[FACTOR], v[FACTOR], v[INVERSE], v[TMP]);
    for (int j = first == 0 ? k + 1 : 0; j <= i; j = j + 1 == first ? k + 1 : j + 1)
      cx_submul(cell(l, i, j), v[FACTOR], column[j], v[TMP]);
  }
  return STATUS_OK;
}

static status ladder_in_mp(ladder *l, inertia_work *w, task *t, int64_t n, mpfr_prec_t prec) {
  const size_t size = 4 * (size_t)l->symbol->p;
  if (w->numbers.count == 0 || cx_bits(w->numbers.at[0]) != prec) {
    TRY(symbol_round(&w->a, t, l->symbol, prec));
    TRY(vec_reset(&w->pivots, t, ladder_pivots(l->symbol, n), 63));
    TRY(vec_reset(&w->numbers, t, SCALARS + size * (size + 3) / 2, prec));
  }
  l->set = set;
  l->copy = copy;
  l->eliminate = eliminate;
  l->self = w;
  return STATUS_OK;
}

/* Eliminates the indices from `first` up to `last` of a matrix of that size, and closes the gap. */
static status remove_indices(ladder *l, int size, int first, int last) {
  for (int k = first; k < last; k++)
    TRY(l->eliminate(l, size, first, k));
  const int gap = last - first;
  for (int i = first; i < size - gap; i++)
    for (int j = 0; j <= i; j++)
      l->copy(l, i, j, i + gap, j < first ? j : j + gap);
  return STATUS_OK;
}

static status lengthen(ladder *l) {
  const int p = l->symbol->p;
  for (int j = 0; j <= 2 * p; j++)
    l->set(l, 2 * p, j, 2 * p - j);
  return remove_indices(l, 2 * p + 1, p, p + 1);
}

static status redouble(ladder *l) {
  const int half = 2 * l->symbol->p;
  for (int i = half; i < 2 * half; i++) {
    for (int j = 0; j < half; j++)
      l->set(l, i, j, i - j);
    for (int j = half; j <= i; j++)
      l->copy(l, i, j, i - half, j - half);
  }
  l->negatives *= 2;
  return remove_indices(l, 2 * half, half / 2, 3 * half / 2);
}

static status climb(ladder *l, int64_t n) {
  const int ends = 2 * l->symbol->p;
  unsigned digits = 0;
  while ((uint64_t)n >> (digits + 1) >= (uint64_t)ends)
    digits++;
  for (int i = 0; i < ends; i++)
    for (int j = 0; j <= i; j++)
      l->set(l, i, j, i - j);
  for (uint64_t length = (uint64_t)ends; length < (uint64_t)n >> digits; length++)
    TRY(lengthen(l));
  while (digits-- > 0) {
    TRY(redouble(l));
    if (((uint64_t)n >> digits) & 1U)
      TRY(lengthen(l));
  }
  return remove_indices(l, ends, 0, ends);
}

/* Double-doubles stand in at the least precision. */
static status count_by_doubling(int64_t *under, inertia_work *w, task *t, const symbol *s,
                                int64_t n, mpc_srcptr mu, mpfr_prec_t prec) {
  ladder plain = {.task = t, .symbol = s, .mu = mu};
  TRY(prec <= cx_precision(0) ? ladder_in_dd(&plain, &w->dd, t, n)
                              : ladder_in_mp(&plain, w, t, n, prec));
  ladder shaken = plain;
  shaken.shaken = true;
  TRY(climb(&plain, n));
  *under = plain.negatives;
  return climb(&shaken, n);
}

static status count_by_schur(int64_t *under, inertia_work *w, task *t, const symbol *s, int64_t n,
                             mpc_srcptr mu, mpfr_prec_t prec) {
  SAMPLE_LOCAL(value);
  mpc_set_prec(value.value, prec);
  TRY(schur_determinant(&value, under, &w->schur, t, s, n, mu, prec));
  return sample_bits(&value) >= LADDER_AGREED_BITS ? STATUS_OK : STATUS_DECLINED;
}

/* Rough seconds for two runs, each with a join for each binary digit of n / p. The factors for
   double-doubles are empirical. */
static double doubling_cost(const symbol *s, int64_t n, mpfr_prec_t prec) {
  const double p = s->p;
  const double each = prec <= cx_precision(0) ? 1e-9 + 2e-8 / p : cx_cost((double)prec);
  return n <= 8 * (int64_t)s->p ? INFINITY
                                : 14 * p * p * p * log2((double)n / p) * (s->real ? 1 : 4) * each;
}

/* A count often needs fewer bits than the determinant there, and double-doubles are cheap to try.
 */
status inertia_count(int64_t *under, inertia_work *w, task *t, const symbol *s, int64_t n,
                     mpc_srcptr mu, mpfr_prec_t prec) {
  status result = STATUS_DECLINED;
  mpfr_prec_t bits = cx_precision(0);
  for (int attempt = 0; attempt <= MAX_ATTEMPTS && result == STATUS_DECLINED; attempt++) {
    w->peak = bits > w->peak ? bits : w->peak;
    const bool doubling = doubling_cost(s, n, bits) < schur_cost(s, n, bits);
    result = (doubling ? count_by_doubling : count_by_schur)(under, w, t, s, n, mu, bits);
    bits = bits < prec ? prec : cx_precision(1.5 * (double)bits);
  }
  return result;
}

void inertia_clear(inertia_work *w) {
  schur_clear(&w->schur);
  vec_clear(&w->a);
  vec_clear(&w->numbers);
  vec_clear(&w->pivots);
  free(w->dd);
}
