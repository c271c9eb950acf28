/* One step from LAPACK's vectors settles most eigenvalues in doubles, and exact zeros are counted
   modulo primes. What is left is iterated with longer residuals. That does not serve a crowd of
   eigenvalues that doubles cannot part. A crowd becomes a matrix of its own, which is solved in the
   same way; or, if that is quicker, a Hermitian matrix is reduced in higher precision. */
#include "dense/part.h"

#include "base/bounds.h"
#include "dense/subspace.h"
#include "dense/tridiagonal.h"

/* Solving a crowd takes about so many times as long as projecting it. Empirical. */
static const double CROWD_FACTOR = 2;

enum {
  SPARE_BITS = 8,    /* aimed for beyond what seems needed, since a second attempt costs as much */
  CROWD_MARGIN = 24, /* bits that a crowd's own condition is first expected to cost */
  /* A crowd is taken to so many times the bits asked for, and some more. Deeper ones are as a rule
     defective eigenvalues, which the exact polynomial serves better. */
  DEEPEST_FACTOR = 4,
  DEEPEST_BESIDES = 400
};

void part_clear(part *p) {
  source_clear(&p->source);
  basis_clear(&p->basis);
  refinement_clear(&p->refinement);
  estimates_clear(&p->estimates);
}

/* Every eigenvalue 0 is among the values that may vanish. If there are no others, those are exact.
 */
static status settle_zeros(part *p) {
  estimates *v = &p->estimates;
  const source *s = &p->source;
  size_t candidates = 0;
  for (size_t i = 0; i < s->n && !s->given; i++)
    candidates += estimates_may_vanish(v, i);
  if (candidates > 0 && p->counts == 0)
    TRY(source_zeros(&p->zeros, p->task, s, p->counts++));
  if (candidates > p->zeros && p->zeros > 0 && p->counts == 1 && !s->hermitian && !s->pencil)
    TRY(source_zeros(&p->zeros, p->task, s, p->counts++));
  for (size_t i = 0; i < s->n && candidates > 0 && candidates == p->zeros; i++) {
    if (estimates_may_vanish(v, i)) {
      cx_set_si(v->values.at[i], 0);
      v->error[i] = -INFINITY;
    }
  }
  return STATUS_OK;
}

static bool is_affordable(const part *p, double seconds) {
  return seconds < p->budget.once + p->budget.each * (double)estimates_left(&p->estimates);
}

static void spend(part *p, double seconds) {
  p->budget.once = fmax(p->budget.once - seconds, 0);
}

/* Rough seconds for a reduction, or infinity if there is none or it would not pay. */
static double reduction_seconds(const part *p, log2_size aim) {
  if (!source_is_normal(&p->source) || estimates_left(&p->estimates) == 0)
    return INFINITY;
  const double seconds = tridiagonal_seconds(&p->source, aim);
  return is_affordable(p, seconds) ? seconds : INFINITY;
}

/* The least aim and the largest error among those members that are not done. NULL stands for all.
 */
typedef struct {
  log2_size aim, error;
} shortfall;

static shortfall shortfall_of(const estimates *v, const size_t *members, size_t count) {
  shortfall s = {0, -INFINITY};
  for (size_t k = 0; k < count; k++) {
    const size_t i = members ? members[k] : k;
    if (!estimates_done(v, i))
      s = (shortfall){fmin(s.aim, estimates_aim(v, i) - SPARE_BITS), fmax(s.error, v->error[i])};
  }
  return s;
}

static log2_size reduction_aim(const part *p) {
  return shortfall_of(&p->estimates, NULL, p->source.n).aim;
}

/* Sets the mean eigenvalue, and tells whether the crowd lies clear of zero around it. */
static bool is_off_center(mpc_ptr center, const subspace *crowd, const part *p,
                          const size_t *members) {
  CX_LOCAL(value, cx_bits(center));
  subspace_mean(center, crowd);
  for (size_t k = 0; k < crowd->theta.first.rows; k++) {
    cx_sub(value, p->estimates.values.at[members[k]], center);
    if (fmax(cx_mag(value), p->estimates.error[members[k]]) + 2 > cx_mag(center))
      return false;
  }
  return true;
}

/* Sets `found` to the crowd's eigenvalues, from a projection with the error 2^allowed. */
static status solve_projected(estimates *found, part *p, const size_t *members, size_t count,
                              log2_size aim, log2_size allowed) {
  SCOPED(subspace_clear) subspace crowd = {0};
  TRY(subspace_project(&crowd, &p->refinement, members, count, allowed));
  fixed_clear(&crowd.x);
  CX_LOCAL(center, fixed_precision(crowd.theta.format));
  const bool centered = is_off_center(center, &crowd, p, members);
  if (centered)
    subspace_shift(&crowd, center);
  else
    cx_set_si(center, 0);
  SCOPED(part_clear) part inner = {.task = p->task, .budget = p->budget};
  TRY(source_of_fixed(&inner.source, p->task, &crowd.theta, crowd.error));
  TRY(basis_init(&inner.basis, p->task, &inner.source));
  const double exponent = (double)source_exponent(&inner.source);
  if (exponent > -SPARE_BITS && count == p->source.n) /* nothing has been gained */
    return STATUS_DECLINED;
  inner.estimates = (estimates){.bits = centered ? MAX_WORKING_BITS : found->bits,
                                .floor = -INFINITY,
                                .enough = aim - exponent};
  TRY(part_refine(&inner));
  p->budget = inner.budget;
  TRY(estimates_reset(found, p->task, count));
  for (size_t k = 0; k < count; k++) {
    cx_shift(inner.estimates.values.at[k], exponent);
    mpc_set_prec(found->values.at[k], cx_bits(center));
    cx_add(found->values.at[k], inner.estimates.values.at[k], center);
    found->error[k] = inner.estimates.error[k] + exponent;
  }
  return STATUS_OK;
}

/* Tries with more bits for as long as the crowd's condition, or its small values, call for them. */
static status solve_crowd(part *p, const size_t *members, size_t count) {
  estimates *v = &p->estimates;
  const double deepest = p->source.given ? source_noise(&p->source)
                                         : -(double)(DEEPEST_FACTOR * v->bits + DEEPEST_BESIDES);
  log2_size allowed = 0;
  for (double margin = CROWD_MARGIN; allowed > deepest;) {
    const shortfall before = shortfall_of(v, members, count);
    allowed = fmax(fmin(before.aim - margin, allowed - CROWD_MARGIN), deepest);
    const double seconds = subspace_seconds(&p->refinement, count, allowed);
    if (!isfinite(before.error) || !is_affordable(p, CROWD_FACTOR * seconds))
      break;
    spend(p, seconds);
    SCOPED(estimates_clear)
    estimates found = {.bits = v->bits, .floor = v->floor, .enough = v->enough};
    const status result = solve_projected(&found, p, members, count, before.aim, allowed);
    if (result == STATUS_DECLINED)
      break;
    TRY(result);
    const log2_size error = shortfall_of(&found, NULL, count).error;
    for (size_t k = 0; k < count && error < before.error; k++) {
      mpc_swap(v->values.at[members[k]], found.values.at[k]);
      v->error[members[k]] = found.error[k];
    }
    TRY(settle_zeros(p));
    margin *= error > before.aim ? 3 : 1;
  }
  for (size_t k = 0; k < count; k++)
    p->refinement.limit[members[k]] = INFINITY;
  return STATUS_OK;
}

/* Whether the family has a value that iteration cannot finish, and a projection might. Sets *lost
   if it has one that neither can. */
static bool is_crowd(bool *lost, const part *p, const size_t *members, size_t count) {
  const refinement *r = &p->refinement;
  bool stuck = false;
  for (size_t k = 0; k < count; k++)
    stuck =
        stuck || (!estimates_done(&p->estimates, members[k]) && !refine_can_serve(r, members[k]));
  const bool hopeless =
      r->limit[members[0]] == INFINITY || families_is_mirrored(&r->families, r->basis, members[0]);
  *lost = *lost || (stuck && hopeless);
  return stuck && !hopeless;
}

/* Sums the seconds that the crowds would take, and solves them if asked. */
static status visit_crowds(double *seconds, bool *lost, part *p, bool solving) {
  const families *f = &p->refinement.families;
  *seconds = 0;
  for (size_t from = 0, count = 0; from < f->n; from += count) {
    const size_t *members = f->order + from;
    count = families_size(f, from);
    if (!is_crowd(lost, p, members, count))
      continue;
    const log2_size aim = shortfall_of(&p->estimates, members, count).aim;
    *seconds += CROWD_FACTOR * subspace_seconds(&p->refinement, count, aim - CROWD_MARGIN);
    if (solving)
      TRY(solve_crowd(p, members, count));
  }
  return STATUS_OK;
}

status part_refine(part *p) {
  p->refinement = (refinement){
      .task = p->task, .source = &p->source, .basis = &p->basis, .estimates = &p->estimates};
  TRY(refine_first(&p->refinement));
  for (;;) {
    TRY(settle_zeros(p));
    double crowds = 0;
    bool lost = false;
    TRY(visit_crowds(&crowds, &lost, p, false));
    const double seconds = crowds + refine_seconds(&p->refinement);
    const double reducing = reduction_seconds(p, reduction_aim(p));
    if (seconds == 0 || !is_affordable(p, seconds) || reducing < (lost ? INFINITY : seconds) ||
        (lost && p->budget.each == 0 && !p->source.given))
      break;
    spend(p, crowds > 0 ? 0 : seconds);
    TRY(crowds > 0 ? visit_crowds(&crowds, &lost, p, true) : refine_again(&p->refinement));
  }
  basis_clear(&p->basis);
  return STATUS_OK;
}

status part_reduce(part *p) {
  while (isfinite(reduction_seconds(p, reduction_aim(p)))) {
    TRY(tridiagonal_solve(&p->estimates, p->task, &p->source, reduction_aim(p)));
    TRY(settle_zeros(p));
  }
  return STATUS_OK;
}
