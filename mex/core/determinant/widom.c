/* With S the p smallest roots and L the q largest, also standing for the monic polynomials that
   have those roots, and N = n + p, Widom's sum folds into

     det (T_n - mu) = G^n (prod z_l)^p / prod S (z_l) * det (I + diag (a) C diag (b) C'),

     G = (-1)^q a[p+q] prod z_l,               C(s,l) = 1 / (z_s - z_l),
     a(s) = z_s^N L (z_s) / S' (z_s),          b(l) = z_l^-N S (z_l) / L' (z_l).

   Roots whose powers are negligible at the working precision drop out of the small determinant.

   The sum is from H. Widom, On the eigenvalues of certain Hermitian operators, Trans. Amer. Math.
   Soc. 88 (1958), 491-522. */
#include "determinant/widom.h"

enum { TMP, TERM, PRODUCT, DIVISOR, SCALARS };

/* So few roots of one modulus lose few bits however they are parted. */
enum { FEW_TIED = 4 };

/* The bound on the noise is of first order, and is trusted only under this relative error. */
static const log2_size LARGEST_TERM_ERROR = -4;
/* A root is dropped only if its terms are negligible by this margin too. */
static const log2_size DROP_MARGIN = 8;
/* A weight is kept above this, which is negligible at any precision and within MPFR's range. */
static const log2_size LEAST_WEIGHT = -0x1p26;

typedef struct {
  const roots *roots;
  int p, q;
  int order[ROOTS_MAX_DEGREE];
  int kept[ROOTS_MAX_DEGREE]; /* the small roots that count, then the large ones */
  int rows, columns;          /* how many small and how many large ones */
  int64_t exponent[ROOTS_MAX_DEGREE];
  mpc_t *scalar;
  mpc_t *power, *weight;  /* of each root: z^N, and a or b */
  mpc_t *cauchy, *scaled; /* C, and one row of C diag (b) */
  mpc_t *matrix;
} fold;

/* result = the product of z_i - z_j over the other roots j in order[from .. to - 1] */
static void product_over(mpc_ptr result, const fold *f, int i, int from, int to) {
  bool negate = false;
  bool first = true;
  cx_set_si(result, 1);
  for (int k = from; k < to; k++) {
    const int j = f->order[k];
    if (j == i)
      continue;
    if (first)
      cx_set(result, roots_difference(f->roots, i, j));
    else
      cx_mul(result, result, roots_difference(f->roots, i, j), f->scalar[TMP]);
    first = false;
    negate = negate != (i < j);
  }
  if (negate)
    cx_neg(result, result);
}

/* The relative error that the roots' errors give any one term. */
static log2_size term_error(const roots *r, double power) {
  const int d = (int)r->z.count;
  log2_size worst = -(double)r->prec + log2(power);
  log2_size own = -INFINITY;
  for (int i = 0; i < d; i++) {
    worst = fmax(worst, r->facts[i].error - r->facts[i].gap);
    own = fmax(own, r->facts[i].error - r->facts[i].size);
  }
  return fmax(worst + 2 * log2(d), own + log2(power * d)) + 1;
}

/* The formula holds for any parting of the roots. Those that share the middle modulus, as many do
   inside the spectrum of a Hermitian matrix, take turns around their circle. In clumps they would
   make huge terms that cancel. */
static void interleave(fold *f, double power) {
  const root_facts *facts = f->roots->facts;
  const log2_size middle = (facts[f->order[f->p - 1]].size + facts[f->order[f->p]].size) / 2;
  int first = f->p;
  int end = f->p;
  while (first > 0 && power * (middle - facts[f->order[first - 1]].size) < 1)
    first--;
  while (end < f->p + f->q && power * (facts[f->order[end]].size - middle) < 1)
    end++;
  const int count = end - first;
  if (count <= FEW_TIED)
    return;
  int around[ROOTS_MAX_DEGREE];
  double angles[ROOTS_MAX_DEGREE];
  for (int k = 0; k < count; k++) {
    const int i = f->order[first + k];
    const double angle = carg(cx_get(f->roots->z.at[i], floor(middle)));
    int place = k;
    for (; place > 0 && angles[place - 1] > angle; place--) {
      around[place] = around[place - 1];
      angles[place] = angles[place - 1];
    }
    around[place] = i;
    angles[place] = angle;
  }
  const int small = f->p - first;
  for (int k = 0, taken = 0; k < count; k++) {
    const bool is_small = taken < (k + 1) * small / count;
    f->order[is_small ? first + taken : f->p + k - taken] = around[k];
    taken += is_small;
  }
}

/* Keeps the roots that appear in some term a(s) b(l) C(s,l)^2 above 2^-prec, and always the two in
   the middle. Sizes from exponents are up to a bit too high for each factor. */
static void choose_kept(fold *f, double power, mpfr_prec_t prec) {
  const int d = f->p + f->q;
  const log2_size middle = f->roots->facts[f->order[f->p]].size;
  log2_size reach[ROOTS_MAX_DEGREE];
  log2_size largest[2] = {-INFINITY, -INFINITY};
  for (int k = 0; k < d; k++) {
    const int i = f->order[k];
    const bool small = k < f->p;
    log2_size closest = INFINITY;
    reach[k] = (small ? power : -power) * (f->roots->facts[i].size - middle) + 2 * d + DROP_MARGIN;
    for (int m = 0; m < d; m++) {
      if (m == k)
        continue;
      const log2_size size = cx_mag(roots_difference(f->roots, i, f->order[m]));
      reach[k] += (m < f->p) == small ? -size : size;
      closest = (m < f->p) != small && size < closest ? size : closest;
    }
    reach[k] -= closest;
    largest[small] = fmax(largest[small], reach[k]);
  }
  f->rows = f->columns = 0;
  for (int k = 0; k < d; k++) {
    const bool small = k < f->p;
    if (k == f->p - 1 || k == f->p || reach[k] + largest[!small] > -(double)prec) {
      f->kept[f->rows + f->columns] = f->order[k];
      (*(small ? &f->rows : &f->columns))++;
    }
  }
}

static void take_powers(fold *f, int64_t power) {
  for (int k = 0; k < f->rows + f->columns; k++) {
    const int i = f->kept[k];
    int mirror = 0;
    while (mirror < k && f->kept[mirror] != f->roots->facts[i].mirror)
      mirror++;
    if (mirror < k) {
      cx_conj(f->power[i], f->power[f->kept[mirror]]);
      f->exponent[i] = f->exponent[f->kept[mirror]];
    } else {
      f->exponent[i] = cx_power(f->power[i], f->roots->z.at[i], power, f->scalar[TMP]);
    }
  }
}

/* The factor in front of the small determinant. Leaves S (z_l) in weight. */
static void leading_term(sample *out, fold *f, int64_t n) {
  mpc_t *v = f->scalar;
  cx_set_si(v[PRODUCT], 1);
  cx_set_si(v[DIVISOR], 1);
  for (int k = f->p; k < f->p + f->q; k++) {
    const int l = f->order[k];
    product_over(f->weight[l], f, l, 0, f->p);
    cx_mul(v[DIVISOR], v[DIVISOR], f->weight[l], v[TMP]);
    cx_mul(v[PRODUCT], v[PRODUCT], f->roots->z.at[l], v[TMP]);
  }
  out->exponent = cx_power(v[TERM], v[PRODUCT], f->p, v[TMP]);
  cx_div(v[TERM], v[TERM], v[DIVISOR], v[TMP]);
  cx_mul(v[PRODUCT], v[PRODUCT], f->roots->a.at[f->p + f->q], v[TMP]);
  if (f->q % 2 == 1)
    cx_neg(v[PRODUCT], v[PRODUCT]);
  out->exponent += cx_power(out->value, v[PRODUCT], n, v[TMP]);
  cx_mul(out->value, out->value, v[TERM], v[TMP]);
  out->exponent += cx_normalize(out->value);
}

/* Sets the weights a and b. Only their products count, so the power of two in the middle root's
   z^N is cancelled between them, which keeps both in range. */
static void take_weights(fold *f) {
  mpc_t *v = f->scalar;
  const int64_t middle = f->exponent[f->order[f->p]];
  for (int k = 0; k < f->rows + f->columns; k++) {
    const int i = f->kept[k];
    const double excess = (double)(f->exponent[i] - middle);
    if (k < f->rows) {
      product_over(f->weight[i], f, i, f->p, f->p + f->q);
      cx_mul(f->weight[i], f->weight[i], f->power[i], v[TMP]);
      product_over(v[DIVISOR], f, i, 0, f->p);
    } else {
      product_over(v[DIVISOR], f, i, f->p, f->p + f->q);
      cx_mul(v[DIVISOR], v[DIVISOR], f->power[i], v[TMP]);
    }
    cx_div(f->weight[i], f->weight[i], v[DIVISOR], v[TMP]);
    cx_shift(f->weight[i], fmax(k < f->rows ? excess : -excess, LEAST_WEIGHT));
  }
}

/* Fills the small matrix on the shorter side, balanced by powers of two, and returns a bound on the
   terms of its determinant. */
static log2_size fill_matrix(fold *f, const int *side, int size, const int *other, int length) {
  mpc_t *v = f->scalar;
  log2_size bound = 0;
  for (int i = 0; i < size; i++) {
    log2_size largest = -INFINITY;
    for (int k = 0; k < length; k++) {
      mpc_ptr c = f->cauchy[i * length + k];
      cx_inv(c, roots_difference(f->roots, side[i], other[k]), v[TMP]);
      if (side[i] < other[k])
        cx_neg(c, c);
      largest = fmax(largest, cx_mag(f->weight[other[k]]) + 2 * cx_mag(c));
    }
    bound += fmax(largest + cx_mag(f->weight[side[i]]), 0) + 1;
  }
  for (int i = 0; i < size; i++) {
    for (int k = 0; k < length; k++)
      cx_mul(f->scaled[k], f->cauchy[i * length + k], f->weight[other[k]], v[TMP]);
    for (int j = 0; j <= i; j++) {
      cx_set_si(v[TERM], 0);
      for (int k = 0; k < length; k++)
        cx_addmul(v[TERM], f->scaled[k], f->cauchy[j * length + k], v[TMP]);
      cx_mul(f->matrix[i * size + j], v[TERM], f->weight[side[i]], v[TMP]);
      if (j == i)
        continue;
      cx_mul(f->matrix[j * size + i], v[TERM], f->weight[side[j]], v[TMP]);
      const double tilt =
          floor(cx_mag(f->weight[side[i]]) / 2) - floor(cx_mag(f->weight[side[j]]) / 2);
      cx_shift(f->matrix[i * size + j], -tilt);
      cx_shift(f->matrix[j * size + i], tilt);
    }
    mpfr_add_ui(RE(f->matrix[i * size + i]), RE(f->matrix[i * size + i]), 1, NEAR);
  }
  return bound + log2(size * length);
}

/* product *= the determinant, by elimination with row pivoting. */
static status eliminate(mpc_ptr product, fold *f, int size, const task *t) {
  mpc_t *m = f->matrix;
  mpc_t *v = f->scalar;
  for (int k = 0; k < size; k++) {
    int pivot = k;
    for (int i = k + 1; i < size; i++)
      if (cx_mag(m[i * size + k]) > cx_mag(m[pivot * size + k]))
        pivot = i;
    for (int j = k; j < size && pivot != k; j++)
      mpc_swap(m[k * size + j], m[pivot * size + j]);
    if (pivot != k)
      cx_neg(product, product);
    cx_mul(product, product, m[k * size + k], v[TMP]);
    if (k == size - 1 || cx_mag(product) == -INFINITY)
      break;
    cx_inv(v[DIVISOR], m[k * size + k], v[TMP]);
    for (int i = k + 1; i < size; i++) {
      TRY(task_poll(t));
      cx_mul(v[TERM], m[i * size + k], v[DIVISOR], v[TMP]);
      for (int j = k + 1; j < size; j++)
        cx_submul(m[i * size + j], v[TERM], m[k * size + j], v[TMP]);
    }
  }
  return STATUS_OK;
}

status widom_determinant(sample *out, widom_work *w, task *t, const symbol *s, int64_t n,
                         mpc_srcptr mu, mpfr_prec_t prec) {
  const size_t d = (size_t)s->degree;
  const size_t cells = (size_t)s->p * (size_t)s->q;
  if (prec != w->prec) {
    w->prec = 0;
    TRY(vec_reset(&w->numbers, t, SCALARS + 3 * d + 2 * cells, prec));
    w->prec = prec;
  }
  TRY(roots_solve(&w->roots, t, s, mu, prec));
  const double power = (double)(n + s->p);
  const log2_size error = term_error(&w->roots, power);
  if (!(error < LARGEST_TERM_ERROR))
    return STATUS_OK; /* the noise stays infinite, so the caller takes more bits */

  fold f;
  f.roots = &w->roots;
  f.p = s->p;
  f.q = s->q;
  f.scalar = w->numbers.at;
  f.power = f.scalar + SCALARS;
  f.weight = f.power + d;
  f.scaled = f.weight + d;
  f.cauchy = f.scaled + d;
  f.matrix = f.cauchy + cells;
  roots_order(f.order, &w->roots);
  interleave(&f, power);
  choose_kept(&f, power, prec);
  take_powers(&f, n + s->p);
  leading_term(out, &f, n);
  take_weights(&f);
  TRY(task_poll(t));
  const int *large = f.kept + f.rows;
  out->noise = error + (f.rows <= f.columns ? fill_matrix(&f, f.kept, f.rows, large, f.columns)
                                            : fill_matrix(&f, large, f.columns, f.kept, f.rows));
  return eliminate(out->value, &f, f.rows <= f.columns ? f.rows : f.columns, t);
}

void widom_clear(widom_work *w) {
  roots_clear(&w->roots);
  vec_clear(&w->numbers);
}
