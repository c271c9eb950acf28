/* The polynomial p_k of the leading k rows and columns of a Hessenberg matrix H follows by
   expansion along the last column:

     p_(k+1) = x p_k - sum over i <= k of H(i,k) H(i+1,i) ... H(k,k-1) p_i.

   Monomials may need far more bits than the eigenvalues' condition does. So a matrix is first taken
   on to tridiagonal form, whose expansion is O(n^2). One that is Hessenberg already is expanded as
   it is, and then each entry keeps its own digits. Two halves are reduced apart, and expanded as
   one block diagonal matrix. */
#include "dense/polynomial.h"

#include "dense/householder.h"
#include "dense/lanczos.h"
#include "dense/lapack.h"

/* The second run is so many bits worse than the first. One error in some millions may by chance
   look that much smaller than it is. */
enum { MARGIN_BITS = 24 };

/* The diagonals under and over the main one that hold an entry. */
static void find_band(int64_t *below, int64_t *above, const matrix *a) {
  *below = a->below;
  *above = a->above;
  for (size_t k = 0; k < a->changes.count; k++) {
    const int64_t offset = a->places[k].column - a->places[k].row;
    *below = -offset > *below ? -offset : *below;
    *above = offset > *above ? offset : *above;
  }
}

static bool is_hessenberg(const dense_polynomial *p) {
  return p->below <= 1 || p->above <= 1;
}

/* Frobenius's norm bounds the one that the reduction asks for. */
static status fit_norm(source *s, task *t, bool balancing) {
  SCOPED(fixed_clear) fixed a = {0};
  TRY(source_load(&a, t, s, 0, FIXED_DOUBLES));
  if (balancing)
    TRY(source_balance(s, t, a.first));
  s->scale[0] += ilogb(sqrt(block_squares(a.first)) + FIXED_NEGLIGIBLE) + 2;
  return STATUS_OK;
}

static status balance(source *s, task *t) {
  SCOPED(source_clear) source balanced = {0};
  TRY(fit_norm(s, t, true));
  const status result = source_rebalance(&balanced, t, s);
  if (result != STATUS_OK)
    return result == STATUS_DECLINED ? STATUS_OK : result;
  source_swap(s, &balanced);
  return fit_norm(s, t, true);
}

/* The halves need a scaling that reads the same backwards. The mean of one and its reverse is as
   good, since the norm is convex in the exponents. */
static status halve(dense_polynomial *p) {
  source *whole = &p->source;
  for (size_t i = 0, j = whole->n - 1; i < j; i++, j--)
    whole->balance[i] = whole->balance[j] = (whole->balance[i] + whole->balance[j]) / 2;
  TRY(fit_norm(whole, p->task, false));
  for (source *s = p->halves; s < p->halves + 2; s++) {
    TRY(source_init(s, p->task, whole->problem, s == p->halves ? SOURCE_EVEN : SOURCE_ODD));
    s->hermitian = false;
    s->scale[0] = whole->scale[0];
    memcpy(s->balance, whole->balance, s->n * sizeof *s->balance);
  }
  return STATUS_OK;
}

status dense_polynomial_init(dense_polynomial *p, task *t, const dense_problem *problem,
                             standard_form form) {
  p->task = t;
  p->form = form;
  find_band(&p->below, &p->above, problem->a);
  TRY(source_init(&p->source, t, problem, SOURCE_WHOLE));
  p->source.hermitian = false;
  if (is_hessenberg(p))
    return STATUS_OK;
  LAPACK_SCOPE(t);
  TRY(balance(&p->source, t));
  return source_is_half(source_best_form(problem)) ? halve(p) : STATUS_OK;
}

void dense_polynomial_clear(dense_polynomial *p) {
  source_clear(&p->source);
  for (int half = 0; half < 2; half++) {
    source_clear(&p->halves[half]);
    for (int run = 0; run < POLYNOMIAL_RUNS; run++)
      vec_clear(&p->reduced[half][run]);
  }
  for (int run = 0; run < POLYNOMIAL_RUNS; run++)
    factor_clear(&p->at[run]);
}

static bool is_halved(const dense_polynomial *p) {
  return p->halves[0].n > 0;
}

static status reduce(void *context, size_t item, int thread) {
  (void)thread;
  dense_polynomial *p = context;
  const size_t half = item / POLYNOMIAL_RUNS;
  const size_t run = item % POLYNOMIAL_RUNS;
  const source *s = is_halved(p) ? &p->halves[half] : &p->source;
  SCOPED(fixed_clear) fixed a = {0};
  const fixed_format f = householder_format(s, -p->bits.reduction);
  TRY(source_load(&a, p->task, s, 0, f));
  SCOPED(block_clear) block shaking = {0};
  TRY(block_take(&shaking, p->task, s->n, 1, s->parts));
  /* Such entries make a matrix whose norm is about the root of n. */
  const long size = lround(householder_error(s, f) + MARGIN_BITS - log2((double)s->n) / 2);
  for (size_t j = 0; j < s->n && run == POLYNOMIAL_SHAKEN; j++) {
    TRY(task_poll(p->task));
    for (size_t i = 0; i < s->n * s->parts; i++)
      shaking.at[i] = 2 * scatter(j << 32U | i) - 1;
    fixed_add_doubles(fixed_columns(a, j, 1), shaking, size);
  }
  TRY(householder_reduce(a, p->task, false));
  return lanczos_reduce(&p->reduced[half][run], p->task, a,
                        fixed_noise(f, s->n * s->parts) +
                            (run == POLYNOMIAL_SHAKEN ? MARGIN_BITS : 0));
}

log2_size dense_polynomial_noise(const dense_polynomial *p) {
  return MARGIN_BITS - p->bits.expansion;
}

/* Entry (i, j) of the Hessenberg matrix whose eigenvalues are in the polynomial's variable. */
static void read_entry(mpc_ptr z, const dense_polynomial *p, size_t run, size_t i, size_t j) {
  const dense_problem *problem = p->source.problem;
  if (is_hessenberg(p)) {
    const bool upper = p->below <= 1;
    entry_round(z, matrix_at(problem->a, (int64_t)(upper ? i : j), (int64_t)(upper ? j : i)));
    cx_shift(z, (double)(problem->exponent - p->form.scale));
  } else {
    const size_t first = i < p->halves[0].n ? 0 : p->halves[0].n;
    if ((i < p->halves[0].n) == (j < p->halves[0].n))
      cx_set(z, p->reduced[first > 0][run].at[lanczos_place(i - first, j - first)]);
    else
      cx_set_si(z, 0);
    cx_shift(z, (double)(source_exponent(&p->source) - p->form.scale));
  }
  if (run == POLYNOMIAL_SHAKEN) {
    CX_LOCAL(change, DBL_MANT_DIG);
    cx_put(change, (2 * scatter(j << 32U | i) - 1) * cx_get(z, cx_mag(z)),
           cx_mag(z) + dense_polynomial_noise(p));
    if (isfinite(cx_mag(z)))
      cx_add(z, z, change);
  }
  if (i == j && p->centred) {
    mpfr_sub_q(RE(z), RE(z), p->form.shift->re, NEAR);
    mpfr_sub_q(IM(z), IM(z), p->form.shift->im, NEAR);
  }
}

/* The diagonals over the main one in the matrix that is expanded. */
static size_t upper_width(const dense_polynomial *p) {
  return (size_t)(!is_hessenberg(p) ? 1 : p->below <= 1 ? p->above : p->below);
}

/* The polynomials take turns in so many places of a list. If that is all of them, each place is
   just long enough. */
static size_t start_of(size_t k, size_t places, size_t n) {
  return 2 * places > n ? k * (k + 1) / 2 : k % places * (n + 1);
}

static status expand(void *context, size_t run, int thread) {
  (void)thread;
  dense_polynomial *p = context;
  const size_t n = p->source.n;
  const size_t width = upper_width(p);
  const size_t places = width + 2;
  const mpfr_prec_t prec = cx_precision(p->bits.expansion);
  SCOPED(vec_clear) vec all = {0};
  SCOPED(vec_clear) vec links = {0}; /* H(i+1,i) ... H(k,k-1) */
  TRY(vec_reset(&all, p->task, (n + 1) * (2 * places > n ? n / 2 + 2 : places), prec));
  TRY(vec_reset(&links, p->task, n, prec));
  CX_LOCAL(weight, prec);
  CX_LOCAL(brief, prec);
  CX_LOCAL(tmp, prec);
  cx_set_si(all.at[0], 1);
  for (size_t k = 0; k < n; k++) {
    mpc_t *next = all.at + start_of(k + 1, places, n);
    const size_t first = k > width ? k - width : 0;
    if (k > 0)
      read_entry(weight, p, run, k, k - 1);
    for (size_t i = first; i < k; i++)
      cx_mul(links.at[i], links.at[i], weight, tmp);
    cx_set_si(links.at[k], 1);
    cx_set_si(next[0], 0);
    for (size_t i = 0; i <= k; i++)
      cx_set(next[i + 1], all.at[start_of(k, places, n) + i]);
    for (size_t i = first; i <= k; i++) {
      TRY(task_poll(p->task));
      read_entry(weight, p, run, i, k);
      cx_mul(weight, weight, links.at[i], tmp);
      cx_copy(brief, weight);
      cx_trim(brief);
      for (size_t power = 0; power <= i && cx_mag(brief) > -INFINITY; power++)
        cx_submul(next[power], brief, all.at[start_of(i, places, n) + power], tmp);
    }
  }
  factor *f = &p->at[run];
  f->multiplicity = 1;
  f->offset = p->centred || exact_is_zero(p->form.shift) ? NULL : p->form.shift;
  TRY(vec_reset(&f->c, p->task, n + 1, prec));
  for (size_t i = 0; i <= n; i++)
    mpc_swap(f->c.at[i], all.at[start_of(n, places, n) + i]);
  return STATUS_OK;
}

status dense_polynomial_compute(dense_polynomial *p, polynomial_bits bits) {
  const bool kept = is_hessenberg(p) || bits.reduction <= p->bits.reduction;
  p->bits = bits;
  if (!kept) {
    LAPACK_SCOPE(p->task);
    TRY(task_for(p->task, "reducing", (is_halved(p) ? 2 : 1) * (size_t)POLYNOMIAL_RUNS, reduce, p));
  }
  return task_for(p->task, "expanding", POLYNOMIAL_RUNS, expand, p);
}

/* The shares of n are empirical. The expansion of a tridiagonal matrix is cheap enough to take the
   most that is usual. */
polynomial_bits dense_polynomial_guess(const dense_problem *problem, long bits) {
  dense_polynomial p = {0};
  find_band(&p.below, &p.above, problem->a);
  const double n = (double)problem->a->n;
  const double reduction = (double)bits + MARGIN_BITS + 64 + n / 4;
  return (polynomial_bits){reduction, reduction + (is_hessenberg(&p) ? 1 : 8) * n};
}

double dense_polynomial_seconds(const dense_problem *problem, polynomial_bits bits) {
  dense_polynomial p = {0};
  find_band(&p.below, &p.above, problem->a);
  const size_t pieces = source_is_half(source_best_form(problem)) ? 2 : 1;
  const source piece = {.n = ((size_t)problem->a->n + pieces - 1) / pieces,
                        .parts = source_parts(problem, SOURCE_WHOLE)};
  const double n = (double)problem->a->n;
  const double width = fmin((double)upper_width(&p) + 1, n / 3);
  const double terms = n * n * width / 2 * (double)(piece.parts * piece.parts);
  const fixed_format f = householder_format(&piece, -bits.reduction);
  const double each = householder_seconds(&piece, f) + lanczos_seconds(piece.n, piece.parts, f);
  const double reducing = is_hessenberg(&p) ? 0 : (double)pieces * each;
  return POLYNOMIAL_RUNS * (reducing + (terms + 2 * n * n) * cx_cost(bits.expansion));
}
