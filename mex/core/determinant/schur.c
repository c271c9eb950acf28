/* At step m, let A and B be what T - mu makes of the vectors that solve the leading system of order
   m for its first and last unit vector, scaled so that both hold the pivot e. Outside that system
   they are nonzero only along the band, and with kappa = A_below[0] / e, nu = B_above[0] / e,

     A' = A - kappa shift (B),     B' = shift (B) - nu A,     e' = e - kappa B_above[0]. */
#include "determinant/schur.h"

#include "number/dd.h"

#include <stdlib.h>

enum { TMP, PIVOT, INVERSE, KAPPA, NU, SCALARS };

/* A pivot that is all noise changes by some bits when shaken, and the checksum by nearly as much.
 */
static const double SAME_CHECKSUM = 0x1p-8;
/* A minor vanishes to at most about this order at a round number. Empirical. */
static const double EXACT_ZERO_FACTOR = 16;

/* One side of the band: u'[k] = u[k+1] - x v[k] and v'[k] = v[k] - y u[k+1]. */
static void advance(mpc_t *u, mpc_t *v, int width, int64_t needed, mpc_srcptr x, mpc_srcptr y,
                    mpc_ptr tmp) {
  for (int k = 0; k < width && k < needed; k++) {
    cx_set(u[k], u[k + 1]);
    cx_submul(u[k], x, v[k], tmp);
    cx_submul(v[k], y, u[k + 1], tmp);
  }
}

/* Declines if a value is not finite. A pivot that is exactly zero is taken to be one rounding
   error, of a different size in the shaken run. */
static status run(sample *out, schur_pivots *seen, schur_work *w, const schur_run *b, bool shaken) {
  const int p = b->symbol->p;
  const int q = b->hermitian ? 0 : b->symbol->q;
  mpc_t *v = w->numbers.at;
  mpc_t *a_below = v + SCALARS;
  mpc_t *b_below = a_below + p + 1;
  mpc_t *b_above = b_below + p;
  mpc_t *a_above = b_above + q + 1;
  for (int k = 0; k < p; k++) {
    cx_set(a_below[k], w->a.at[p - 1 - k]);
    cx_set(b_below[k], a_below[k]);
  }
  for (int k = 0; k < q; k++) {
    cx_set(b_above[k], w->a.at[p + 1 + k]);
    cx_set(a_above[k], b_above[k]);
  }
  cx_set_si(a_below[p], 0);
  cx_set_si(b_above[q], 0);
  cx_neg(v[PIVOT], b->mu);
  cx_set_si(out->value, 1);
  out->exponent = 0;
  *seen = (schur_pivots){0, 0};
  bool grown = false;
  for (int64_t m = 1;; m++) {
    TRY(task_poll(b->task));
    for (mpc_t *x = a_below; shaken && (m == 1 || grown) && x < a_above + q; x++)
      cx_shake(*x, *x, (uint64_t)m << 32U | (uint64_t)(x - a_below), v[TMP]);
    if (cx_mag(v[PIVOT]) == -INFINITY)
      cx_put(v[PIVOT], 1, (double)((shaken ? SHAKE_BITS : 0) - w->prec));
    if (shaken)
      cx_shake(v[PIVOT], v[PIVOT], (uint64_t)m, v[TMP]);
    seen->negatives += mpfr_sgn(RE(v[PIVOT])) < 0;
    cx_mul(out->value, out->value, v[PIVOT], v[TMP]);
    out->exponent += cx_normalize(out->value);
    if (m == b->n)
      return STATUS_OK;
    if (!isfinite(cx_mag(v[PIVOT])))
      return STATUS_DECLINED;
    seen->checksum += scatter((uint64_t)m) * cx_log2(v[PIVOT]);
    cx_inv(v[INVERSE], v[PIVOT], v[TMP]);
    cx_mul(v[KAPPA], a_below[0], v[INVERSE], v[TMP]);
    if (b->hermitian)
      cx_conj(v[NU], v[KAPPA]);
    else
      cx_mul(v[NU], b_above[0], v[INVERSE], v[TMP]);
    cx_submul(v[PIVOT], v[NU], a_below[0], v[TMP]);
    if (b->hermitian)
      mpfr_set_zero(IM(v[PIVOT]), 1);
    /* Rounding keeps these from matching the new pivot, which no shaking of their operands shows.
     */
    for (int k = KAPPA; shaken && k <= NU; k++)
      cx_shake(v[k], v[k], ~(2 * (uint64_t)m + (uint64_t)k), v[TMP]);
    advance(a_below, b_below, p, b->n - m - 1, v[KAPPA], v[NU], v[TMP]);
    advance(b_above, a_above, q, b->n - m - 1, v[NU], v[KAPPA], v[TMP]);
    grown = grown || fmax(cx_mag(v[KAPPA]), cx_mag(v[NU])) > SCHUR_GROWTH_BITS;
  }
}

/* The difference of two runs shows the error only to first order. A pivot that is all noise acts
   the same in both, whatever its true value was, and so shows nothing. One that is still noise at
   many times the bits of mu is exactly zero, and a rounding error in its place does no harm. */
static bool pivots_survive(const schur_pivots seen[2], mpc_srcptr mu, mpfr_prec_t prec) {
  const double bits = (double)(mpfr_min_prec(RE(mu)) + mpfr_min_prec(IM(mu))) + fabs(cx_mag(mu));
  return fabs(seen[0].checksum - seen[1].checksum) < SAME_CHECKSUM || cx_mag(mu) == -INFINITY ||
         (double)prec > EXACT_ZERO_FACTOR * bits;
}

static status run_twice(sample *out, int64_t *negatives, schur_work *w, const schur_run *b,
                        bool in_dd) {
  const mpfr_prec_t prec = cx_bits(out->value);
  SAMPLE_LOCAL(shaken);
  mpc_set_prec(shaken.value, prec);
  schur_pivots seen[2];
  for (int k = 0; k < 2; k++)
    TRY(in_dd ? schur_dd_run(k ? &shaken : out, &seen[k], w->dd, b, k)
              : run(k ? &shaken : out, &seen[k], w, b, k));
  if ((negatives && seen[0].negatives != seen[1].negatives) || !pivots_survive(seen, b->mu, prec))
    return STATUS_OK; /* with infinite noise */
  if (negatives)
    *negatives = seen[0].negatives;
  cx_shift(shaken.value, (double)(shaken.exponent - out->exponent));
  cx_sub(shaken.value, shaken.value, out->value);
  const log2_size ulp = cx_mag(out->value) - (in_dd ? DD_BITS : (double)prec);
  out->noise = fmax(cx_mag(shaken.value), ulp + log2((double)b->n) + 2);
  return STATUS_OK;
}

static bool suits_dd(mpfr_prec_t prec) {
  return prec <= cx_precision(0);
}

status schur_determinant(sample *out, int64_t *negatives, schur_work *w, task *t, const symbol *s,
                         int64_t n, mpc_srcptr mu, mpfr_prec_t prec) {
  const schur_run b = {t, s, n, mu, negatives || (s->hermitian && cx_is_real(mu))};
  status result = STATUS_DECLINED;
  if (suits_dd(prec)) {
    if (!w->dd)
      TRY(schur_dd_prepare(&w->dd, t, s));
    result = run_twice(out, negatives, w, &b, true);
  }
  if (result != STATUS_DECLINED)
    return result;
  if (prec != w->prec) {
    w->prec = 0;
    TRY(symbol_round(&w->a, t, s, prec));
    TRY(vec_reset(&w->numbers, t, SCALARS + 2 * (size_t)s->degree + 2, prec));
    w->prec = prec;
  }
  result = run_twice(out, negatives, w, &b, false);
  return result == STATUS_DECLINED ? STATUS_OK : result; /* with infinite noise */
}

/* The constants are empirical. */
double schur_cost(const symbol *s, int64_t n, mpfr_prec_t prec) {
  const double steps = 2 * (double)n;
  const double length = s->p * (1 - s->p / steps) + s->q * (1 - s->q / steps);
  const double products = (s->hermitian ? length : 2 * length) * (s->hermitian && s->real ? 1 : 4);
  const double scalars = s->hermitian && s->real ? 8 : 32;
  if (suits_dd(prec))
    return steps * (3e-9 * scalars + 4e-10 * products);
  return steps * (scalars + products) * cx_cost((double)prec);
}

void schur_clear(schur_work *w) {
  vec_clear(&w->a);
  vec_clear(&w->numbers);
  free(w->dd);
}
