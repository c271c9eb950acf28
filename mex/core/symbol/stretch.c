#include "symbol/stretch.h"

#include "base/memory.h"
#include "zeros/poly.h"

#include <stdlib.h>

enum {
  STATION_BITS = 16,    /* enough to tell a station from its neighbours, and to start from */
  SAME_POINT = -3,      /* no other eigenvalue lies within this power of two of the spacing */
  SHORTEST_STRETCH = 4, /* in eigenvalues */
  MAX_STATIONS = 100000
};

/* The most that the pair's angle turns in a step, so that a tangent predicts the next station. */
static const double LONGEST_TURN = 0.25;

/* A step has the decay of its worse end, and where that is small its eigenvalues may have to be
   solved one by one. So under NEGLIGIBLE_DECAY, a step spans at most this ratio of gaps. */
static const double WIDEST_RATIO = 8;

/* The real part's rise is to outweigh the neglected terms by exp (ORDERING_DECAY), as far as that
   takes a decay under the second. */
static const double ORDERING_DECAY = 4;
static const double STEEPEST_DECAY = 40;

unsigned mirror_snap(mpc_ptr mu, unsigned mirrors, log2_size near) {
  unsigned on = 0;
  for (unsigned mirror = MIRROR_REAL; mirror <= MIRROR_IMAGINARY; mirror++) {
    mpfr_ptr part = mirror == MIRROR_REAL ? IM(mu) : RE(mu);
    if ((mirrors & mirror) && real_mag(part) <= near) {
      mpfr_set_zero(part, 1);
      on |= mirror;
    }
  }
  return on;
}

unsigned mirror_behind(mpc_srcptr mu, unsigned mirrors) {
  return mirrors & ((mpfr_sgn(IM(mu)) < 0 ? MIRROR_REAL : 0U) |
                    (mpfr_sgn(RE(mu)) < 0 ? MIRROR_IMAGINARY : 0U));
}

void mirror_reflect(mpc_ptr mu, unsigned mirrors) {
  if (mirrors & MIRROR_REAL)
    mpfr_neg(IM(mu), IM(mu), NEAR);
  if (mirrors & MIRROR_IMAGINARY)
    mpfr_neg(RE(mu), RE(mu), NEAR);
}

static void stretch_clear(stretch *r) {
  for (size_t i = 0; i < r->count; i++)
    arc_point_clear(&r->at[i].point);
  free(r->at);
  *r = (stretch){0};
}

void stretches_clear(stretches *all) {
  for (size_t i = 0; i < all->count; i++)
    stretch_clear(&all->at[i]);
  free(all->at);
  motion_clear(&all->motion);
}

static bool resolves(const motion *m, const arc_work *w, bool across) {
  if (m->degree != w->symbol->degree || !(m->reach > 0))
    return false;
  const double gap = across ? m->at[m->p].level - m->at[m->p - 1].level : m->gap;
  bool fine = true;
  for (int i = 0; i < m->degree && fine; i++)
    fine = m->at[i].error < fmax(0x1p-6 / (double)w->n, 0x1p-10 * gap) && m->at[i].blur < 0x1p-12;
  return fine;
}

static status find_motion(motion *m, arc_work *w, mpc_srcptr mu, bool across) {
  TRY(motion_at(m, w->task, w->symbol, cx_get(mu, 0)));
  for (mpfr_prec_t prec = cx_bits(mu); !resolves(m, w, across) && prec <= 2 * cx_bits(mu);
       prec *= 2) {
    TRY(roots_solve(&w->roots, w->task, w->symbol, mu, prec));
    TRY(motion_from_roots(m, w->task, w->symbol, &w->roots));
  }
  return STATUS_OK;
}

status stretch_motion(motion *m, arc_work *w, mpc_srcptr mu) {
  return find_motion(m, w, mu, false);
}

status stretch_motion_across(motion *m, arc_work *w, mpc_srcptr mu) {
  return find_motion(m, w, mu, true);
}

size_t stretch_station(const stretch *r, int64_t k) {
  size_t low = 0;
  for (size_t high = r->count; high - low > 1;) {
    const size_t middle = low + (high - low) / 2;
    *(r->at[middle].point.k <= k ? &low : &high) = middle;
  }
  return low;
}

/* Goes to k from a point on the same stretch, in shorter steps if one fails. */
static status walk(arc_point *p, arc_work *w, const arc_point *from, int64_t k, double bits) {
  const status result = arc_point_continue(p, w, from, k, bits);
  if (result != STATUS_DECLINED || llabs(k - from->k) < 2)
    return result;
  ARC_POINT_LOCAL(middle);
  TRY(walk(&middle, w, from, from->k + (k - from->k) / 2, STATION_BITS));
  return walk(p, w, &middle, k, bits);
}

status stretch_point(arc_point *p, arc_work *w, const stretch *r, int64_t k, double bits) {
  const station *near = &r->at[stretch_station(r, k)];
  if (k > near->point.k && near[1].point.k - k < k - near->point.k)
    near++;
  w->roots.warm = false;
  TRY(walk(p, w, &near->point, k, bits));
  (void)mirror_snap(p->mu, r->on, INFINITY);
  return STATUS_OK;
}

/* Whether mu is the eigenvalue of some k from a to b, by Newton's method within a bracket. */
static status lies_between(bool *holds, arc_work *w, const arc_point *a, const arc_point *b,
                           mpc_srcptr mu) {
  const log2_size from_a = cx_distance(mu, a->mu);
  const log2_size from_b = cx_distance(mu, b->mu);
  *holds = false;
  if (fmin(from_a, from_b) > cx_distance(a->mu, b->mu))
    return STATUS_OK;
  const arc_point *near = from_a < from_b ? a : b;
  int64_t low = a->k < b->k ? a->k : b->k;
  int64_t high = a->k + b->k - low;
  ARC_POINT_LOCAL(p);
  arc_point_copy(&p, near);
  for (;;) {
    const double complex offset = arc_point_offset(&p, mu);
    *holds = cabs(offset) < exp2(SAME_POINT);
    *(creal(offset) > 0 ? &low : &high) = p.k + (creal(offset) > 0 ? 1 : -1);
    if (*holds || low > high)
      return STATUS_OK;
    const double next = fmin(fmax((double)p.k + round(creal(offset)), (double)low), (double)high);
    const bool astray = fabs(cimag(offset)) > fabs(creal(offset)) * 4 + (double)(high - low);
    TRY(walk(&p, w, near, astray ? low + (high - low) / 2 : (int64_t)next, STATION_BITS));
  }
}

status stretch_holds(bool *holds, arc_work *w, const stretch *r, mpc_srcptr mu) {
  *holds = false;
  const double complex rounded = cx_get(mu, 0);
  /* Doubles rule out all but a few steps. */
  for (const station *s = r->at; s + 1 < r->at + r->count && !*holds; s++)
    if (dc_bulk(rounded - s->rounded) <=
        3 * dc_bulk(s[1].rounded - s->rounded) + 0x1p-48 * dc_bulk(rounded))
      TRY(lies_between(holds, w, &s->point, &s[1].point, mu));
  return STATUS_OK;
}

/* A lower bound on the gap between two points. Near an end of the arc, where the pair's roots meet,
   their motion has no bound of its own, but a narrow angle keeps the ratio regular. */
static double gap_between(const motion *m, const arc_point *a, const arc_point *b, int64_t n) {
  const double complex step = cx_difference(b->mu, a->mu, m->unit);
  const double turns =
      fmin(fmax((double)a->k, (double)b->k), (double)n + 1 - fmin((double)a->k, (double)b->k));
  const double angle = (PI * turns + cabs(a->eta) + cabs(b->eta)) / (double)n;
  const double around = motion_gap(m, 0, 2 * cabs(step));
  /* The pair's levels differ by Re eta / (n + 1). Twice the change of eta is allowed for. */
  const double sway = 2 * cabs(b->eta - a->eta) / (double)n;
  return fmax(motion_gap_beside_arc(m, step, sway),
              motion_is_narrow(m, angle, around) ? around : 0);
}

/* The decay that a point needs. Where the arc is steep, it takes more to keep the neglected terms
   from mixing up the real parts of neighbours. */
static double least_decay(const arc_point *p, unsigned on) {
  const double steep = on ? 0 : ORDERING_DECAY - log(fabs(creal(p->heading)));
  return fmax(STRETCH_DECAY, fmin(steep, STEEPEST_DECAY));
}

/* Solves the station at k, and declines unless the stretch extends to it from the last. */
static status step_to(station *next, stretches *all, const stretch *r, int64_t k) {
  arc_work *w = all->work;
  const arc_point *last = &r->at[r->count - 1].point;
  arc_point *p = &next->point;
  TRY(arc_point_continue(p, w, last, k, STATION_BITS));
  if (mirror_snap(p->mu, all->mirrors, p->spacing + SAME_POINT) != r->on ||
      mirror_behind(p->mu, all->mirrors))
    return STATUS_DECLINED;
  /* The bound is from the pair's mean, and the pair's moduli differ by Re eta / n. */
  const double gap = gap_between(&all->motion, last, p, w->n) -
                     fmax(fabs(creal(p->eta)), fabs(creal(last->eta))) / (2 * (double)w->n);
  const double least = fmin(last->gap, p->gap);
  next->decay = (double)w->n * fmin(gap, least) - fmax(last->excess, p->excess);
  if (!(next->decay >= fmax(least_decay(last, r->on), least_decay(p, r->on)) && gap > least / 2))
    return STATUS_DECLINED;
  if (next->decay < NEGLIGIBLE_DECAY && llabs(k - last->k) > SHORTEST_STRETCH &&
      fmax(last->gap, p->gap) > WIDEST_RATIO * least)
    return STATUS_DECLINED;
  bool meets = false;
  for (const stretch *other = all->at; other < all->at + all->count; other++)
    for (int end = 0; end < 2 && !meets; end++)
      TRY(lies_between(&meets, w, last, p, other->at[end ? other->count - 1 : 0].point.mu));
  return meets ? STATUS_DECLINED : STATUS_OK;
}

static status append(stretch *r, task *t, const arc_point *p) {
  GROW(t, r->at, r->count, r->capacity);
  station *own = &r->at[r->count++];
  arc_point_init(&own->point);
  arc_point_copy(&own->point, p);
  own->rounded = cx_get(p->mu, 0);
  own->decay = 0;
  return STATUS_OK;
}

static void station_clear(station *s) {
  arc_point_clear(&s->point);
}

/* Halves the step until the stretch extends by it, or it is zero. */
static status longest_step(station *next, int64_t *step, stretches *all, const stretch *r) {
  for (; *step != 0; *step /= 2) {
    const status result = step_to(next, all, r, stretch_last(r) + *step);
    if (result != STATUS_DECLINED)
      return result;
  }
  return STATUS_OK;
}

/* Adds stations beyond the last, towards k = end. */
static status extend(stretch *r, stretches *all, int64_t end) {
  arc_work *w = all->work;
  const double longest = LONGEST_TURN * (double)w->n / (2 * PI);
  SCOPED(station_clear) station next;
  arc_point_init(&next.point);
  double wanted = longest;
  while (stretch_last(r) != end && r->count < MAX_STATIONS) {
    const arc_point *last = &r->at[r->count - 1].point;
    TRY(stretch_motion(&all->motion, w, last->mu));
    const double reach = all->motion.reach * exp2(all->motion.unit - last->spacing);
    const double left = (double)(end - last->k);
    const int64_t tried_first =
        (int64_t)copysign(fmin(fmin(wanted, fmax(reach, 1)), fmin(longest, fabs(left))), left);
    int64_t step = tried_first;
    TRY(longest_step(&next, &step, all, r));
    if (step == 0)
      break;
    r->at[r->count - 1].decay = next.decay;
    TRY(append(r, w->task, &next.point));
    wanted = fabs((double)step) * (step == tried_first ? 2 : 1.25);
  }
  return STATUS_OK;
}

static void reverse(stretch *r) {
  for (size_t i = 0; i + 1 < r->count; i++)
    r->at[r->count - 1 - i].decay = r->at[r->count - 2 - i].decay;
  for (size_t i = 0, j = r->count - 1; i < j; i++, j--) {
    const station kept = r->at[i];
    r->at[i] = r->at[j];
    r->at[j] = kept;
  }
}

status stretches_plant(stretches *all, double complex a, double complex b) {
  task *t = all->work->task;
  SCOPED(stretch_clear) stretch r = {0};
  ARC_POINT_LOCAL(seed);
  TRY(arc_point_start(&seed, all->work, a, b));
  if (!((double)all->work->n * seed.gap - seed.excess >= STRETCH_DECAY))
    return STATUS_DECLINED;
  r.on = mirror_snap(seed.mu, all->mirrors, seed.spacing + SAME_POINT);
  bool known = mirror_behind(seed.mu, all->mirrors);
  for (size_t i = 0; i < all->count && !known; i++)
    TRY(stretch_holds(&known, all->work, &all->at[i], seed.mu));
  if (known)
    return STATUS_OK;
  TRY(append(&r, t, &seed));
  TRY(extend(&r, all, 1));
  reverse(&r);
  TRY(extend(&r, all, all->work->n));
  if (stretch_last(&r) - stretch_first(&r) + 1 < SHORTEST_STRETCH)
    return STATUS_DECLINED;
  GROW(t, all->at, all->count, all->capacity);
  all->at[all->count++] = r;
  r = (stretch){0};
  return STATUS_OK;
}
