#include "symbol/curve.h"

#include "base/memory.h"
#include "symbol/coarse.h"
#include "symbol/flat_end.h"

#include <float.h>
#include <stdlib.h>

/* These keep points close enough to predict those between them, and are empirical. The conditions
   do not rest on them, but on the bound over each step. */
static const double LONGEST_STEP = PI / 20;
static const double LARGEST_ETA_STEP = 0.4;

/* Towards a flat end, the part of the angle that one step takes. A longer one would outrun the
   precision of the last point. */
static const double FLAT_STEP = 0.75;

/* Relative to the angle: the shortest step that is tried after a point has failed the conditions,
   and the shortest after a bound has. */
static const double SHORTEST_TO_FAILURE = 0x1p-24;
static const double SHORTEST_STEP = 0x1p-40;

/* Only orders too large for the general method need a root to cross the pair's circle. Allowing
   more would waste time on spectra that are not real. */
static const double MAX_OVERLAP = 0x1p-12;

enum { MAX_POINTS = 20000, MAX_STEPS = 60 };

static double phase(const limit_point *p, double n) {
  return (n + 1) * p->angle + p->eta;
}

/* Adds an unsolved point. */
static status extend(curve_side *side, task *t) {
  GROW(t, side->at, side->count, side->capacity);
  limit_point_init(&side->at[side->count++]);
  return STATUS_OK;
}

typedef struct {
  task *task;
  const symbol *symbol;
  double n;
  bool checked;
  double seconds;
  limit_point_work work;
  motion last, next;
  double step;   /* the last one */
  double stride; /* a step, over the part of it that its first point can bound alone */
} tracer;

static void tracer_clear(tracer *r) {
  limit_point_work_clear(&r->work);
  motion_clear(&r->last);
  motion_clear(&r->next);
}

/* A step of Aberth's iteration takes about 16 real products for each root. */
static status solve(limit_point *p, tracer *r) {
  const double products = 16.0 * (double)r->work.roots.steps * r->symbol->degree;
  if (products > 0 && products * cx_cost((double)r->work.roots.prec) > r->seconds)
    return STATUS_DECLINED;
  return limit_point_solve(p, &r->work, r->task, r->symbol);
}

static status find_start(limit_point *p, tracer *r, bool negative) {
  task *t = r->task;
  const symbol *s = r->symbol;
  SCOPED(memory_release) double complex *z = NULL;
  TAKE(t, z, (size_t)s->degree);
  int count = 0;
  TRY(coarse_pairs(z, &count, t, s, CURVE_START));
  for (int i = 0; i < count; i++) {
    if (!(fabs(cimag(z[i])) < 0x1p-20 * fabs(creal(z[i]))) || (creal(z[i]) < 0) != negative)
      continue;
    p->angle = CURVE_START;
    p->prec = 0;
    cx_put(p->rho, creal(z[i]), 0);
    limit_point_forget(&r->work);
    const status result = solve(p, r);
    if (result != STATUS_DECLINED)
      return result;
  }
  return STATUS_DECLINED;
}

/* A lower bound on the gap over a real step from m, at angles up to `angle`; not positive unless
   the conditions hold there. Two real roots that leave a collision move apart for good, so a pair
   that is alone between two points where it is conjugate is conjugate all the way. On the unit
   circle, where a Hermitian symbol has it, its angle cannot turn back. */
static double gap_over(const tracer *r, const motion *m, double step, double angle) {
  const double gap = motion_gap(m, step, 0);
  const bool monotone =
      r->symbol->hermitian || motion_is_regular(m, fabs(step)) || motion_is_narrow(m, angle, gap);
  return monotone ? gap : 0;
}

/* The two points share the step in proportion to their reach. */
static double gap_between(const tracer *r, double angle) {
  const double step = creal(motion_step(&r->last, &r->next));
  const double units = r->next.reach > 0 ? exp2(r->next.unit - r->last.unit) : 0;
  const double share = step / (r->last.reach + r->next.reach * units);
  const double gap = gap_over(r, &r->last, share * r->last.reach, angle);
  return r->next.reach > 0 ? fmin(gap, gap_over(r, &r->next, -share * r->next.reach, angle)) : gap;
}

/* The change of angle over which the last point alone keeps a good part of its gap. */
static double bounded_turn(const tracer *r, const limit_point *last) {
  if (!(r->last.gap > 0))
    return 0;
  const double turning = motion_turning(&r->last);
  double step = fmin(0.6 * r->last.reach, LONGEST_STEP / turning);
  while (
      step * turning > SHORTEST_STEP * last->angle &&
      !(gap_over(r, &r->last, last->rising ? -step : step, last->angle) > fmin(r->last.gap / 3, 1)))
    step *= 0.7;
  return step * turning;
}

/* Whether the bound puts more than a few eigenvalues under a decay that they may well exceed. Each
   would cost more than a shorter step does. */
static bool is_wasteful(const limit_point *next, const limit_point *last, double n, double decay) {
  return n * next->least_gap < decay &&
         n * fmax(next->modulus_gap, last->modulus_gap) > decay * 9 / 8 &&
         phase(last, n) - phase(next, n) > 2 * PI;
}

/* Solves the point at an angle, and declines unless it continues the last one. */
static status step_to(limit_point *next, const limit_point *last, double angle, tracer *r) {
  limit_point_predict(next, last, angle);
  CX_LOCAL(miss, 2);
  cx_copy(miss, next->rho);
  TRY(solve(next, r));
  cx_sub(miss, miss, next->rho);
  const bool continues = cx_log2(miss) - cx_log2(next->rho) < log2(next->distance / 8) &&
                         next->rising == last->rising &&
                         fabs(next->eta - last->eta) < LARGEST_ETA_STEP;
  return continues ? STATUS_OK : STATUS_DECLINED;
}

/* Whether signs will be checked on both sides of a point, whatever the bounds are. */
static bool is_rough(const tracer *r, const limit_point *p) {
  return r->checked && r->n * p->modulus_gap < SAFE_DECAY;
}

static status find_motion(motion *m, const limit_point *p, tracer *r) {
  return is_rough(r, p) ? STATUS_OK : limit_point_motion(m, p, &r->work, r->task, r->symbol);
}

/* Sets the gap over a step, and declines unless it will serve. */
static status bound_step(limit_point *next, const limit_point *last, tracer *r) {
  TRY(find_motion(&r->next, next, r));
  next->least_gap = 0;
  if (!is_rough(r, last) && !is_rough(r, next)) {
    const double bound = gap_between(r, last->angle);
    next->least_gap = fmax(bound, flat_end_gap(&r->next, creal(motion_step(&r->next, &r->last))));
    r->stride = next->least_gap > 0 ? fmin(r->stride * 1.04, 3) : fmax(r->stride * 0.8, 1);
  }
  const bool serves = (next->least_gap > 0 || r->checked) &&
                      !is_wasteful(next, last, r->n, SAFE_DECAY) &&
                      !is_wasteful(next, last, r->n, SMOOTH_DECAY);
  return serves ? STATUS_OK : STATUS_DECLINED;
}

static double first_step(const tracer *r, const limit_point *last) {
  if (is_rough(r, last))
    return fmin(last->distance / 3, 4 * r->step);
  return flat_end_gap(&r->last, 0) > 0 ? FLAT_STEP * last->angle
                                       : r->stride * bounded_turn(r, last);
}

/* Finds the next point, no closer to the end than `closest`. */
static status advance(limit_point *next, const limit_point *last, double closest, tracer *r) {
  r->step = fmin(fmin(first_step(r, last), LONGEST_STEP), last->angle);
  while (r->step >= SHORTEST_STEP * last->angle) {
    status result = step_to(next, last, fmax(last->angle - r->step, closest), r);
    if (result == STATUS_OK)
      result = bound_step(next, last, r);
    else if (r->step < SHORTEST_TO_FAILURE * last->angle)
      return result;
    if (result != STATUS_DECLINED)
      return result;
    r->step /= 2;
  }
  return STATUS_DECLINED;
}

static status trace_side(curve_side *side, tracer *r, bool negative) {
  TRY(extend(side, r->task));
  if (r->checked && !r->symbol->hermitian)
    side->at[0].overlap = fmin(SAFE_DECAY / r->n, MAX_OVERLAP);
  TRY(find_start(&side->at[0], r, negative));
  TRY(find_motion(&r->last, &side->at[0], r));
  r->step = LONGEST_STEP;
  r->stride = 2;
  const double closest = PI / 8 / (r->n + 1);
  while (phase(&side->at[side->count - 1], r->n) > 0.45 * PI || side->count < 2) {
    if (side->count == MAX_POINTS || side->at[side->count - 1].angle <= closest)
      return STATUS_DECLINED;
    TRY(extend(side, r->task));
    TRY(advance(&side->at[side->count - 1], &side->at[side->count - 2], closest, r));
    const motion spare = r->last;
    r->last = r->next;
    r->next = spare;
  }
  return STATUS_OK;
}

status curve_trace(curve *c, task *t, const symbol *s, double n, bool checked, double seconds) {
  if (!s->real || s->degree > ROOTS_MAX_DEGREE)
    return STATUS_DECLINED;
  SCOPED(tracer_clear)
  tracer r = {.task = t, .symbol = s, .n = n, .checked = checked, .seconds = seconds};
  for (int i = 0; i < 2; i++) {
    TRY(trace_side(&c->side[i], &r, i == 1));
    for (size_t k = 0; k < c->side[i].count; k++)
      c->peak = c->side[i].at[k].prec > c->peak ? c->side[i].at[k].prec : c->peak;
  }
  c->low = c->side[0].at[0].rising ? 0 : 1;
  /* The sides must be one curve: side 0 has to pass through the start of side 1. */
  SCOPED(limit_point_clear) limit_point meeting;
  limit_point_init(&meeting);
  const limit_point *start = &c->side[1].at[0];
  limit_point_predict(&meeting, curve_near(&c->side[0], PI - CURVE_START), PI - CURVE_START);
  TRY(limit_point_solve(&meeting, &r.work, t, s));
  const bool joined = cabs(cx_get(meeting.rho, 0) / cx_get(start->rho, 0) + 1) < 0x1p-24 &&
                      meeting.rising != start->rising;
  return joined ? STATUS_OK : STATUS_DECLINED;
}

void curve_clear(curve *c) {
  for (int i = 0; i < 2; i++) {
    for (size_t k = 0; k < c->side[i].count; k++)
      limit_point_clear(&c->side[i].at[k]);
    free(c->side[i].at);
  }
  *c = (curve){0};
}

const limit_point *curve_near(const curve_side *side, double angle) {
  const limit_point *p = side->at;
  while (p + 1 < side->at + side->count && angle < (p[0].angle + p[1].angle) / 2)
    p++;
  return p;
}

status curve_locate(limit_point *p, limit_point_work *w, task *t, const symbol *s,
                    const curve_side *side, double n, double turns) {
  const double target = turns * PI;
  size_t k = 0;
  while (k < side->count && phase(&side->at[k], n) > target)
    k++;
  if (k == 0 || k == side->count)
    return STATUS_DECLINED;
  const limit_point *high = &side->at[k - 1];
  const limit_point *low = &side->at[k];

  /* The secant method on eta, kept between the two points; the rest of the phase is linear. */
  double bounds[2] = {low->angle, high->angle};
  double angle = low->angle;
  double eta = low->eta;
  double slope = (high->eta - low->eta) / (high->angle - low->angle);
  for (int steps = 0; steps < MAX_STEPS; steps++) {
    double next = angle + (target - (n + 1) * angle - eta) / (n + 1 + slope);
    if (!(next >= bounds[0] * (1 - 0x1p-48) && next <= bounds[1] * (1 + 0x1p-48)))
      next = (bounds[0] + bounds[1]) / 2;
    limit_point_predict(p, next - low->angle < high->angle - next ? low : high, next);
    p->prec = low->prec;
    TRY(limit_point_solve(p, w, t, s));
    const double excess = phase(p, n) - target;
    bounds[excess > 0] = next;
    if (fabs(p->eta - eta) > exp2(p->eta_error + 8) && next != angle)
      slope = (p->eta - eta) / (next - angle);
    angle = next;
    eta = p->eta;
    /* What is left of eta's error when t is taken from it as (target - eta) / (n + 1). */
    const double left = (fabs(excess) + DBL_EPSILON * target) * (fabs(slope) + 1 / p->distance) /
                        fabs(n + 1 + slope);
    if (left < exp2(p->eta_error + 2) || fabs(excess) <= 4 * DBL_EPSILON * target) {
      p->eta_error = log2_sum(p->eta_error, log2(left));
      return STATUS_OK;
    }
  }
  return STATUS_DECLINED;
}
