#include "determinant/factor.h"

#include "base/memory.h"
#include "zeros/poly.h"

#include <float.h>
#include <stdlib.h>

/* Starting values are kept under this, since zeros/nodes.h takes none over 2^20. */
static const log2_size LARGEST_START = 16;

status factor_measure(factor *f, task *t) {
  free(f->size);
  TAKE(t, f->size, f->c.count);
  for (size_t i = 0; i < f->c.count; i++)
    f->size[i] = cx_log2(f->c.at[i]);
  return STATUS_OK;
}

void factor_clear(factor *f) {
  vec_clear(&f->c);
  free(f->size);
  *f = (factor){0};
}

status factor_starts(vec *points, task *t, const factor *f) {
  SCOPED(memory_release) log2_size *radius = NULL;
  TAKE(t, radius, 2 * points->count);
  double *angle = radius + points->count;
  poly_polygon(radius, angle, f->size, (int)points->count);
  const log2_size scale = f->denominator ? cx_log2(f->denominator) : 0;
  for (size_t i = 0; i < points->count; i++) {
    const log2_size size = fmin(radius[i] - scale, LARGEST_START);
    if (f->offset) {
      mpc_set_prec(points->at[i], cx_precision(exact_log2(f->offset) - size + DBL_MANT_DIG));
      exact_round(points->at[i], f->offset);
      cx_neg(points->at[i], points->at[i]);
      cx_nudge(points->at[i], cexp(I * angle[i]), size);
    } else {
      cx_put(points->at[i], cexp(I * angle[i]), size);
    }
  }
  return STATUS_OK;
}

status factor_evaluate(sample *out, const factor *f, const task *t, mpc_srcptr mu,
                       mpfr_prec_t prec) {
  const int degree = (int)factor_degree(f);
  CX_LOCAL(y, prec);
  CX_LOCAL(scale, prec);
  CX_LOCAL(tmp, prec);
  if (f->denominator)
    cx_mul_real(y, mu, RE(f->denominator));
  else
    cx_set(y, mu);
  if (f->offset) {
    mpfr_add_q(RE(y), RE(mu), f->offset->re, NEAR);
    mpfr_add_q(IM(y), IM(mu), f->offset->im, NEAR);
  }
  /* A point has far fewer bits than the sums need, and so makes short products. */
  cx_trim(y);
  cx_set(out->value, f->c.at[degree]);
  for (int i = degree - 1; i >= 0; i--) {
    TRY(task_poll(t));
    cx_mul(out->value, out->value, y, tmp);
    cx_add(out->value, out->value, f->c.at[i]);
  }
  /* Each degree costs at most 8 roundings of 2^-prec in Horner's rule, 2 from y, and 8 from the
     scale: under 32 in all. The 2^-30 covers the rounding of log2 |y|. */
  out->noise =
      poly_bulk(f->size, degree, cx_log2(y) + 0x1p-30) + log2(32.0 * degree) - (double)prec;
  out->exponent = 0;
  if (f->denominator) {
    mpc_set_prec(y, prec);
    cx_inv(y, f->denominator, tmp);
    out->exponent = cx_power(scale, y, degree, tmp);
    cx_mul(out->value, out->value, scale, tmp);
  }
  if (mpc_cmp_si(f->c.at[degree], 1) != 0) {
    cx_set(scale, f->c.at[degree]);
    out->exponent -= cx_normalize(scale);
    cx_div(out->value, out->value, scale, tmp);
    out->noise += 2;
  }
  return STATUS_OK;
}

/* The coefficients of the factor as a monic polynomial in mu, without the last. */
static status make_monic(vec *monic, task *t, const factor *f, mpfr_prec_t prec) {
  TRY(vec_reset(monic, t, factor_degree(f), prec));
  CX_LOCAL(scale, prec);
  CX_LOCAL(tmp, prec);
  cx_inv(scale, f->c.at[monic->count], tmp);
  for (size_t i = monic->count; i-- > 0;) {
    if (f->denominator)
      mpc_div_fr(scale, scale, RE(f->denominator), MPC_RNDNN);
    cx_mul(monic->at[i], f->c.at[i], scale, tmp);
  }
  return STATUS_OK;
}

status factor_divide(factor *f, task *t, const factor *divisor) {
  const mpfr_prec_t prec = cx_bits(f->c.at[0]);
  SCOPED(vec_clear) vec monic = {0};
  TRY(make_monic(&monic, t, divisor, prec));
  CX_LOCAL(tmp, prec);
  mpc_t *c = f->c.at;
  const size_t m = monic.count;
  for (int copy = 0; copy < divisor->multiplicity; copy++) {
    for (size_t top = factor_degree(f); top >= m; top--) {
      TRY(task_poll(t));
      for (size_t i = 0; i < m; i++)
        cx_submul(c[top - m + i], c[top], monic.at[i], tmp);
    }
    f->c.count -= m;
    for (size_t i = 0; i < f->c.count; i++)
      mpc_swap(c[i], c[i + m]);
  }
  return STATUS_OK;
}

/* Monomials lose bits in proportion to the degree, and need rounds in proportion to those. The
   factors are empirical. */
double factor_root_seconds(double degree, double bits) {
  return degree * degree *
         ((32 + degree / 8) * cx_cost(128 + degree / 2) + 12 * cx_cost(bits + degree / 2));
}
