#include "method/ranking.h"

#include "base/memory.h"

#include <float.h>
#include <stdlib.h>

enum {
  ROUGH_BITS = 4,  /* of the spacing, to which an eigenvalue is first solved */
  SLOPE_BITS = 4,  /* to which the key's rise between two nodes is known */
  FIRST_GAIN = 32, /* bits that the determinant first adds where a comparison needs more */
  MAX_NODES = 200000,
  FAR_SHIFT =
      32 /* a goal whose shift is this power of two, far beyond all mu, is an absolute one */
};

/* A cubic is monotone over an interval if its slopes over the two beside it have the same sign, and
   are within this factor. */
static const double SLOPE_RATIO = 3;

void ranked_init(ranked *x) {
  *x = (ranked){.place = {CENSUS_LOOSE, -1, 0, 0}};
  estimate_init(&x->estimate);
}

void ranked_clear(ranked *x) {
  estimate_clear(&x->estimate);
}

status ranked_set(ranked *x, const ranking *r, place at) {
  const bool known = place_is_akin(x->place, at);
  x->place = at;
  if (known)
    return STATUS_OK;
  x->rough = at.stretch != CENSUS_LOOSE;
  return census_estimate(&x->estimate, r->census, at, ROUGH_BITS, 0);
}

void ranking_clear(ranking *r) {
  free(r->runs);
  free(r->loose);
}

place ranking_member(const ranking *r, const ranked_run *run, int64_t position) {
  if (run->start.stretch == CENSUS_LOOSE)
    return r->loose[position];
  place at = run->start;
  at.k += run->step * position;
  return at;
}

/* At least log2 |x|, and far quicker than exact_log2. */
static log2_size rational_mag(mpq_srcptr x) {
  return (double)mpz_sizeinbase(mpq_numref(x), 2) - (double)mpz_sizeinbase(mpq_denref(x), 2) + 1;
}

void ranking_key(mpc_ptr out, order_key key, const exact *centre, mpc_srcptr mu, unsigned image,
                 log2_size error) {
  cx_copy(out, mu);
  mirror_reflect(out, image);
  if (key == BY_IMAGINARY)
    mpfr_swap(RE(out), IM(out));
  if (key == BY_REAL || key == BY_IMAGINARY)
    return;
  const double bits =
      fmax(cx_mag(out), fmax(rational_mag(centre->re), rational_mag(centre->im))) + 8 - error;
  cx_reprec(out, cx_precision(fmax(isfinite(bits) ? bits : 0, (double)cx_bits(out))));
  mpfr_sub_q(RE(out), RE(out), centre->re, NEAR);
  mpfr_sub_q(IM(out), IM(out), centre->im, NEAR);
  mpfr_hypot(RE(out), RE(out), IM(out), NEAR);
  if (key == BY_FURTHEST)
    mpfr_neg(RE(out), RE(out), NEAR);
}

static void take_key(mpc_ptr out, const ranking *r, order_key key, const ranked *x,
                     log2_size error) {
  ranking_key(out, key, r->centre, x->estimate.mu, x->place.image, error);
}

static status sharpen(ranked *x, const ranking *r, log2_size error) {
  if (x->rough) {
    x->rough = false;
    return census_estimate(&x->estimate, r->census, x->place, ARC_POINT_BITS, 0);
  }
  EXACT_LOCAL(far);
  mpq_set_si(far.re, 1, 1);
  exact_shift(&far, FAR_SHIFT);
  return census_refine(&x->estimate, r->census, &(goal){&far, (long)(FAR_SHIFT - error)}, 0);
}

/* The sign and the size of a difference of keys. */
typedef struct {
  int sign;
  log2_size size;
} rise;

/* Whether symmetry makes the keys equal. */
static bool is_tied(const ranking *r, order_key key, const ranked *x, const ranked *y) {
  const unsigned differ = x->place.image ^ y->place.image;
  unsigned kept = key == BY_REAL ? MIRROR_REAL : MIRROR_IMAGINARY;
  if (key == BY_NEAREST || key == BY_FURTHEST)
    kept = (mpq_sgn(r->centre->im) == 0 ? MIRROR_REAL : 0U) |
           (mpq_sgn(r->centre->re) == 0 ? MIRROR_IMAGINARY : 0U);
  return place_is_akin(x->place, y->place) && (differ & ~kept) == 0;
}

/* The key of y less that of x, to so many bits. It counts as zero if it is smaller than their
   distance by the bits that make a cluster. */
static status measure_rise(rise *found, const ranking *r, order_key key, ranked *x, ranked *y,
                           int bits) {
  CX_LOCAL(from, 2);
  CX_LOCAL(to, 2);
  *found = (rise){0, -INFINITY};
  for (long gain = FIRST_GAIN; !is_tied(r, key, x, y); gain += gain / 2) {
    ranked *worse = x->estimate.error > y->estimate.error ? x : y;
    const log2_size error = worse->estimate.error;
    take_key(from, r, key, x, error);
    take_key(to, r, key, y, error);
    MPFR_DECL_INIT(difference, 32);
    mpfr_sub(difference, RE(to), RE(from), NEAR);
    if (real_mag(difference) > error + 3 + bits) {
      long exponent = 0;
      const double mantissa = mpfr_get_d_2exp(&exponent, difference, NEAR);
      *found = (rise){mantissa > 0 ? 1 : -1, (double)exponent + log2(fabs(mantissa))};
      break;
    }
    take_key(from, r, BY_REAL, x, error);
    take_key(to, r, BY_REAL, y, error);
    const log2_size limit = cx_distance(from, to) - (double)r->census->cluster.bits;
    if (error <= limit || worse->estimate.copies > 1)
      break;
    TRY(sharpen(worse, r, fmax(error - (double)gain, limit - 2)));
  }
  return STATUS_OK;
}

status ranking_precedes(bool *precedes, const ranking *r, ranked *x, ranked *y) {
  rise found;
  TRY(measure_rise(&found, r, r->key, x, y, 0));
  for (order_key key = r->key > BY_IMAGINARY ? BY_REAL : r->key + 1;
       key <= BY_IMAGINARY && found.sign == 0; key++)
    TRY(measure_rise(&found, r, key, x, y, 0));
  *precedes = found.sign != 0 ? found.sign > 0 : x->place.copy < y->place.copy;
  return STATUS_OK;
}

static status is_under(bool *under, const ranking *r, ranked *x, mpfr_srcptr level) {
  CX_LOCAL(key, 2);
  MPFR_DECL_INIT(difference, 32);
  const log2_size limit = x->estimate.reach - (double)r->census->cluster.bits;
  for (;;) {
    const log2_size error = x->estimate.error;
    take_key(key, r, r->key, x, error);
    mpfr_sub(difference, RE(key), level, NEAR);
    *under = mpfr_sgn(difference) < 0;
    if (real_mag(difference) > error + 3)
      return STATUS_OK;
    if (error <= limit || x->estimate.copies > 1)
      return STATUS_DECLINED;
    TRY(sharpen(x, r, error - FIRST_GAIN));
  }
}

status ranking_count_under(int64_t *count, const ranking *r, const ranked_run *run,
                           mpfr_srcptr level) {
  RANKED_LOCAL(member);
  *count = 0;
  for (int64_t high = run->length, probes = 0; *count < high; probes++) {
    const int64_t middle = ranking_probe(*count, high, probes);
    bool under = false;
    TRY(task_poll(r->census->problem->task));
    TRY(ranked_set(&member, r, ranking_member(r, run, middle)));
    TRY(is_under(&under, r, &member, level));
    *(under ? count : &high) = middle + under;
  }
  return STATUS_OK;
}

static bool admits(const ranking *r, unsigned on, unsigned image) {
  return census_has_image(r->census, on, image) &&
         (r->side == SIDE_ALL || r->side == ranking_side_of(on, image));
}

static status add_run(ranking *r, ranked_run run) {
  GROW(r->census->problem->task, r->runs, r->count, r->capacity);
  r->runs[r->count++] = run;
  r->total += run.length;
  return STATUS_OK;
}

/* Whether the conjugates of a stretch are taken along with it. */
static bool has_twin(const ranking *r, const stretch *own) {
  return r->key == BY_REAL && census_has_image(r->census, own->on, MIRROR_REAL);
}

/* Adds the part of a stretch from `at` to k = last, along which the key has a rise of this sign. */
static status add_part(ranking *r, place at, int64_t last, int sign) {
  ranked_run run = {at, sign < 0 ? -1 : 1, last - at.k + 1, false};
  run.start.k = sign < 0 ? last : at.k;
  if (has_twin(r, &r->census->stretches.at[at.stretch])) {
    ranked_run lower = run;
    lower.start.image |= MIRROR_REAL;
    lower.twinned = true;
    TRY(add_run(r, lower));
  }
  return add_run(r, run);
}

/* A point of a stretch, and the key's mean slope from there to the next. */
typedef struct {
  ranked point;
  rise slope;
  bool measured;
} node;

typedef struct {
  node *at;
  size_t count, capacity;
} nodes;

static void nodes_clear(nodes *list) {
  for (size_t i = 0; i < list->count; i++)
    ranked_clear(&list->at[i].point);
  free(list->at);
}

static status add_node(nodes *list, task *t) {
  GROW(t, list->at, list->count, list->capacity);
  list->at[list->count] = (node){0};
  ranked_init(&list->at[list->count++].point);
  return STATUS_OK;
}

static int compare_nodes(const void *a, const void *b) {
  const int64_t x = ((const node *)a)->point.place.k;
  const int64_t y = ((const node *)b)->point.place.k;
  return (x > y) - (x < y);
}

/* Whether the key is taken to be monotone from node i to the next: its slope agrees with those
   beside it, and outweighs what the neglected terms add from one eigenvalue to the next. */
static bool is_monotone(const nodes *list, size_t i, const stretch *own) {
  const node *v = &list->at[i];
  if (v[1].point.place.k - v->point.place.k == 1)
    return true;
  if (i == 0 || i + 2 == list->count || v->slope.sign == 0)
    return false;
  for (int side = -1; side <= 1; side += 2)
    if (v[side].slope.sign != v->slope.sign ||
        fabs(v[side].slope.size - v->slope.size) > log2(SLOPE_RATIO))
      return false;
  const station *under = &own->at[stretch_station(own, v->point.place.k)];
  return v->slope.size >
         fmax(under[0].point.spacing, under[1].point.spacing) + SLOPE_BITS - under->decay / log(2);
}

/* Halves every interval that is not yet monotone, until none is left. */
static status subdivide(nodes *list, ranking *r, const stretch *own) {
  task *t = r->census->problem->task;
  for (size_t before = 0; before < list->count;) {
    if (list->count > MAX_NODES)
      return STATUS_DECLINED;
    for (node *v = list->at; v + 1 < list->at + list->count; v++) {
      if (v->measured)
        continue;
      TRY(measure_rise(&v->slope, r, r->key, &v->point, &v[1].point, SLOPE_BITS));
      v->slope.size -= log2((double)(v[1].point.place.k - v->point.place.k));
      v->measured = true;
    }
    before = list->count;
    for (size_t i = 0; i + 1 < before; i++) {
      if (is_monotone(&(nodes){list->at, before, 0}, i, own))
        continue;
      place middle = list->at[i].point.place;
      middle.k += (list->at[i + 1].point.place.k - middle.k) / 2;
      list->at[i].measured = false;
      TRY(add_node(list, t));
      TRY(ranked_set(&list->at[list->count - 1].point, r, middle));
    }
    qsort(list->at, list->count, sizeof *list->at, compare_nodes);
  }
  return STATUS_OK;
}

static status cut_stretch(ranking *r, place start) {
  const stretch *own = &r->census->stretches.at[start.stretch];
  start.k = stretch_first(own);
  if (own->on && r->key <= BY_IMAGINARY) { /* it runs along the axis */
    const double complex heading = own->at[0].point.heading;
    const bool rises = (r->key == BY_REAL ? creal(heading) : cimag(heading)) > 0;
    return add_part(r, start, stretch_last(own), rises == (start.image == 0) ? 1 : -1);
  }
  SCOPED(nodes_clear) nodes list = {0};
  for (const station *s = own->at; s < own->at + own->count; s++) {
    TRY(add_node(&list, r->census->problem->task));
    ranked *x = &list.at[list.count - 1].point;
    x->place = (place){start.stretch, s->point.k, 0, start.image};
    x->rough = true;
    estimate_from(&x->estimate, &s->point, own, r->census->problem->n);
  }
  TRY(subdivide(&list, r, own));
  int sign = 0;
  for (const node *v = list.at; v + 1 < list.at + list.count; v++) {
    const int64_t k = v->point.place.k;
    if (v->slope.sign == 0 || (k > start.k && v->slope.sign != sign)) {
      TRY(add_part(r, start, k, sign));
      start.k = k + 1;
    }
    sign = v->slope.sign;
  }
  return add_part(r, start, stretch_last(own), sign);
}

/* A loose eigenvalue, and bounds on its key that decide most comparisons. */
typedef struct {
  ranked *point;
  double low, high;
} bounded;

static bounded bound_key(const ranking *r, ranked *x) {
  CX_LOCAL(key, 2);
  take_key(key, r, r->key, x, x->estimate.error);
  const double error = exp2(x->estimate.error + 1) + DBL_MIN;
  mpfr_set_prec(IM(key), DBL_MANT_DIG);
  mpfr_sub_d(IM(key), RE(key), error, MPFR_RNDD);
  mpfr_add_d(RE(key), RE(key), error, MPFR_RNDU);
  return (bounded){x, mpfr_get_d(IM(key), MPFR_RNDD), mpfr_get_d(RE(key), MPFR_RNDU)};
}

/* Merge sort, since a comparison may fail. */
static status sort_points(bounded *points, bounded *spare, size_t count, const ranking *r) {
  if (count < 2)
    return STATUS_OK;
  const size_t half = count / 2;
  TRY(task_poll(r->census->problem->task));
  TRY(sort_points(points, spare, half, r));
  TRY(sort_points(points + half, spare, count - half, r));
  for (size_t i = 0; i < half; i++)
    spare[i] = points[i];
  for (size_t i = 0, j = half; i < half;) {
    bool second = j < count && points[j].high < spare[i].low;
    if (j < count && !second && points[j].low <= spare[i].high)
      TRY(ranking_precedes(&second, r, points[j].point, spare[i].point));
    bounded *target = &points[i + j - half];
    *target = second ? points[j++] : spare[i++];
  }
  return STATUS_OK;
}

/* Keeps the points that may be among the needed first. Ordering the others could take the
   determinant for each. */
static status keep_needed(bounded *points, size_t *count, const ranking *r) {
  if (r->needed == 0 || r->needed >= *count)
    return STATUS_OK;
  SCOPED(memory_release) double *highs = NULL;
  TAKE(r->census->problem->task, highs, *count);
  for (size_t i = 0; i < *count; i++)
    highs[i] = points[i].high;
  sort_doubles(highs, *count);
  size_t kept = 0;
  for (size_t i = 0; i < *count; i++)
    if (points[i].low <= highs[r->needed - 1])
      points[kept++] = points[i];
  *count = kept;
  return STATUS_OK;
}

static status sort_loose(ranking *r) {
  const census *c = r->census;
  task *t = c->problem->task;
  SCOPED(nodes_clear) nodes list = {0};
  for (place at = {CENSUS_LOOSE, 0, 0, 0}; (size_t)at.k < c->loose.count; at.k++) {
    for (at.image = 0; at.image <= MIRROR_BOTH; at.image++) {
      for (at.copy = 0;
           at.copy < c->loose.at[at.k].copies && admits(r, c->loose.at[at.k].on, at.image);
           at.copy++) {
        TRY(add_node(&list, t));
        TRY(ranked_set(&list.at[list.count - 1].point, r, at));
      }
    }
  }
  if (list.count == 0)
    return STATUS_OK;
  SCOPED(memory_release) bounded *points = NULL;
  TAKE(t, points, 2 * list.count);
  for (size_t i = 0; i < list.count; i++)
    points[i] = bound_key(r, &list.at[i].point);
  size_t count = list.count;
  TRY(keep_needed(points, &count, r));
  TRY(sort_points(points, points + count, count, r));
  TAKE(t, r->loose, count);
  for (size_t i = 0; i < count; i++)
    r->loose[i] = points[i].point->place;
  return add_run(r, (ranked_run){r->loose[0], 1, (int64_t)count, false});
}

status ranking_update(ranking *r) {
  const stretches *all = &r->census->stretches;
  if (r->count > r->lasting)
    r->total -= r->runs[--r->count].length;
  free(r->loose);
  r->loose = NULL;
  for (place at = {.stretch = (int)r->stretches}; (size_t)at.stretch < all->count; at.stretch++) {
    const stretch *own = &all->at[at.stretch];
    for (at.image = 0; at.image <= MIRROR_BOTH; at.image++)
      if (admits(r, own->on, at.image) && !(has_twin(r, own) && (at.image & MIRROR_REAL)))
        TRY(cut_stretch(r, at));
  }
  r->stretches = all->count;
  r->lasting = r->count;
  return sort_loose(r);
}
