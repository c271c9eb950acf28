/* By the formula of determinant/widom.c, with s for the p small roots and l for the q large ones,

     det (T_n - mu) = G^n / prod (1 - z_s / z_l) * det (I + X X'),     G = (-1)^q a[p+q] prod z_l,

   where |X(s,l)|^2 is |z_s / z_l|^(n+p) times a factor that depends little on mu. While those
   squares sum to under 1, the last determinant has an argument under a right angle, and so has each
   1 - z_s / z_l. The contour is then in the clear: the turns of G say all, and a step is as long as
   the bounds of motion.h allow. Across an arc it takes short steps, and follows the determinant. */
#include "symbol/winding.h"

#include "base/memory.h"
#include "symbol/stretch.h"
#include "zeros/poly.h"

#include <stdlib.h>

enum {
  VALUE_BITS = 10,
  BISECTIONS = 16, /* for the length of a step in the clear */
  ROOT_BITS = 12,  /* of the argument of G^n */
  SHORTEST = -40   /* a short step, as a power of two of the longest such */
};

/* The most that the squares may sum to. The argument is then under 45 degrees. */
static const double CLEAR = 0.7;

/* A term over exp (-FELT_DECAY) limits the length of a short step. */
static const double FELT_DECAY = 12;

/* A short step changes the determinant, less its smooth growth, by under this share. Each is at
   most so many times as long as the last, so that none can leap over a double zero. */
static const double LARGEST_CHANGE = 0.5;
static const double LENGTHENING = 1.5;

/* A line is followed this many norms up and down. Beyond that G is near -mu. */
static const double LINE_NORMS = 3;

typedef struct {
  arc_work *work;
  evaluator *f;
  contour path;
  crossings *seen;
  double power; /* n + p */
  mpc_t place;  /* the real part is the imaginary part of mu on a line, or its angle on a circle */
  mpc_t end, mu;
  double complex heading;
  double bend; /* the curvature, in the units of the motion */
  motion motion;
  double factors[ROOTS_MAX_DEGREE]; /* the logarithms of a(s) and b(l), without their powers */
  double offs[ROOTS_MAX_DEGREE];
  sample value;
  mpfr_prec_t prec;
  bool clear;
  double turn;      /* in the clear, the argument of G, without jumps */
  log2_size stride; /* out of it, the last step */
  double gaps[2];   /* and the distance between the middle levels, at the last two points */
  double tightness; /* the most by which the determinant has shortened a step */
  int64_t count;
  int steps;
} walk;

static void walk_clear(walk *k) {
  mpc_clear(k->place);
  mpc_clear(k->end);
  mpc_clear(k->mu);
  sample_clear(&k->value);
  motion_clear(&k->motion);
}

void crossings_clear(crossings *list) {
  for (size_t i = 0; i < list->count; i++)
    mpc_clear(list->at[i]);
  free(list->at);
  vec_clear(&list->tightest);
  *list = (crossings){0};
}

static void point_at(mpc_ptr mu, const walk *k, mpc_srcptr place) {
  const contour *c = &k->path;
  const double bits = fmax((double)cx_bits(place), (double)mpfr_get_prec(c->level));
  mpc_set_prec(mu, cx_precision(bits));
  if (!c->centre) {
    mpc_set_fr_fr(mu, c->level, RE(place), MPC_RNDNN);
    return;
  }
  mpfr_sin_cos(IM(mu), RE(mu), RE(place), NEAR);
  cx_mul_real(mu, mu, c->level);
  mpfr_add_q(RE(mu), RE(mu), c->centre->re, NEAR);
  mpfr_add_q(IM(mu), IM(mu), c->centre->im, NEAR);
}

/* The place after a step of that length, or the end. Returns the length that is taken. */
static double place_after(mpc_ptr place, const walk *k, double length) {
  const double radius = k->path.centre ? mpfr_get_d(k->path.level, NEAR) : 1;
  const double left = creal(cx_difference(k->end, k->place, k->motion.unit)) * radius;
  cx_copy(place, length < left ? k->place : k->end);
  if (length < left)
    cx_nudge(place, length / radius, k->motion.unit);
  return fmin(length, left);
}

static double log_distance(const motion *m, int i, int j) {
  return log(cabs(m->at[i].offset - m->at[j].offset));
}

static void find_factors(walk *k) {
  const motion *m = &k->motion;
  for (int i = 0; i < m->degree; i++)
    k->factors[i] = 0;
  for (int i = 0; i < m->degree; i++) {
    for (int j = 0; j < i; j++) {
      const double term = log_distance(m, i, j) * ((i < m->p) == (j < m->p) ? -1 : 1);
      k->factors[i] += term;
      k->factors[j] += term;
    }
  }
}

static status arrive(walk *k) {
  if (++k->steps > k->path.steps)
    return STATUS_DECLINED;
  point_at(k->mu, k, k->place);
  TRY(stretch_motion_across(&k->motion, k->work, k->mu));
  if (!(k->motion.reach > 0) || k->motion.degree != k->work->symbol->degree)
    return STATUS_DECLINED;
  k->heading = k->path.centre ? I * cexp(I * mpfr_get_d(RE(k->place), NEAR)) : I;
  k->bend = k->path.centre ? exp2(k->motion.unit) / mpfr_get_d(k->path.level, NEAR) : 0;
  find_factors(k);
  return STATUS_OK;
}

/* The logarithm of the factor of |X(s,l)|^2. It is taken to be no less than 0, so that a small term
   also shows that its two roots keep their order. */
static double factor_of(const walk *k, int s, int l) {
  const double factor = k->factors[s] + k->factors[l] - 2 * log_distance(&k->motion, s, l);
  return isnan(factor) ? INFINITY : fmax(factor, 0);
}

/* A bound on the change that root i makes in that, for each unit of a step. */
static double drift_of(const motion *m, int i) {
  return 2 * (m->at[i].speed * m->at[i].crowding * m->degree + m->at[i].pull);
}

/* Sets the departures, and returns their sum. */
static double find_offs(walk *k, double length) {
  double sum = 0;
  for (int i = 0; i < k->motion.degree; i++)
    sum += k->offs[i] = length > 0 ? motion_departure(&k->motion, i, length) : 0;
  return sum;
}

static bool stays_parted(const walk *k, double length) {
  return k->power * motion_parting(&k->motion, length) > NEGLIGIBLE_DECAY;
}

/* The bound on each term is a convex function of the length, so the two ends of a step tell. */
static bool is_clear(walk *k, double length) {
  if (stays_parted(k, length))
    return true;
  if (!(find_offs(k, length) < 1))
    return false;
  const motion *m = &k->motion;
  double sum = 0;
  for (int s = m->p - 1; s >= 0; s--) {
    for (int l = m->p; l < m->degree && sum < CLEAR; l++) {
      const double complex parting = m->at[l].velocity - m->at[s].velocity;
      const double gap = m->at[l].level - m->at[s].level - m->at[l].error - m->at[s].error;
      const double loss = k->offs[s] + k->offs[l] - length * creal(parting * k->heading) +
                          dc_bulk(parting) * k->bend * length * length / 2;
      if (k->power * (gap - fmax(loss, 0)) < NEGLIGIBLE_DECAY)
        sum += exp(factor_of(k, s, l) + length * (drift_of(m, s) + drift_of(m, l)) -
                   k->power * (gap - loss));
    }
  }
  return sum < CLEAR;
}

/* The longest step over which no term that is felt turns by more than half a radian. */
static double short_length(walk *k) {
  const motion *m = &k->motion;
  double rate = 0;
  for (int s = 0; s < m->p; s++) {
    for (int l = m->p; l < m->degree; l++) {
      const double decay = k->power * (m->at[l].level - m->at[s].level);
      if (l - s == 1 || (decay < NEGLIGIBLE_DECAY && decay - factor_of(k, s, l) < FELT_DECAY))
        rate += k->power * cabs(m->at[l].velocity - m->at[s].velocity);
    }
  }
  double length = fmin(0.5 / rate, m->reach / 4);
  while (length > 0 && !(k->power * find_offs(k, length) < 0.5))
    length /= 2;
  return length;
}

/* G's argument at the present point, as near as can be to `near`. */
static double turn_near(const walk *k, double near) {
  const symbol *s = k->work->symbol;
  double turn = carg(s->approximate[s->degree]) + PI * s->q;
  for (int l = s->p; l < s->degree; l++)
    turn += carg(k->motion.at[l].z);
  return near + remainder(turn - near, 2 * PI);
}

static status take_value(sample *value, walk *k, mpc_srcptr mu) {
  return evaluator_resolve(value, k->f, mu, VALUE_BITS, -INFINITY, &k->prec);
}

static double angle_of(const sample *value) {
  return carg(cx_get(value->value, cx_mag(value->value)));
}

/* G from roots that are accurate enough for its n-th power. */
static status find_growth(mpc_ptr growth, const walk *k) {
  arc_work *w = k->work;
  const symbol *s = w->symbol;
  log2_size error = 0;
  for (mpfr_prec_t prec = cx_bits(k->mu); error + log2(k->power) > -ROOT_BITS; prec *= 2) {
    if (prec > 4 * cx_bits(k->mu))
      return STATUS_DECLINED;
    TRY(roots_solve(&w->roots, w->task, s, k->mu, prec));
    error = -INFINITY;
    for (int i = 0; i < s->degree; i++)
      error = log2_sum(error, w->roots.facts[i].error - w->roots.facts[i].size);
  }
  /* The middle moduli may differ by less than the doubles that roots_order goes by. */
  int order[ROOTS_MAX_DEGREE];
  roots_order(order, &w->roots);
  for (int i = 1; i < s->degree; i++) {
    for (int j = i; j > 0 && mpc_cmp_abs(w->roots.z.at[order[j - 1]], w->roots.z.at[order[j]]) > 0;
         j--) {
      const int kept = order[j];
      order[j] = order[j - 1];
      order[j - 1] = kept;
    }
  }
  CX_LOCAL(tmp, cx_bits(growth));
  (s->q % 2 == 1 ? cx_neg : cx_set)(growth, w->roots.a.at[s->degree]);
  for (int l = s->p; l < s->degree; l++)
    cx_mul(growth, growth, w->roots.z.at[order[l]], tmp);
  return STATUS_OK;
}

/* At a point in the clear, takes the determinant, and the whole turns by which the argument that G
   gives it exceeds the principal one. */
static status anchor(int64_t *turns, walk *k) {
  const motion *m = &k->motion;
  CX_LOCAL(growth, cx_precision(0));
  MPFR_DECL_INIT(angle, 127);
  MPFR_DECL_INIT(circle, 127);
  TRY(take_value(&k->value, k, k->mu));
  TRY(find_growth(growth, k));
  double rest = angle_of(&k->value);
  for (int s = 0; s < m->p; s++)
    for (int l = m->p; l < m->degree; l++)
      rest += carg(m->at[l].level - m->at[s].level > 1
                       ? 1 - m->at[s].z / m->at[l].z
                       : (m->at[l].offset - m->at[s].offset) / (1 + m->at[l].offset));
  mpc_arg(angle, growth, NEAR);
  mpfr_const_pi(circle, NEAR);
  mpfr_div(angle, angle, circle, NEAR);
  mpfr_div_2ui(angle, angle, 1, NEAR);
  mpfr_add_d(angle, angle, round(k->turn / (2 * PI) - mpfr_get_d(angle, NEAR)), NEAR);
  mpfr_mul_d(angle, angle, (double)k->work->n, NEAR);
  mpfr_sub_d(angle, angle, rest / (2 * PI), NEAR);
  *turns = mpfr_get_sj(angle, NEAR);
  mpfr_set_sj(circle, *turns, NEAR);
  mpfr_sub(angle, angle, circle, NEAR);
  /* The bound leaves an eighth of a turn. */
  return fabs(mpfr_get_d(angle, NEAR)) < 0.25 ? STATUS_OK : STATUS_DECLINED;
}

static status note_crossing(walk *k) {
  GROW(k->work->task, k->seen->at, k->seen->count, k->seen->capacity);
  mpc_init2(k->seen->at[k->seen->count], 2);
  cx_copy(k->seen->at[k->seen->count++], k->mu);
  return STATUS_OK;
}

static status note_shortening(walk *k, double factor) {
  if (!(factor > k->tightness))
    return STATUS_OK;
  k->tightness = factor;
  TRY(vec_reset(&k->seen->tightest, k->work->task, 1, 2));
  cx_copy(k->seen->tightest.at[0], k->mu);
  return STATUS_OK;
}

static status set_clear(walk *k, bool clear) {
  if (clear == k->clear)
    return STATUS_OK;
  k->clear = clear;
  k->gaps[0] = k->gaps[1] = INFINITY;
  k->stride = k->motion.unit + log2(short_length(k) / 4);
  k->turn = turn_near(k, clear ? 0 : k->turn);
  int64_t turns = 0;
  TRY(anchor(&turns, k));
  k->count += clear ? -turns : turns;
  return STATUS_OK;
}

/* The step is at least `least` long. */
static status step_in_the_clear(walk *k, double least) {
  double ends[2] = {least, 64 * k->motion.reach};
  for (int i = 0; i < BISECTIONS; i++) {
    const double middle = sqrt(ends[0]) * sqrt(ends[1]);
    ends[!is_clear(k, middle)] = middle;
  }
  CX_LOCAL(next, 2);
  const double length = place_after(next, k, ends[0]);
  double complex velocity = 0;
  for (int l = k->motion.p; l < k->motion.degree && !stays_parted(k, ends[0]); l++)
    velocity += k->motion.at[l].velocity;
  const double turn =
      k->turn + length * cimag(velocity * k->heading * cexp(I * k->bend * length / 2));
  mpc_swap(k->place, next);
  TRY(arrive(k));
  k->turn = turn_near(k, turn);
  return STATUS_OK;
}

/* Moves to a value whose argument differs from the present one's by so much. */
static void follow_value(walk *k, sample *value, double change) {
  k->count += llround((change - angle_of(value) + angle_of(&k->value)) / (2 * PI));
  sample_swap(&k->value, value);
}

static status step_across(walk *k, double longest) {
  const motion *m = &k->motion;
  double complex growth = 0;
  for (int i = m->p - 1; i < m->degree; i++)
    growth += m->at[i].velocity * k->power / (i > m->p ? 1 : 2);
  CX_LOCAL(next, 2);
  CX_LOCAL(mu, 2);
  SAMPLE_LOCAL(value);
  double length = fmin(longest, LENGTHENING * exp2(k->stride - m->unit));
  for (;;) {
    if (!(length > ldexp(longest, SHORTEST)) || ++k->steps > k->path.steps)
      return STATUS_DECLINED;
    (void)place_after(next, k, length);
    point_at(mu, k, next);
    TRY(take_value(&value, k, mu));
    const double complex smooth = growth * cx_difference(mu, k->mu, m->unit);
    const log2_size rise = cx_log2(value.value) - cx_log2(k->value.value) +
                           (double)(value.exponent - k->value.exponent);
    const double complex ratio =
        cexp(rise * log(2) + I * (angle_of(&value) - angle_of(&k->value)) - smooth);
    if (cabs(ratio - 1) < LARGEST_CHANGE) {
      follow_value(k, &value, cimag(smooth) + carg(ratio));
      break;
    }
    length /= 2;
    TRY(note_shortening(k, longest / length));
  }
  k->stride = m->unit + log2(length);
  mpc_swap(k->place, next);
  TRY(arrive(k));
  const double gap = m->at[m->p].level - m->at[m->p - 1].level;
  if (gap > k->gaps[1] && k->gaps[1] <= k->gaps[0])
    TRY(note_crossing(k));
  k->gaps[0] = k->gaps[1];
  k->gaps[1] = gap;
  return STATUS_OK;
}

static status follow(walk *k) {
  k->gaps[0] = k->gaps[1] = INFINITY;
  k->stride = k->motion.unit + log2(short_length(k)) + SHORTEST / 2.0;
  while (cx_compare(k->place, k->end) < 0) {
    const double length = short_length(k);
    if (!(length > 0))
      return STATUS_DECLINED;
    const bool here = is_clear(k, 0);
    TRY(set_clear(k, here && is_clear(k, length)));
    TRY(k->clear ? step_in_the_clear(k, length) : step_across(k, length));
  }
  return set_clear(k, false);
}

/* A line is closed far out on the left, where G keeps off the negative axis. */
static status close_line(walk *k, int sign) {
  k->turn = turn_near(k, 0);
  int64_t turns = 0;
  TRY(anchor(&turns, k));
  k->count += sign * turns;
  return STATUS_OK;
}

status winding_count(int64_t *count, crossings *seen, arc_work *w, evaluator *f, contour path) {
  if (!w->symbol->fits_doubles)
    return STATUS_DECLINED;
  SCOPED(walk_clear)
  walk k = {.work = w,
            .f = f,
            .path = path,
            .seen = seen,
            .power = (double)w->n + w->symbol->p,
            .prec = cx_precision(0)};
  mpc_init2(k.place, cx_precision(0));
  mpc_init2(k.end, cx_precision((double)mpfr_get_prec(path.level) + 64));
  mpc_init2(k.mu, 2);
  sample_init(&k.value);
  w->roots.warm = false;
  cx_put(k.place, path.centre ? IRREGULAR_INSIDE : -LINE_NORMS * w->symbol->norm, 0);
  cx_neg(k.end, k.place);
  if (path.centre) {
    mpfr_const_pi(RE(k.end), NEAR);
    cx_shift(k.end, 1);
    cx_add(k.end, k.end, k.place);
  }
  TRY(arrive(&k));
  TRY(path.centre ? take_value(&k.value, &k, k.mu) : close_line(&k, 1));
  SAMPLE_LOCAL(first);
  cx_copy(first.value, k.value.value);
  TRY(follow(&k));
  if (path.centre)
    follow_value(&k, &first, 0);
  else
    TRY(close_line(&k, -1));
  *count = k.count;
  return k.count >= 0 && k.count <= w->n ? STATUS_OK : STATUS_DECLINED;
}
