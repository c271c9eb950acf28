/* The right vectors of Lanczos's two-sided process span the same spaces as the unit vectors, since
   H is Hessenberg. So only the left ones are formed, and they are biorthogonal by their shape: u_k
   is zero before its entry k. In

     b_k u_(k+1) = H' u_k - a_k u_k - c_k u_(k-1),

   c_k and a_k cancel the entries k - 1 and k, and b_k is a power of two. Row k of the tridiagonal
   matrix is the conjugate of (c_k, a_k, b_k).

   u_0 is random, so no pivot u_k (k) vanishes. Where the vectors span an invariant subspace, the
   process goes on from the noise. */
#include "dense/lanczos.h"

#include "dense/lapack.h"

enum {
  PANEL_COLUMNS = 96, /* of H in one product, which leaves out the zeros under them */
  GUARD_BITS = 64     /* for the terms that a small pivot makes large */
};

typedef struct {
  task *task;
  fixed h;
  fixed factor, product;
  fixed_work work;
  vec u[3]; /* u_k is the one at k modulo 3 */
} process;

static void process_clear(process *p) {
  fixed_clear(&p->factor);
  fixed_clear(&p->product);
  fixed_work_clear(&p->work);
  for (int k = 0; k < 3; k++)
    vec_clear(&p->u[k]);
}

/* Sets the entries of H' u_k from `first` on, in the place of u_(k+1). */
static status multiply(process *p, size_t k, size_t first) {
  const size_t n = p->h.first.rows;
  for (size_t i = k; i < n; i++)
    fixed_put(p->factor, i, 0, p->u[k % 3].at[i]);
  fixed_zero(p->product);
  for (size_t j = first; j < n; j += PANEL_COLUMNS) {
    const size_t columns = n - j < PANEL_COLUMNS ? n - j : PANEL_COLUMNS;
    const size_t rows = (j + columns < n ? j + columns + 1 : n) - k;
    TRY(fixed_multiply(fixed_part(p->product, j, 0, columns, 1),
                       fixed_part(p->h, k, j, rows, columns), fixed_part(p->factor, k, 0, rows, 1),
                       FIXED_ADJOINT_LEFT, &p->work, p->task));
  }
  for (size_t j = first; j < n; j++)
    fixed_get(p->u[(k + 1) % 3].at[j], p->product, j, 0);
  return STATUS_OK;
}

/* Adds random numbers of up to 2^size to the entries from `first` on. */
static void shake(vec *v, size_t first, uint64_t step, log2_size size) {
  CX_LOCAL(change, DBL_MANT_DIG);
  for (size_t j = first; j < v->count; j++) {
    cx_put(change, 2 * scatter(~(step << 32U | j)) - 1, size);
    cx_add(v->at[j], v->at[j], change);
  }
}

/* Takes from v the multiple of u that cancels entry k, and sets the conjugate of that multiple. */
static status cancel(mpc_ptr multiple, vec *v, const vec *u, size_t k) {
  CX_LOCAL(pivot, cx_bits(multiple));
  CX_LOCAL(tmp, cx_bits(multiple));
  cx_set(pivot, u->at[k]);
  if (cx_mag(pivot) == -INFINITY)
    return STATUS_DECLINED;
  cx_div(multiple, v->at[k], pivot, tmp);
  for (size_t j = k + 1; j < v->count; j++)
    cx_submul(v->at[j], multiple, u->at[j], tmp);
  cx_conj(multiple, multiple);
  return STATUS_OK;
}

/* Brings the norm of the entries from `first` on just under 1, and returns the exponent taken out.
 */
static double normalize(vec *v, size_t first) {
  log2_size squares = -INFINITY;
  for (size_t j = first; j < v->count; j++)
    squares = log2_sum(squares, 2 * cx_mag(v->at[j]) + 1);
  const double exponent = isfinite(squares) ? ceil(squares / 2) : 0;
  for (size_t j = first; j < v->count; j++)
    cx_shift(v->at[j], -exponent);
  return exponent;
}

status lanczos_reduce(vec *tridiagonal, task *t, fixed h, log2_size noise) {
  const size_t n = h.first.rows;
  const mpfr_prec_t prec = fixed_precision(h.format) + GUARD_BITS;
  SCOPED(process_clear) process p = {.task = t, .h = h};
  TRY(vec_reset(tridiagonal, t, 3 * n, prec));
  TRY(fixed_take(&p.factor, t, h.format, n, 1, h.first.parts));
  TRY(fixed_take(&p.product, t, h.format, n, 1, h.first.parts));
  for (int k = 0; k < 3; k++)
    TRY(vec_reset(&p.u[k], t, n, prec));
  shake(&p.u[0], 0, n, 0);
  (void)normalize(&p.u[0], 0);
  for (size_t k = 0; k < n; k++) {
    const size_t first = k > 0 ? k - 1 : 0;
    vec *next = &p.u[(k + 1) % 3];
    TRY(multiply(&p, k, first));
    shake(next, first, k, noise);
    for (size_t j = first; j <= k; j++)
      TRY(cancel(tridiagonal->at[lanczos_place(k, j)], next, &p.u[j % 3], j));
    cx_put(tridiagonal->at[lanczos_place(k, k + 1)], 1, normalize(next, k + 1));
  }
  return STATUS_OK;
}

/* As in householder_seconds, reading a plane takes as long as about ten products. */
double lanczos_seconds(size_t n, size_t parts, fixed_format f) {
  const double squared = (double)n * (double)n;
  const double products = fixed_products(f, f.planes) + 10.0 * f.planes;
  return lapack_product_seconds(squared * ((double)n / 6 + PANEL_COLUMNS / 4.0) * products, parts) +
         squared * f.planes * cx_cost(f.planes * f.width) * (double)parts / 2;
}
