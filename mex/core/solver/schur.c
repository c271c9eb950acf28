/* At step m, let A and B be what T - mu makes of the vectors that solve the leading system of order
   m for its first and last unit vector, scaled so that both hold the pivot e. Outside that system
   they are nonzero only along the band, and with kappa = A_below[0] / e, nu = B_above[0] / e,

     A' = A - kappa shift (B),     B' = shift (B) - nu A,     e' = e - kappa B_above[0]. */
#include "solver/schur.h"

enum { TMP, PIVOT, INVERSE, KAPPA, NU, SCALARS };

void schur_shake(mpc_ptr x, uint64_t key, mpc_ptr tmp) {
  const long amount = (long)(512 * scatter(key));
  mpfr_mul_si(RE(tmp), RE(x), amount % 2 ? amount + 512 : -amount - 512, NEAR);
  mpfr_mul_si(IM(tmp), IM(x), amount % 2 ? amount + 512 : -amount - 512, NEAR);
  cx_shift(tmp, (double)(SHAKE_BITS - 10 - cx_bits(x)));
  cx_add(x, x, tmp);
}

void schur_compare(sample *out, sample *shaken, int64_t n, mpfr_prec_t prec) {
  cx_shift(shaken->value, (double)(shaken->exponent - out->exponent));
  cx_sub(shaken->value, shaken->value, out->value);
  out->noise = fmax(cx_mag(shaken->value), cx_mag(out->value) + log2((double)n) + 2 - (double)prec);
}

/* One side of the band: u'[k] = u[k+1] - x v[k] and v'[k] = v[k] - y u[k+1]. */
static void advance(mpc_t *u, mpc_t *v, int width, int64_t needed, mpc_srcptr x, mpc_srcptr y,
                    mpc_ptr tmp) {
  for (int k = 0; k < width && k < needed; k++) {
    cx_set(u[k], u[k + 1]);
    cx_submul(u[k], x, v[k], tmp);
    cx_submul(v[k], y, u[k + 1], tmp);
  }
}

typedef struct {
  schur_work *work;
  const task *task;
  const symbol *symbol;
  int64_t n;
  mpc_srcptr mu;
  bool hermitian;
} problem;

/* Declines if a value is not finite. A pivot that is exactly zero is taken to be one rounding
   error, of a different size in the shaken run. */
static status run(sample *out, int64_t *negatives, const problem *b, bool shaken) {
  const int p = b->symbol->p;
  const int q = b->hermitian ? 0 : b->symbol->q;
  mpc_t *v = b->work->numbers.at;
  mpc_t *a_below = v + SCALARS;
  mpc_t *b_below = a_below + p + 1;
  mpc_t *b_above = b_below + p;
  mpc_t *a_above = b_above + q + 1;
  for (int k = 0; k < p; k++) {
    cx_set(a_below[k], b->work->a.at[p - 1 - k]);
    cx_set(b_below[k], a_below[k]);
  }
  for (int k = 0; k < q; k++) {
    cx_set(b_above[k], b->work->a.at[p + 1 + k]);
    cx_set(a_above[k], b_above[k]);
  }
  cx_set_si(a_below[p], 0);
  cx_set_si(b_above[q], 0);
  cx_neg(v[PIVOT], b->mu);
  cx_set_si(out->value, 1);
  out->exponent = 0;
  *negatives = 0;
  for (int64_t m = 1;; m++) {
    TRY(task_poll(b->task));
    if (cx_mag(v[PIVOT]) == -INFINITY)
      cx_put(v[PIVOT], 1, (double)((shaken ? SHAKE_BITS : 0) - b->work->prec));
    if (shaken)
      schur_shake(v[PIVOT], (uint64_t)m, v[TMP]);
    *negatives += mpfr_sgn(RE(v[PIVOT])) < 0;
    cx_mul(out->value, out->value, v[PIVOT], v[TMP]);
    out->exponent += cx_normalize(out->value);
    if (m == b->n)
      return STATUS_OK;
    if (!isfinite(cx_mag(v[PIVOT])))
      return STATUS_DECLINED;
    cx_inv(v[INVERSE], v[PIVOT], v[TMP]);
    cx_mul(v[KAPPA], a_below[0], v[INVERSE], v[TMP]);
    if (b->hermitian)
      cx_conj(v[NU], v[KAPPA]);
    else
      cx_mul(v[NU], b_above[0], v[INVERSE], v[TMP]);
    cx_submul(v[PIVOT], v[NU], a_below[0], v[TMP]);
    if (b->hermitian)
      mpfr_set_zero(IM(v[PIVOT]), 1);
    advance(a_below, b_below, p, b->n - m - 1, v[KAPPA], v[NU], v[TMP]);
    advance(b_above, a_above, q, b->n - m - 1, v[NU], v[KAPPA], v[TMP]);
  }
}

status schur_determinant(sample *out, int64_t *negatives, schur_work *w, task *t, const symbol *s,
                         int64_t n, mpc_srcptr mu, mpfr_prec_t prec) {
  if (prec != w->prec) {
    w->prec = 0;
    TRY(symbol_round(&w->a, t, s, prec));
    TRY(vec_reset(&w->numbers, t, SCALARS + 2 * (size_t)s->degree + 2, prec));
    w->prec = prec;
  }
  const problem b = {w, t, s, n, mu, negatives || (s->hermitian && cx_is_real(mu))};
  SAMPLE_LOCAL(shaken);
  mpc_set_prec(shaken.value, prec);
  int64_t counts[2] = {0, 0};
  status result = run(out, &counts[0], &b, false);
  if (result == STATUS_OK)
    result = run(&shaken, &counts[1], &b, true);
  if (result == STATUS_DECLINED || (negatives && counts[0] != counts[1]))
    return result == STATUS_INTERRUPTED ? result : STATUS_OK; /* with infinite noise */
  TRY(result);
  schur_compare(out, &shaken, n, prec);
  if (negatives)
    *negatives = counts[0];
  return STATUS_OK;
}

void schur_clear(schur_work *w) {
  vec_clear(&w->a);
  vec_clear(&w->numbers);
}
