#include "dense/basis.h"

#include "dense/hermitian.h"
#include "dense/lapack.h"

/* With a larger condition number anywhere, the basis vouches for no eigenvalue at all. */
static const double HOPELESS_CONDITION = 0x1p42;

/* From this one on, a better diagonal scaling is looked for. */
static const double COSTLY_CONDITION = 0x1p24;

void basis_clear(basis *e) {
  free(e->values);
  free(e->condition);
  block_clear(&e->right);
  block_clear(&e->left);
  *e = (basis){0};
}

static status basis_take(basis *e, task *t, size_t n) {
  e->n = n;
  e->stretch = 1;
  TAKE(t, e->values, n);
  TAKE(t, e->condition, n);
  return STATUS_OK;
}

/* The least exponent of a power of two that is over the size. */
static int exponent_over(double size) {
  return size > 0 ? ilogb(size * (1 + 0x1p-20)) + 1 : 0;
}

static void scale_block(block a, double factor) {
  for (size_t k = 0; k < a.rows * a.columns * a.parts && factor != 1; k++)
    a.at[k] *= factor;
}

/* Brings the largest entry, or `least`, near 1, drops the negligible ones, and returns the exponent
   taken out. */
static int normalize(block a, double least) {
  const size_t count = a.rows * a.columns * a.parts;
  double largest = least;
  for (size_t k = 0; k < count; k++)
    largest = fabs(a.at[k]) > largest ? fabs(a.at[k]) : largest;
  const int exponent = exponent_over(fmax(largest, DBL_MIN));
  const double factor = ldexp(1, -exponent);
  for (size_t k = 0; k < count; k++)
    a.at[k] = fabs(a.at[k]) * factor > FIXED_NEGLIGIBLE ? a.at[k] * factor : 0;
  return largest > 0 ? exponent : 0;
}

/* With X' B X = I, the columns of X are long where B is small. They are shortened together. */
static status solve_hermitian(basis *e, task *t, block *a, block b) {
  TRY(b.at ? lapack_hermitian(e->values, *a, b, t) : hermitian_vectors(e->values, a, t));
  block_move(&e->right, a);
  double longest = 0;
  for (size_t i = 0; i < e->n; i++) {
    e->condition[i] = b.at ? sqrt(block_squares(block_part(e->right, 0, i, e->n, 1))) : 1;
    longest = fmax(longest, e->condition[i]);
  }
  if (!(longest < 0x1p200))
    return STATUS_DECLINED;
  const double shortening = b.at ? ldexp(1, exponent_over(longest)) : 1;
  scale_block(e->right, 1 / shortening);
  e->stretch = shortening * shortening;
  for (size_t i = 0; i < e->n; i++)
    e->condition[i] *= shortening;
  return STATUS_OK;
}

/* Any error shows in the residuals, so the inverse of B serves, and is far quicker than the QZ
   algorithm. */
static status solve_general(basis *e, task *t, block *a, block b) {
  if (b.at)
    TRY(lapack_divide(a, b, t));
  TRY(block_take(&e->right, t, e->n, e->n, a->parts));
  TRY(lapack_general(e->values, e->right, *a, t));
  TRY(task_poll(t));
  block_move(&e->left, a);
  if (b.at)
    TRY(lapack_multiply_polled(e->left, b, false, e->right, t));
  else
    block_copy(e->left, e->right);
  TRY(lapack_invert(e->left, t));
  block_row_squares(e->condition, e->left);
  basis_row_norms(e->condition, e);
  return STATUS_OK;
}

status basis_of_matrix(basis *e, task *t, block *a) {
  TRY(basis_take(e, t, a->rows));
  return solve_general(e, t, a, (block){0});
}

static bool can_balance(const source *s) {
  return !s->pencil && !s->hermitian && !s->given && s->form == SOURCE_WHOLE;
}

static double worst_condition(const basis *e) {
  double worst = 0;
  for (size_t i = 0; i < e->n; i++)
    worst = isnan(e->condition[i]) ? INFINITY : fmax(worst, e->condition[i]);
  return worst;
}

static status solve(basis *e, task *t, source *s) {
  TRY(basis_take(e, t, s->n));
  SCOPED(fixed_clear) fixed a = {0};
  SCOPED(fixed_clear) fixed b = {0};
  /* The entries of a folded form are sums, and may have cancelled. They must not be scaled up. */
  const double least = s->form == SOURCE_WHOLE ? 0 : 0.25;
  TRY(source_load(&a, t, s, 0, FIXED_DOUBLES));
  if (s->pencil) {
    TRY(source_load(&b, t, s, 1, FIXED_DOUBLES));
    const int exponent = exponent_over(fmax(block_largest_row(e->condition, b.first), least));
    scale_block(b.first, ldexp(1, -exponent));
    s->scale[1] += exponent;
  } else if (can_balance(s)) {
    TRY(source_balance(s, t, a.first));
  }
  s->scale[0] += normalize(a.first, least);
  double largest = fmax(block_largest_row(e->condition, a.first), least);
  TRY((s->hermitian ? solve_hermitian : solve_general)(e, t, &a.first, b.first));
  if (worst_condition(e) >= HOPELESS_CONDITION)
    return STATUS_DECLINED;
  for (size_t i = 0; i < e->n; i++)
    largest = fmax(largest, cabs(e->values[i]));
  const int exponent = exponent_over(largest);
  for (size_t i = 0; i < e->n; i++)
    e->values[i] *= ldexp(1, -exponent);
  s->scale[0] += exponent;
  return STATUS_OK;
}

status basis_init(basis *e, task *t, source *s) {
  const status first = solve(e, t, s);
  TRY(first == STATUS_DECLINED ? STATUS_OK : first);
  const double worst = first == STATUS_OK ? worst_condition(e) : INFINITY;
  if (worst < COSTLY_CONDITION || !can_balance(s))
    return first;
  if (first == STATUS_DECLINED)
    basis_clear(e);
  SCOPED(source_clear) source balanced = {0};
  SCOPED(basis_clear) basis other = {0};
  status second = source_rebalance(&balanced, t, s);
  if (second == STATUS_OK)
    second = solve(&other, t, &balanced);
  if (second == STATUS_DECLINED || (second == STATUS_OK && worst_condition(&other) >= worst))
    return first;
  TRY(second);
  source_swap(s, &balanced);
  basis_clear(e);
  *e = other;
  other = (basis){0};
  return STATUS_OK;
}

status basis_resolve(block z, const basis *e, block r, basis_range rows, const task *t) {
  if (e->left.at)
    return lapack_multiply_polled(z, e->left, false, r, t);
  const size_t count = rows.end - rows.first;
  TRY(lapack_multiply_polled(block_part(z, rows.first, 0, count, z.columns),
                             block_part(e->right, 0, rows.first, e->n, count), true, r, t));
  scale_block(z, e->stretch);
  return STATUS_OK;
}

/* A pair's columns are u and v, and its vectors u + i v and u - i v. So a u + b v has the
   coordinates (a - i b) / 2 and (a + i b) / 2. */

void basis_row_norms(double *squares, const basis *e) {
  for (size_t i = 0; i < e->n; i++) {
    const int side = basis_side(e, i);
    if (side > 0)
      squares[i] = (squares[i] + squares[i + 1]) / 4;
    squares[i] = side < 0 ? squares[i - 1] : sqrt(squares[i]);
  }
}

static double complex times_i(double complex z) {
  return __builtin_complex(-cimag(z), creal(z));
}

void basis_read(double complex *coordinates, const basis *e, block z, size_t k, size_t i,
                basis_range rows) {
  const int side = basis_side(e, i);
  const size_t first = side < 0 ? k - 1 : k;
  for (size_t j = rows.first; j < rows.end; j++) {
    coordinates[j] =
        side == 0 ? block_get(z, j, k)
                  : __builtin_complex(*block_at(z, j, first), side * *block_at(z, j, first + 1));
    if (basis_side(e, j) < 0) {
      const double complex a = coordinates[j - 1];
      coordinates[j - 1] = (a - times_i(coordinates[j])) / 2;
      coordinates[j] = a - coordinates[j - 1];
    }
  }
}

void basis_write(block z, size_t k, size_t i, const basis *e, const double complex *coordinates) {
  for (size_t j = 0; j < e->n; j++) {
    double complex value = coordinates[j];
    if (basis_side(e, j) > 0)
      value += coordinates[j + 1];
    else if (basis_side(e, j) < 0)
      value = times_i(coordinates[j - 1] - value);
    block_put(z, j, k, value);
    if (basis_side(e, i) > 0)
      block_put(z, j, k + 1, cimag(value));
  }
}
