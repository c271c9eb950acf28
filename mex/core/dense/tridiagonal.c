#include "dense/tridiagonal.h"

#include "dense/householder.h"

/* Wilkinson's shift converges always, and as a rule cubically. */
enum { MAX_SWEEPS = 200 };

enum { SHIFT, COSINE, SINE, GAMMA, PREVIOUS, PIVOT, SUM, SCALARS };

/* The real part of entry i is on the diagonal, and its imaginary part is the squared modulus of the
   entry that links it to the next. */
#define DIAGONAL(i) RE(band[i])
#define LINK(i) IM(band[i])
#define SCALAR(name) RE(v[name])

/* The eigenvalue of the first 2 by 2 block that is nearer its first entry. */
static void find_shift(mpc_t *v, mpc_t *band) {
  mpfr_sub(SCALAR(GAMMA), DIAGONAL(1), DIAGONAL(0), NEAR);
  mpfr_div_2ui(SCALAR(GAMMA), SCALAR(GAMMA), 1, NEAR);
  mpfr_fma(SCALAR(SUM), SCALAR(GAMMA), SCALAR(GAMMA), LINK(0), NEAR);
  mpfr_sqrt(SCALAR(SUM), SCALAR(SUM), NEAR);
  mpfr_copysign(SCALAR(SUM), SCALAR(SUM), SCALAR(GAMMA), NEAR);
  mpfr_add(SCALAR(SUM), SCALAR(SUM), SCALAR(GAMMA), NEAR);
  mpfr_div(SCALAR(SHIFT), LINK(0), SCALAR(SUM), NEAR);
  mpfr_sub(SCALAR(SHIFT), DIAGONAL(0), SCALAR(SHIFT), NEAR);
}

/* One QL step on the entries 0 to last, in the form without square roots that is due to Pal, Walker
   and Kahan. The cosine, the sine and the pivot are held as their squares. */
static status sweep(mpc_t *v, mpc_t *band, size_t last, const task *t) {
  find_shift(v, band);
  mpfr_set_ui(SCALAR(COSINE), 1, NEAR);
  mpfr_set_zero(SCALAR(SINE), 1);
  mpfr_sub(SCALAR(GAMMA), DIAGONAL(last), SCALAR(SHIFT), ROUGH);
  mpfr_sqr(SCALAR(PIVOT), SCALAR(GAMMA), ROUGH);
  for (size_t i = last; i-- > 0;) {
    TRY(task_poll(t));
    mpfr_add(SCALAR(SUM), SCALAR(PIVOT), LINK(i), ROUGH);
    mpfr_mul(LINK(i + 1), SCALAR(SINE), SCALAR(SUM), ROUGH);
    mpfr_div(SCALAR(SINE), LINK(i), SCALAR(SUM), ROUGH);
    /* gamma = cosine (diagonal - shift) - sine gamma, and the next diagonal keeps the trace. */
    mpfr_add(DIAGONAL(i + 1), SCALAR(GAMMA), DIAGONAL(i), ROUGH);
    mpfr_swap(SCALAR(PREVIOUS), SCALAR(COSINE));
    mpfr_div(SCALAR(COSINE), SCALAR(PIVOT), SCALAR(SUM), ROUGH);
    mpfr_sub(SCALAR(SUM), DIAGONAL(i), SCALAR(SHIFT), ROUGH);
    mpfr_fmms(SCALAR(GAMMA), SCALAR(COSINE), SCALAR(SUM), SCALAR(SINE), SCALAR(GAMMA), ROUGH);
    mpfr_sub(DIAGONAL(i + 1), DIAGONAL(i + 1), SCALAR(GAMMA), ROUGH);
    if (mpfr_zero_p(SCALAR(COSINE))) {
      mpfr_mul(SCALAR(PIVOT), SCALAR(PREVIOUS), LINK(i), ROUGH);
    } else {
      mpfr_sqr(SCALAR(PIVOT), SCALAR(GAMMA), ROUGH);
      mpfr_div(SCALAR(PIVOT), SCALAR(PIVOT), SCALAR(COSINE), ROUGH);
    }
  }
  mpfr_mul(LINK(0), SCALAR(SINE), SCALAR(PIVOT), ROUGH);
  mpfr_add(DIAGONAL(0), SCALAR(SHIFT), SCALAR(GAMMA), ROUGH);
  return STATUS_OK;
}

/* Leaves the eigenvalues. Links under 2^negligible are dropped. */
static status diagonalize(vec *all, task *t, log2_size negligible) {
  SCOPED(vec_clear) vec scalars = {0};
  TRY(vec_reset(&scalars, t, SCALARS, cx_bits(all->at[0])));
  for (mpc_t *band = all->at; band < all->at + all->count; band++) {
    for (int sweeps = 0; real_mag(LINK(0)) > 2 * negligible; sweeps++) {
      if (sweeps == MAX_SWEEPS)
        return STATUS_DECLINED;
      size_t last = 1;
      while (real_mag(LINK(last)) > 2 * negligible)
        last++;
      TRY(sweep(scalars.at, band, last, t));
    }
    mpfr_set_zero(LINK(0), 1);
  }
  return STATUS_OK;
}

status tridiagonal_solve(estimates *v, task *t, const source *s, log2_size allowed) {
  SCOPED(fixed_clear) fixed a = {0};
  const fixed_format f = householder_format(s, allowed - 1);
  TRY(source_load(&a, t, s, 0, f));
  TRY(householder_reduce(a, t, true));
  /* Each of some n sweeps, and each dropped link, moves an eigenvalue by a few units. */
  const log2_size error = householder_error(s, f);
  const log2_size unit = error - log2((double)s->n) - 8;
  TRY(vec_reset(&v->values, t, s->n, cx_precision(-unit)));
  CX_LOCAL(link, cx_precision(-unit));
  mpc_t *band = v->values.at;
  for (size_t i = 0; i < s->n; i++) {
    fixed_get(band[i], a, i, i);
    cx_set_si(link, 0);
    if (i + 1 < s->n)
      fixed_get(link, a, i + 1, i);
    mpc_norm(LINK(i), link, NEAR);
    v->error[i] = error + 1;
  }
  return diagonalize(&v->values, t, unit);
}

double tridiagonal_seconds(const source *s, log2_size allowed) {
  const double n = (double)s->n;
  return householder_seconds(s, householder_format(s, allowed)) + 30 * n * n * cx_cost(-allowed);
}
