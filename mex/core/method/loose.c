/* The limiting spectrum is connected, so every eigenvalue is a few steps from another. Starting at
   the ends of the stretches, each known one is visited, and its neighbours are sought where the
   ratio of two roots of about the middle modulus has turned by 2 pi / n. A zero whose roots have
   parted again starts a new stretch.

   None of this need be right: it only proposes points. What counts is that each zero is seen on the
   determinant, that it differs from the others, and that it lies on no stretch. */
#include "method/loose.h"

#include "base/memory.h"
#include "method/zero_list.h"
#include "zeros/muller.h"
#include "zeros/poly.h"

#include <stdlib.h>
#include <string.h>

/* A round is begun only if those before it leave the count short. The first follows the middle pair
   from every zero. A missed zero disturbs its neighbours, so the next rounds visit only those that
   do not lie evenly: twice with all pairs, then with scattered starts. A whole row of missed zeros
   may not, so a sample of the others is visited too. The last round visits all again. */
enum { MIDDLE_PAIR, ALL_PAIRS, ALL_PAIRS_AGAIN, SCATTERED, EVERYWHERE = SCATTERED + 5, ROUNDS };
static const double SCATTER_SPACINGS[EVERYWHERE - SCATTERED] = {0.6, 1.7, 5, 0.1, 15};

enum {
  SCATTER_POINTS = 4,
  MAX_NEAR =
      3, /* roots on each side of the middle pair that form pairs, whose number is a square */
  SAMPLED = 32,   /* one in so many zeros that lie evenly is visited with all pairs */
  MAX_SURVEYS = 5 /* in one search */
};

/* A root whose n-th power is within the first power of e of the middle ones' shapes the
   determinant. Up to the second it may still do so, through a large factor. */
static const double SHAPING_DECAY = 5;
static const double PAIRING_DECAY = 16;

/* A start is passed over if a zero is known within this share of its step. That zero may belong to
   another arc, so the second try at all pairs takes the smaller share. */
static const double TAKEN = 0.3;
static const double SURELY_TAKEN = 0.02;

/* Zeros lie evenly where the last step was within this share of what the roots foretold. */
static const double EVEN = 0.05;

typedef struct hunt {
  census *census;
  zero_list zeros;
  size_t stretches;     /* that have been taken into account */
  int64_t total, loose; /* eigenvalues, with their images */
  int64_t enough;       /* the total at which the search in hand stops */
  const loose_scope *scope;
  double misses;
  motion motion;
} hunt;

void loose_close(census *c) {
  if (!c->hunt)
    return;
  zero_list_clear(&c->hunt->zeros);
  motion_clear(&c->hunt->motion);
  free(c->hunt);
}

static int64_t images(const census *c, unsigned on) {
  int64_t count = 0;
  for (unsigned image = 0; image <= MIRROR_BOTH; image++)
    count += census_has_image(c, on, image);
  return count;
}

static void set_counted(hunt *h, zero *z, bool counted) {
  const int64_t change =
      (counted - z->counted) * images(h->census, z->estimate.on) * z->estimate.copies;
  h->total += change;
  h->loose += change;
  z->counted = counted;
}

/* Lists a new zero, on the positive side of the mirrors. Sets the mirrors that took it there. */
static status list_zero(unsigned *behind, hunt *h, estimate *e, log2_size step) {
  const unsigned mirrors = h->census->stretches.mirrors;
  e->on = mirror_snap(e->mu, mirrors, e->reach - 2);
  *behind = mirror_behind(e->mu, mirrors);
  mirror_reflect(e->mu, *behind);
  TRY(zero_list_add(&h->zeros, e));
  h->zeros.at[h->zeros.count - 1].step = step;
  h->zeros.at[h->zeros.count - 1].fresh = true;
  return STATUS_OK;
}

/* Lists a zero that was found from another, after a step that the roots foretold. */
static status take_zero(hunt *h, estimate *e, size_t from, double complex foretold,
                        log2_size unit) {
  const double complex way = cx_difference(e->mu, h->zeros.at[from].estimate.mu, unit);
  unsigned behind = 0;
  TRY(list_zero(&behind, h, e, unit + log2(cabs(way))));
  zero *z = &h->zeros.at[h->zeros.count - 1];
  z->chances = h->zeros.at[from].chances;
  if (!behind && cabs(way / foretold - 1) < 0.75) {
    z->way = way / cabs(way);
    z->lag = way / foretold;
  }
  return STATUS_OK;
}

static bool is_even(const zero *z) {
  return z->way != 0 && cabs(z->lag - 1) < EVEN;
}

/* The step of mu that turns the ratio of two roots by 2 pi / (n + 1). */
static double complex step_of_pair(const motion *m, int i, int j, int64_t n) {
  return 2 * PI * I * dc_inv(m->at[j].velocity - m->at[i].velocity) / ((double)n + 1);
}

/* The roots from near[0] to near[1] are within this width of the middle levels, and at most so many
   on each side. */
static void near_roots(int *near, const motion *m, double width, int most) {
  near[0] = m->p - 1;
  near[1] = m->p;
  for (int k = 0; k < most; k++) {
    near[0] -= near[0] > 0 && m->at[m->p - 1].level - m->at[near[0] - 1].level < width;
    near[1] += near[1] + 1 < m->degree && m->at[near[1] + 1].level - m->at[m->p].level < width;
  }
}

/* The two roots with the shortest step, of all within this width of the middle levels. */
static void quickest_pair(int *pair, const motion *m, double width) {
  int near[2];
  near_roots(near, m, width, m->degree);
  pair[0] = m->p - 1;
  pair[1] = m->p;
  for (int i = near[0]; i < near[1]; i++) {
    for (int j = i + 1; j <= near[1]; j++) {
      if (dc_norm(m->at[j].velocity - m->at[i].velocity) >
          dc_norm(m->at[pair[1]].velocity - m->at[pair[0]].velocity)) {
        pair[0] = i;
        pair[1] = j;
      }
    }
  }
}

/* How the determinant behaves where the roots move like this. Its zeros are as far apart as the
   shortest step of a pair, or at most 2^longest. It grows like the n-th power of the product of the
   large roots, and each of the middle pair is one of those in one of its two main terms. */
static muller_search survey(const motion *m, int64_t n, log2_size longest) {
  int pair[2];
  quickest_pair(pair, m, SHAPING_DECAY / (double)n);
  muller_search s = {.stride =
                         fmin(exp2(longest - m->unit), cabs(step_of_pair(m, pair[0], pair[1], n))),
                     .unit = m->unit};
  for (int i = m->p - 1; i < m->degree; i++)
    s.growth += m->at[i].velocity * (double)n / (i > m->p ? 1 : 2);
  return s;
}

/* Looks for a zero from e->mu on, and surveys the roots anew whenever it has moved some way. */
static status look(estimate *e, hunt *h, muller_search *s, bool surveyed) {
  census *c = h->census;
  evaluator *f = census_determinant(c);
  status result = STATUS_DECLINED;
  for (int tries = 0; tries < MAX_SURVEYS && result == STATUS_DECLINED; tries++) {
    if (tries > 0 || !surveyed) {
      TRY(stretch_motion(&c->stretches.motion, c->works, e->mu));
      *s = survey(&c->stretches.motion, c->problem->n, s->unit + log2(4 * s->stride));
    }
    if (!isnormal(s->stride) || !isfinite(dc_norm(s->growth)))
      return STATUS_DECLINED;
    s->real = c->stretches.mirrors & MIRROR_REAL && cx_is_real(e->mu);
    s->growth = s->real ? creal(s->growth) : s->growth;
    zero_list_gather_nearest(&h->zeros, e->mu, s->unit + log2(2 * s->stride));
    s->f = f;
    s->known = &h->zeros.near;
    s->knowns = h->zeros.nears;
    s->cluster = c->cluster;
    muller_zero found = {0};
    result = muller_find(e->mu, &found, s);
    e->error = found.error;
    e->reach = found.reach;
    e->copies = found.count;
  }
  return result;
}

/* Searches from a known zero plus step times lag, unless a zero is known within a share of that. */
static status search_from(hunt *h, size_t from, double complex step, double complex lag,
                          double taken) {
  const problem *p = h->census->problem;
  const log2_size unit = h->motion.unit;
  const double complex move = step * lag;
  if (!(unit + log2(cabs(move)) < log2(p->bound)))
    return STATUS_OK;
  const bool real =
      h->zeros.at[from].estimate.on & MIRROR_REAL && fabs(cimag(move)) < fabs(creal(move)) / 16;
  ESTIMATE_LOCAL(e);
  cx_copy(e.mu, h->zeros.at[from].estimate.mu);
  cx_nudge(e.mu, real ? creal(move) : move, unit);
  if (h->total >= h->enough ||
      !zero_list_gather(&h->zeros, e.mu, unit + log2(taken * cabs(move))) || h->zeros.nears > 0)
    return STATUS_OK;
  /* One step along an even row of zeros needs no new survey. */
  muller_search s = survey(&h->motion, p->n, unit + log2(cabs(step)));
  const bool even =
      is_even(&h->zeros.at[from]) && lag == h->zeros.at[from].lag && s.stride > cabs(step) / 2;
  s.stride = even ? s.stride : cabs(move);
  const status result = look(&e, h, &s, even);
  if (result == STATUS_OK && e.copies > 0 &&
      zero_list_admits(&h->zeros, &e, s.unit + log2(s.stride)))
    return take_zero(h, &e, from, step, unit);
  h->misses++;
  return result == STATUS_DECLINED ? STATUS_OK : result;
}

/* Searches one step of a pair away, both ways. */
static status follow_pair(hunt *h, size_t number, int i, int j, double taken) {
  const double complex step = step_of_pair(&h->motion, i, j, h->census->problem->n);
  for (int sign = -1; sign <= 1; sign += 2) {
    const zero *z = &h->zeros.at[number];
    const bool onward =
        j == h->motion.p && i == j - 1 && sign * creal(step * conj(z->way)) > cabs(step) / 2;
    TRY(search_from(h, number, sign * step, onward ? z->lag : 1, taken));
  }
  return STATUS_OK;
}

/* A root that is further off may still reach the middle modulus within a long step of the middle
   pair. Then its arcs with that pair start there, and not beside the zero. */
static status follow_crossings(hunt *h, size_t number, const int *near) {
  const motion *m = &h->motion;
  const int64_t n = h->census->problem->n;
  const double longest = 2 * cabs(step_of_pair(m, m->p - 1, m->p, n));
  for (int i = 0; i < m->degree; i++) {
    for (int j = m->p - 1; j <= m->p && (i < near[0] || i > near[1]) && abs(i - j) <= 2 * MAX_NEAR;
         j++) {
      const double complex step = step_of_pair(m, i, j, n);
      const double complex crossing =
          step * I * (m->at[j].level - m->at[i].level) * (double)n / (2 * PI);
      for (int sign = -1; sign <= 1 && cabs(crossing) < longest; sign += 2)
        TRY(search_from(h, number, crossing + sign * step, 1, TAKEN * cabs(step) / cabs(crossing)));
    }
  }
  return STATUS_OK;
}

/* Two roots that are about to meet have large factors, and make a row of zeros even behind many
   that are nearer the middle. So the quickest pair is followed wherever it stands. */
static status follow_all_pairs(hunt *h, size_t number, int round) {
  const double width = PAIRING_DECAY / (double)h->census->problem->n;
  const double taken = round == ALL_PAIRS_AGAIN ? SURELY_TAKEN : TAKEN;
  const int p = h->motion.p;
  int near[2];
  int quickest[2];
  near_roots(near, &h->motion, width, MAX_NEAR);
  quickest_pair(quickest, &h->motion, width);
  if (quickest[0] < near[0] || quickest[1] > near[1])
    TRY(follow_pair(h, number, quickest[0], quickest[1], taken));
  for (int i = near[0]; i < near[1]; i++)
    for (int j = i + 1; j <= near[1]; j++)
      if (i != p - 1 || j != p || round != MIDDLE_PAIR)
        TRY(follow_pair(h, number, i, j, taken));
  return follow_crossings(h, number, near);
}

/* Searches around a zero, at so many times the spacing. Where the ratio of the middle pair has a
   critical point its step says nothing, so the step that led to the zero limits it. */
static status scatter_around(hunt *h, size_t number, double times) {
  const problem *p = h->census->problem;
  const motion *m = &h->motion;
  const double spacing = survey(m, p->n, fmin(h->zeros.at[number].step + 1, log2(p->bound))).stride;
  const double angle =
      h->zeros.at[number].estimate.on ? 0 : carg(step_of_pair(m, m->p - 1, m->p, p->n));
  for (int k = 0; k < SCATTER_POINTS; k++)
    TRY(search_from(h, number, times * spacing * cexp(I * (angle + 2 * PI * k / SCATTER_POINTS)), 1,
                    TAKEN / fmax(times, 1)));
  return STATUS_OK;
}

static status check_membership(hunt *h, zero *z, const stretch *r) {
  bool holds = false;
  if (z->regular && z->counted)
    TRY(stretch_holds(&holds, h->census->works, r, z->estimate.mu));
  if (holds) {
    set_counted(h, z, false);
    z->spent = true;
  }
  return STATUS_OK;
}

/* Counts the new stretches in place of the zeros on them, and makes their ends known. */
static status take_in_stretches(hunt *h) {
  const census *c = h->census;
  ESTIMATE_LOCAL(e);
  for (; h->stretches < c->stretches.count; h->stretches++) {
    const stretch *r = &c->stretches.at[h->stretches];
    h->total += images(c, r->on) * (stretch_last(r) - stretch_first(r) + 1);
    for (size_t i = 0; i < h->zeros.count; i++)
      TRY(check_membership(h, &h->zeros.at[i], r));
    for (int end = 0; end < 2; end++) {
      estimate_from(&e, &r->at[end ? r->count - 1 : 0].point, r, c->problem->n);
      /* If it is known already, the older entry makes way, so that it is divided out once. */
      if (zero_list_gather(&h->zeros, e.mu, e.reach) && h->zeros.nears > 0) {
        zero *known = &h->zeros.at[h->zeros.numbers[0]];
        set_counted(h, known, false);
        known->spent = true;
        known->estimate.copies = 0;
      }
      TRY(zero_list_add(&h->zeros, &e));
    }
  }
  return STATUS_OK;
}

/* Finds out whether a new zero lies on a stretch, known or not. */
static status classify(hunt *h, size_t number) {
  census *c = h->census;
  const motion *m = &h->motion;
  zero *z = &h->zeros.at[number];
  z->fresh = false;
  set_counted(h, z, true);
  const double decay = (double)c->problem->n * m->gap;
  /* Unresolved roots do not rule a stretch out. */
  z->regular = decay > STRETCH_DECAY / 2 || !(m->reach > 0);
  for (size_t i = 0; i < c->stretches.count; i++)
    TRY(check_membership(h, z, &c->stretches.at[i]));
  z->chances = z->regular ? z->chances : 0;
  if (!z->counted || decay < 1.25 * STRETCH_DECAY)
    return STATUS_OK;
  /* Where a stretch fails to start, it is tried at ever longer intervals. */
  z->chances++;
  if ((z->chances & (z->chances - 1)) != 0)
    return STATUS_OK;
  const status result = stretches_plant(&c->stretches, m->at[m->p - 1].z, m->at[m->p].z);
  return result == STATUS_OK || result == STATUS_DECLINED ? take_in_stretches(h) : result;
}

/* A zero just outside may be the only way to those within. */
static bool is_in_scope(const hunt *h, const zero *z) {
  const log2_size step = isfinite(z->step) ? z->step : z->estimate.reach + CENSUS_REACH_BITS;
  return !h->scope->holds || h->scope->holds(h->scope->self, z->estimate.mu, step + 1);
}

static status visit(hunt *h, size_t number, int round) {
  const bool unclassified = h->zeros.at[number].fresh;
  const bool wanted = h->total < h->enough && is_in_scope(h, &h->zeros.at[number]);
  if (h->zeros.at[number].spent || (!unclassified && !wanted))
    return STATUS_OK;
  const bool scatters = round >= SCATTERED && round < EVERYWHERE;
  const bool spared =
      round == ALL_PAIRS ? number % SAMPLED != 0 : round != MIDDLE_PAIR && round != EVERYWHERE;
  if ((spared && is_even(&h->zeros.at[number])) || (scatters && !h->zeros.at[number].counted))
    return STATUS_OK;
  h->census->works->roots.warm = false;
  TRY(stretch_motion(&h->motion, h->census->works, h->zeros.at[number].estimate.mu));
  if (unclassified)
    TRY(classify(h, number));
  if (h->zeros.at[number].spent || !wanted)
    return STATUS_OK;
  if (scatters)
    return scatter_around(h, number, SCATTER_SPACINGS[round - SCATTERED]);
  const double misses = h->misses;
  const int p = h->motion.p;
  if (round == MIDDLE_PAIR)
    TRY(follow_pair(h, number, p - 1, p, TAKEN));
  /* Where the middle pair leads nowhere, the others are tried at once. */
  if (round == MIDDLE_PAIR && h->misses == misses)
    return STATUS_OK;
  return follow_all_pairs(h, number, round);
}

/* A spectrum that a rotation maps to itself often has a multiple eigenvalue at its centre. */
static status take_centre(hunt *h) {
  const problem *p = h->census->problem;
  const goal exactly = {p->form.shift, h->census->cluster.bits};
  ESTIMATE_LOCAL(e);
  cx_set_si(e.mu, 0);
  /* A shallow look, which is cheap, settles most cases. Eigenvalues off the centre come in whole
     orbits of the rotation, so fewer than that lie on it exactly. */
  const log2_size radii[2] = {-2 * log2((double)p->n) - 32, goal_floor(&exactly)};
  for (int deep = 0; deep < 2; deep++) {
    const status result = muller_count(&e.copies, problem_determinant(p, 0), e.mu, radii[deep]);
    if (result == STATUS_OK ? e.copies == 0 : result != STATUS_DECLINED || deep)
      return result;
    if (result == STATUS_OK && e.copies < symbol_rotation(p->symbol))
      break;
  }
  e.error = -INFINITY;
  e.reach = radii[1];
  e.on = h->census->stretches.mirrors;
  TRY(zero_list_add(&h->zeros, &e));
  h->zeros.at[h->zeros.count - 1].fresh = true;
  return STATUS_OK;
}

/* Where a late round finds a zero, others may be missing beside it. So the zeros near each new one
   are visited with all pairs at once, and so on from what they find. */
static status visit_neighbours(hunt *h, size_t first_new) {
  for (size_t found = first_new; found < h->zeros.count; found++) {
    if (!h->zeros.at[found].fresh)
      continue;
    zero_list_gather_nearest(&h->zeros, h->zeros.at[found].estimate.mu,
                             h->zeros.at[found].step + 2);
    size_t numbers[ZERO_LIST_NEAR];
    const size_t count = h->zeros.nears;
    memcpy(numbers, h->zeros.numbers, count * sizeof *numbers);
    for (size_t k = 0; k < count; k++) {
      zero *z = &h->zeros.at[numbers[k]];
      if (z->revisited || !is_even(z))
        continue;
      z->revisited = true;
      TRY(task_poll(h->census->problem->task));
      TRY(visit(h, numbers[k], EVERYWHERE));
    }
  }
  return STATUS_OK;
}

static status hand_over(hunt *h) {
  census *c = h->census;
  if (c->total == h->total && c->edition > 0)
    return STATUS_OK;
  estimate_list_clear(&c->loose);
  c->total = h->total;
  c->edition++;
  for (size_t i = 0; i < h->zeros.count; i++)
    if (h->zeros.at[i].counted)
      TRY(estimate_list_add(&c->loose, c->problem->task, &h->zeros.at[i].estimate, 0));
  return STATUS_OK;
}

static status classify_fresh(hunt *h) {
  for (size_t i = 0; i < h->zeros.count; i++) {
    if (!h->zeros.at[i].fresh)
      continue;
    h->census->works->roots.warm = false;
    TRY(stretch_motion(&h->motion, h->census->works, h->zeros.at[i].estimate.mu));
    TRY(classify(h, i));
  }
  return STATUS_OK;
}

static status run_rounds(hunt *h) {
  const problem *p = h->census->problem;
  const double most = h->scope->most;
  size_t visited[ROUNDS] = {0};
  for (int round = 0; round < (h->scope->brief ? ALL_PAIRS_AGAIN : ROUNDS);) {
    if (visited[round] == h->zeros.count) {
      round++;
      continue;
    }
    h->census->hardness =
        "too many of this matrix's eigenvalues lie where a third root has nearly the "
        "middle modulus";
    if ((double)h->loose > most || h->misses > 4 * most || h->census->effort > h->scope->effort)
      return STATUS_DECLINED;
    TRY(task_poll(p->task));
    if (h->loose > 0)
      task_report(p->task, "loose eigenvalues",
                  (double)h->loose /
                      fmin((double)(h->loose + llabs(h->enough - h->total)), most + 1));
    const size_t known = h->zeros.count;
    TRY(visit(h, visited[round]++, round));
    if (round > MIDDLE_PAIR)
      TRY(visit_neighbours(h, known));
    round = 0;
  }
  h->census->hardness =
      "the eigenvalues found along the arcs of this symbol's limiting spectrum do not "
      "add up to N";
  return STATUS_OK;
}

status loose_find(census *c, const loose_scope *scope) {
  hunt *h = c->hunt;
  h->scope = scope;
  h->enough = h->total + scope->missing;
  h->misses = 0;
  const status result = run_rounds(h);
  TRY(result == STATUS_DECLINED ? STATUS_OK : result);
  TRY(classify_fresh(h));
  TRY(hand_over(h));
  return result;
}

/* A point midway between two zeros may lead to neither, so there are further starts to each side.
 */
static status sow_near(hunt *h, mpc_srcptr point) {
  static const double SHARES[] = {0, 0.3, -0.3};
  const problem *p = h->census->problem;
  const motion *m = &h->motion;
  h->census->works->roots.warm = false;
  TRY(stretch_motion(&h->motion, h->census->works, point));
  ESTIMATE_LOCAL(e);
  for (size_t k = 0; k < sizeof SHARES / sizeof *SHARES; k++) {
    muller_search s = survey(m, p->n, log2(p->bound));
    const double complex step = step_of_pair(m, m->p - 1, m->p, p->n);
    const log2_size spacing = s.unit + log2(s.stride);
    cx_copy(e.mu, point);
    if (!isfinite(spacing) || !isfinite(cabs(step)))
      break;
    cx_nudge(e.mu, SHARES[k] * s.stride * step / cabs(step), s.unit);
    const status result = look(&e, h, &s, true);
    TRY(result == STATUS_DECLINED ? STATUS_OK : result);
    unsigned behind = 0;
    if (result == STATUS_OK && e.copies > 0 &&
        zero_list_admits(&h->zeros, &e, s.unit + log2(s.stride)))
      return list_zero(&behind, h, &e, spacing);
  }
  return STATUS_OK;
}

status loose_sow(census *c, mpc_t *points, size_t count) {
  for (size_t k = 0; k < count; k++)
    TRY(sow_near(c->hunt, points[k]));
  TRY(classify_fresh(c->hunt));
  return hand_over(c->hunt);
}

status loose_open(census *c) {
  const problem *p = c->problem;
  TAKE(p->task, c->hunt, 1);
  hunt *h = c->hunt;
  h->census = c;
  TRY(zero_list_open(&h->zeros, c));
  TRY(take_in_stretches(h));
  if (h->total < p->n && symbol_rotation(p->symbol) > 1)
    TRY(take_centre(h));
  TRY(classify_fresh(h));
  return hand_over(h);
}
