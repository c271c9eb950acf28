/* Let z_j be the roots at the sample, and v_j = 1 / (z_j f'(z_j)) their velocities. By partial
   fractions, the roots after a step h of mu are the solutions of

     h S (z) = 1,    S (z) = z^p / Q (z) = sum v_j z_j / (z - z_j),

   and by Rouche's theorem none crosses a curve on which |h S| < 1. Two kinds of curve are used.
   Circles about each root confine it to second order, which follows a root that all but touches the
   pair's modulus. Circles about the origin are of first order, but let roots on one side collide.

   The roots' errors are estimates, and are allowed for to first order. */
#include "symbol/motion.h"

#include "base/memory.h"
#include "symbol/coarse.h"
#include "zeros/poly.h"

#include <float.h>
#include <stdlib.h>

/* Past this relative error of a velocity, the roots count as not resolved. */
static const double MAX_BLUR = 1.0 / 16;

/* a / x + b / (1 - x) < 1 on an interval of this length within (0, 1); zero if there is none. */
static double opening(double a, double b) {
  const double square = (1 - a - b) * (1 - a - b) - 4 * a * b;
  return a + b < 1 && square > 0 ? sqrt(square) : 0;
}

/* The factor of a and b at which that interval closes. */
static double closing(double a, double b) {
  return 1 / (a + b + 2 * sqrt(a * b));
}

static status prepare(motion *m, task *t, const symbol *s, mpfr_prec_t prec) {
  if (!m->at)
    TAKE(t, m->at, (size_t)s->degree);
  if (!m->closeness)
    TAKE(t, m->closeness, (size_t)s->degree * (size_t)s->degree);
  m->p = s->p;
  m->degree = s->degree;
  return m->mu.count == 1 && cx_bits(m->mu.at[0]) == prec ? STATUS_OK
                                                          : vec_reset(&m->mu, t, 1, prec);
}

/* Sums up the table closeness[i][j] = |z_j| / |z_i - z_j|. Tells whether the roots are resolved. */
static bool measure_neighbours(motion *m) {
  const int d = m->degree;
  bool resolved = true;
  for (int i = 0; i < d; i++) {
    moving_root *root = &m->at[i];
    root->blur = d * (root->error + 2 * DBL_EPSILON);
    root->crowding = 0;
    for (int j = 0; j < d; j++) {
      const double own = m->closeness[j * d + i];
      root->blur += root->error * own + m->at[j].error * m->closeness[i * d + j];
      root->crowding = own > root->crowding ? own : root->crowding;
    }
    root->crowding *= 1 + root->blur;
    root->speed = sqrt(dc_norm(root->velocity)) * (1 + root->blur);
    resolved = resolved && root->blur < MAX_BLUR;
  }
  for (int i = 0; i < d; i++) {
    double pull = 0;
    for (int j = 0; j < d; j++)
      pull += m->at[j].speed * m->closeness[i * d + j];
    m->at[i].pull = pull * (1 + m->at[i].blur);
  }
  return resolved;
}

static void sort_by_level(motion *m) {
  for (int i = 1; i < m->degree; i++) {
    const moving_root root = m->at[i];
    int place = i;
    for (; place > 0 && m->at[place - 1].level > root.level; place--)
      m->at[place] = m->at[place - 1];
    m->at[place] = root;
  }
}

/* The annulus over the `count` smallest roots. The product of all roots is constant, so the
   velocities sum to zero, and at a distance y in log modulus a root adds at most
   speed coth (y / 2) / 2 to |S|. At the fraction x of the width, |S| is then under
   inner / x + outer / (1 - x). */
static annulus annulus_over(const motion *m, int count) {
  if (count == 0 || count == m->degree)
    return (annulus){INFINITY, 0, 0};
  double low = -INFINITY;
  double high = INFINITY;
  for (int i = 0; i < m->degree; i++) {
    if (i < count)
      low = fmax(low, m->at[i].level + m->at[i].error);
    else
      high = fmin(high, m->at[i].level - m->at[i].error);
  }
  if (!(low < high))
    return (annulus){0, INFINITY, INFINITY};
  annulus ring = {high - low, 0, 0};
  for (int i = 0; i < m->degree; i++) {
    const moving_root *root = &m->at[i];
    const double y = (i < count ? high - root->level : root->level - low) - root->error;
    /* coth (y / 2) / 2 is at most 1 / y + min (y / 12, 1 / 2). */
    *(i < count ? &ring.inner : &ring.outer) += root->speed * (1 / y + (y < 6 ? y / 12 : 0.5));
  }
  return ring;
}

static void summarise(motion *m) {
  const bool resolved = measure_neighbours(m);
  sort_by_level(m);
  m->gap = m->reach = 0;
  if (!resolved || m->p < 1 || m->p >= m->degree)
    return;
  double apart = INFINITY;
  for (const moving_root *root = m->at; root < m->at + m->degree; root++)
    apart = fmin(apart, closing(root->speed * root->crowding, root->pull));
  for (int side = 0; side < 2; side++)
    m->free[side] = annulus_over(m, m->p - 1 + 2 * side);
  m->gap = fmin(m->free[0].width, m->free[1].width);
  m->reach = fmax(apart, fmin(closing(m->free[0].inner, m->free[0].outer),
                              closing(m->free[1].inner, m->free[1].outer)));
  m->reach = fmin(m->reach, 1 / DBL_EPSILON); /* finite, even if the pair is all there is */
}

/* 1 / (z f'(z)), or zero if that underflows. */
static double complex velocity_at(const symbol *s, double complex z) {
  const double complex inverse = dc_inv(z);
  double complex above = 0;
  double complex below = 0;
  for (int i = s->degree; i > s->p; i--)
    above = (above + (i - s->p) * s->approximate[i]) * z;
  for (int i = 0; i < s->p; i++)
    below = (below + (i - s->p) * s->approximate[i]) * inverse;
  return dc_norm(above + below) < INFINITY ? dc_inv(above + below) : 0;
}

/* For the m->degree roots in z. */
static void fill_from_doubles(motion *m, const symbol *s, const double complex *z,
                              const double *error) {
  const int d = m->degree;
  double moduli[ROOTS_MAX_DEGREE];
  for (int i = 0; i < d; i++) {
    moduli[i] = sqrt(dc_norm(z[i]));
    moving_root *root = &m->at[i];
    *root = (moving_root){.z = z[i], .level = log(moduli[i]), .velocity = velocity_at(s, z[i])};
    root->error = error[i] / moduli[i] + DBL_EPSILON * (1 + fabs(root->level));
    m->closeness[i * d + i] = 0;
    for (int j = 0; j < i; j++) {
      const double inverse = 1 / sqrt(dc_norm(z[i] - z[j]));
      m->closeness[i * d + j] = moduli[j] * inverse;
      m->closeness[j * d + i] = moduli[i] * inverse;
    }
  }
  m->base = m->unit = 0;
  summarise(m);
  for (int i = 0; i < d && m->reach > 0; i++)
    m->at[i].offset = (m->at[i].z - m->at[m->p].z) * dc_inv(m->at[m->p].z);
}

status motion_from_doubles(motion *m, task *t, const symbol *s, double complex mu,
                           log2_size mu_error, const double complex *z, const double *error) {
  TRY(prepare(m, t, s, DBL_MANT_DIG));
  cx_put(m->mu.at[0], mu, 0);
  m->mu_error = mu_error;
  fill_from_doubles(m, s, z, error);
  return STATUS_OK;
}

status motion_at(motion *m, task *t, const symbol *s, double complex mu) {
  TRY(prepare(m, t, s, DBL_MANT_DIG));
  cx_put(m->mu.at[0], mu, 0);
  m->mu_error = -INFINITY;
  double complex z[ROOTS_MAX_DEGREE];
  double error[ROOTS_MAX_DEGREE];
  int at_zero = 0;
  TRY(coarse_roots(z, error, &at_zero, &m->degree, t, s, mu));
  m->p -= at_zero;
  fill_from_doubles(m, s, z, error);
  return STATUS_OK;
}

/* value 2^exponent, for products that leave the range of doubles. */
typedef struct {
  double complex value;
  log2_size exponent;
} scaled;

static scaled scale_down(mpc_srcptr z) {
  const log2_size exponent = isfinite(cx_mag(z)) ? cx_mag(z) : 0;
  return (scaled){cx_get(z, exponent), exponent};
}

static double modulus_ratio(scaled a, scaled b) {
  return sqrt(dc_norm(a.value) / dc_norm(b.value)) * exp2(a.exponent - b.exponent);
}

/* Roots may crowd closer than doubles tell, so the levels come from the roots' full precision. */
static void set_levels(motion *m, const roots *r) {
  int order[ROOTS_MAX_DEGREE];
  roots_order(order, r);
  const int middle = order[m->p];
  const log2_size exponent = cx_mag(r->z.at[middle]);
  const double complex inverse = dc_inv(cx_get(r->z.at[middle], exponent));
  CX_LOCAL(norms, r->prec);
  mpc_norm(IM(norms), r->z.at[middle], NEAR);
  m->base = r->facts[middle].size * log(2);
  for (int i = 0; i < m->degree; i++) {
    moving_root *root = &m->at[i];
    *root = (moving_root){.z = cx_get(r->z.at[i], 0)};
    if (i != middle)
      root->offset =
          cx_get(roots_difference(r, i, middle), exponent) * (i > middle ? inverse : -inverse);
    root->level = r->facts[i].size * log(2) - m->base;
    if (fabs(root->level) < 1) {
      mpc_norm(RE(norms), r->z.at[i], NEAR);
      mpfr_sub(RE(norms), RE(norms), IM(norms), NEAR);
      mpfr_div(RE(norms), RE(norms), IM(norms), NEAR);
      root->level = log1p(mpfr_get_d(RE(norms), NEAR)) / 2;
    }
    root->error = exp2(fmax(r->facts[i].error - r->facts[i].size, 2 - (double)r->prec));
  }
}

/* 1 / v_i = a[degree] z_i^(1-p) prod (z_i - z_j). The unit makes the largest velocity about 1. */
static void set_velocities(motion *m, const roots *r) {
  const int d = m->degree;
  const scaled leading = scale_down(r->a.at[d]);
  scaled z[ROOTS_MAX_DEGREE];
  scaled slope[ROOTS_MAX_DEGREE];
  for (int i = 0; i < d; i++) {
    z[i] = scale_down(r->z.at[i]);
    slope[i] = leading;
    m->closeness[i * d + i] = 0;
    for (int j = 0; j < i; j++) {
      const scaled difference = scale_down(roots_difference(r, i, j));
      slope[i].value *= difference.value;
      slope[j].value *= -difference.value;
      slope[i].exponent += difference.exponent;
      slope[j].exponent += difference.exponent;
      m->closeness[i * d + j] = modulus_ratio(z[j], difference);
      m->closeness[j * d + i] = modulus_ratio(z[i], difference);
    }
  }
  m->unit = INFINITY;
  for (int i = 0; i < d; i++) {
    m->at[i].velocity = dc_inv(slope[i].value);
    for (int k = 1; k < m->p; k++)
      m->at[i].velocity *= z[i].value;
    slope[i].exponent -= (m->p - 1) * z[i].exponent;
    m->unit = fmin(m->unit, slope[i].exponent - logb(dc_bulk(m->at[i].velocity)));
  }
  m->unit = isfinite(m->unit) ? m->unit : 0;
  for (int i = 0; i < d; i++)
    m->at[i].velocity *= exp2(m->unit - slope[i].exponent);
}

status motion_from_roots(motion *m, task *t, const symbol *s, const roots *r) {
  TRY(prepare(m, t, s, r->prec));
  cx_neg(m->mu.at[0], r->a.at[s->p]);
  m->mu_error = -INFINITY;
  set_levels(m, r);
  set_velocities(m, r);
  summarise(m);
  return STATUS_OK;
}

void motion_clear(motion *m) {
  free(m->at);
  free(m->closeness);
  vec_clear(&m->mu);
  *m = (motion){0};
}

double complex motion_step(const motion *from, const motion *to) {
  CX_LOCAL(difference, 64);
  cx_set_si(difference, 0);
  cx_sub(difference, to->mu.at[0], from->mu.at[0]);
  const double complex step = cx_get(difference, from->unit);
  const double error = exp2(fmax(from->mu_error, to->mu_error) + 1 - from->unit);
  return step == 0 ? error : step * (1 + 2 * DBL_EPSILON + error / cabs(step));
}

double motion_turning(const motion *m) {
  return sqrt(dc_norm(m->at[m->p].velocity - m->at[m->p - 1].velocity)) / 2;
}

/* How far ln z can depart from its tangent for steps up to some radius, and the same for its
   derivative times the radius. */
typedef struct {
  double value, slope;
} departure;

/* The relative move x of a root solves x = h v / (1 - h S_other). Its power series in h is
   majorised by that of the solution of x = |h| speed / (1 - |h| pull / (1 - x crowding)), a
   quadratic, and that of ln (1 + x) by that of -ln (1 - x). Infinite if the root may meet another.
 */
static departure depart(const moving_root *root, double radius) {
  const double linear = radius * root->speed;
  const double a = linear * root->crowding;
  const double b = radius * root->pull;
  const double width = opening(a, b);
  const double move = 2 * linear / (1 + a - b + width);
  if (!(width > 0 && move < 1))
    return (departure){INFINITY, INFINITY};
  const double room = 1 - move * root->crowding;
  const double rounding = linear * root->blur;
  return (departure){move * (b / room + move / (2 - 2 * move)) + rounding,
                     (linear * room + b * move) / (width * (1 - move)) - linear + rounding};
}

double motion_departure(const motion *m, int i, double radius) {
  return depart(&m->at[i], radius).value;
}

static bool in_pair(const motion *m, int i) {
  return i == m->p - 1 || i == m->p;
}

/* Each root's distance from the pair is at least a concave function of the step, so the two ends of
   the step tell. The pair's mean moves opposite to the sum of the other levels, and near an end of
   an arc that is the better known of the two. */
static double gap_by_tangents(const motion *m, double complex step, double stray, double radius) {
  double off[ROOTS_MAX_DEGREE];
  double mean_off[2] = {0, 0}; /* by the others, and by the pair */
  double complex mean_velocity[2] = {0, 0};
  for (int i = 0; i < m->degree; i++) {
    off[i] = depart(&m->at[i], radius).value;
    if (isinf(off[i]))
      return 0;
    mean_off[in_pair(m, i)] += off[i] / 2;
    mean_velocity[in_pair(m, i)] += m->at[i].velocity * (in_pair(m, i) ? 0.5 : -0.5);
  }
  const int best = mean_off[1] < mean_off[0];
  const moving_root *pair = &m->at[m->p - 1];
  const double mean = (pair[0].level + pair[1].level) / 2;
  const double mean_error = (pair[0].error + pair[1].error) / 2;
  double gap = INFINITY;
  for (int i = 0; i < m->degree; i++) {
    if (in_pair(m, i))
      continue;
    const moving_root *root = &m->at[i];
    const double complex parting = (root->velocity - mean_velocity[best]) * (i < m->p ? -1 : 1);
    const double loss = off[i] + mean_off[best] - creal(parting * step);
    const double least = fabs(root->level - mean) - root->error - mean_error -
                         stray * dc_bulk(parting) - (loss > 0 ? loss : 0);
    gap = least < gap ? least : gap;
  }
  return gap;
}

static double stays_free(const annulus *ring, double radius) {
  return ring->width * opening(radius * ring->inner, radius * ring->outer);
}

/* The logarithm of that product changes by the mean of ln (1 - h S) over a circle in the annulus.
 */
double motion_parting(const motion *m, double radius) {
  const annulus ring = annulus_over(m, m->p);
  return stays_free(&ring, radius);
}

double motion_gap(const motion *m, double complex step, double stray) {
  const double radius = cabs(step) + stray;
  if (!(radius <= m->reach && m->gap > 0))
    return 0;
  return fmax(fmin(stays_free(&m->free[0], radius), stays_free(&m->free[1], radius)),
              gap_by_tangents(m, step, stray, radius));
}

/* The same for the logarithm of the pair's ratio, relative to its tangent. */
static departure depart_ratio(const motion *m, double radius) {
  const departure a = depart(&m->at[m->p - 1], radius);
  const departure b = depart(&m->at[m->p], radius);
  const double tangent = 2 * motion_turning(m) * radius;
  return (departure){(a.value + b.value) / tangent, (a.slope + b.slope) / tangent};
}

bool motion_is_regular(const motion *m, double radius) {
  return m->reach > 0 && depart_ratio(m, radius).slope < 1;
}

/* At a critical point the pair a, b has one velocity. But the ratio of its velocities is minus the
   product of (1 - z / b) / (1 - z / a) over the inner roots and (1 - b / z) / (1 - a / z) over the
   outer, and each factor turns by at most 2 angle / (e^gap - 1). */
bool motion_is_narrow(const motion *m, double angle, double gap) {
  return 2 * angle * (m->degree - 2) < PI * expm1(gap);
}

/* While the derivative departs by under a half, the arc turns by under 30 degrees from its tangent.
   So it moves steadily away from the sample, and it and its chord both stay near that tangent. */
double motion_gap_beside_arc(const motion *m, double complex step, double sway) {
  if (!(m->reach > 0))
    return 0;
  const double radius = cabs(step);
  const departure ratio = depart_ratio(m, radius);
  const double aside = sway + m->at[m->p - 1].error + m->at[m->p].error;
  const double stray = 2 * ratio.value * radius + aside / motion_turning(m);
  return ratio.slope < 0.5 ? motion_gap(m, step, stray) : 0;
}

double motion_gap_on_arc(const motion *m, double complex step) {
  return m->reach > 0 ? motion_gap_beside_arc(m, step, m->at[m->p].level - m->at[m->p - 1].level)
                      : 0;
}
