#include "dense/source.h"

#include "dense/balance.h"
#include "dense/lapack.h"
#include "determinant/full_modular.h"
#include "determinant/residue.h"
#include "matrix/build.h"

/* A similarity whose exponents differ by less gains too little to pay for a second solution. */
enum { SLIGHT_BITS = 10 };

static bool is_own_reverse(const matrix *a, bool conjugated) {
  /* The first and the last row of a Toeplitz matrix hold all its entries. */
  const int64_t step = a->changes.count == 0 && a->period == 1 ? a->n - 1 : 1;
  for (int64_t i = 0; i < a->n; i += step)
    for (matrix_row r = matrix_row_start(a, i); matrix_row_next(&r);)
      if (!entry_equals(r.value, matrix_at(a, a->n - 1 - i, a->n - 1 - r.column), conjugated))
        return false;
  return true;
}

/* As the rows are read in order, so are the entries opposite to them in each later row. */
status source_is_hermitian(bool *hermitian, task *t, const matrix *a) {
  SCOPED(memory_release) matrix_row *rows = NULL;
  TAKE(t, rows, (size_t)a->n);
  for (int64_t i = 0; i < a->n; i++)
    rows[i] = matrix_row_start(a, i);
  *hermitian = true;
  for (int64_t i = 0; i < a->n && *hermitian; i++) {
    TRY(task_poll(t));
    for (matrix_row *r = &rows[i]; *hermitian && matrix_row_next(r);) {
      matrix_row *other = &rows[r->column];
      *hermitian = r->column >= i && (other == r || matrix_row_next(other)) && other->column == i &&
                   entry_equals(r->value, other->value, true);
    }
  }
  return STATUS_OK;
}

static bool is_reversible(const dense_problem *p, bool conjugated) {
  return p->a->n > 1 && is_own_reverse(p->a, conjugated) &&
         (!p->b || is_own_reverse(p->b, conjugated));
}

source_form source_best_form(const dense_problem *p) {
  if (is_reversible(p, false))
    return SOURCE_EVEN;
  return p->hermitian && is_reversible(p, true) ? SOURCE_REAL : SOURCE_WHOLE;
}

size_t source_parts(const dense_problem *p, source_form form) {
  return form == SOURCE_REAL || (matrix_is_real(p->a) && (!p->b || matrix_is_real(p->b))) ? 1 : 2;
}

/* The larger part of x, which is held as doubles. */
static double larger_part(entry x) {
  const double complex z = entry_doubles(x);
  return fabs(creal(z)) > fabs(cimag(z)) ? fabs(creal(z)) : fabs(cimag(z));
}

long source_largest(const matrix *a, double tilt) {
  log2_size largest = -INFINITY;
  for (size_t k = 0; k < a->pattern.count; k++) {
    const matrix_place place = matrix_pattern_place(a, k);
    largest = fmax(largest,
                   entry_log2((entry){&a->pattern, k}) + tilt * (double)(place.column - place.row));
  }
  /* Without a tilt, only a new record among doubles is worth a logarithm. */
  double record = 0;
  for (size_t k = 0; k < a->changes.count; k++) {
    const entry x = {&a->changes, k};
    if (a->changes.re && tilt == 0 && larger_part(x) <= record)
      continue;
    record = a->changes.re ? larger_part(x) : 0;
    largest =
        fmax(largest, entry_log2(x) + tilt * (double)(a->places[k].column - a->places[k].row));
  }
  return isfinite(largest) ? lround(largest) : 0;
}

status source_init(source *s, task *t, const dense_problem *p, source_form form) {
  const size_t n = (size_t)p->a->n;
  const double tilt = form == SOURCE_WHOLE && !p->hermitian ? p->tilt : 0;
  *s = (source){.problem = p,
                .form = form,
                .hermitian = p->hermitian,
                .pencil = p->b != NULL,
                .n = source_is_half(form) ? (n + (form == SOURCE_EVEN)) / 2 : n,
                .parts = source_parts(p, form),
                .scale = {source_largest(p->a, tilt), p->b ? source_largest(p->b, tilt) : 0}};
  TAKE(t, s->balance, s->n);
  for (size_t i = 0; i < s->n; i++)
    s->balance[i] = lround(tilt * (double)i);
  return STATUS_OK;
}

status source_of_fixed(source *s, task *t, const fixed *a, log2_size uncertainty) {
  const block first = a->first;
  *s = (source){.given = a, .uncertainty = uncertainty, .n = first.rows, .parts = first.parts};
  TAKE(t, s->balance, s->n);
  s->scale[0] = fixed_exponent(*a);
  return STATUS_OK;
}

log2_size source_noise(const source *s) {
  return s->given ? s->uncertainty - (double)s->scale[0] : -INFINITY;
}

void source_clear(source *s) {
  free(s->balance);
}

status source_balance(source *s, task *t, block a) {
  SCOPED(memory_release) int *exponents = NULL;
  TAKE(t, exponents, s->n);
  TRY(lapack_balance(exponents, a, t));
  for (size_t i = 0; i < s->n; i++)
    s->balance[i] += exponents[i];
  return STATUS_OK;
}

status source_rebalance(source *better, task *t, const source *s) {
  SCOPED(fixed_clear) fixed a = {0};
  SCOPED(memory_release) double *exponents = NULL;
  TAKE(t, exponents, s->n);
  TRY(source_load(&a, t, s, 0, FIXED_DOUBLES));
  TRY(balance_find(exponents, t, a.first));
  if (balance_spread(exponents, s->n) < SLIGHT_BITS)
    return STATUS_DECLINED;
  *better = *s;
  better->balance = NULL;
  TAKE(t, better->balance, s->n);
  for (size_t i = 0; i < s->n; i++)
    better->balance[i] = s->balance[i] + lround(exponents[i]);
  /* Rounded exponents may double an entry. One that was too small for doubles may grow far more. */
  const double before = block_squares(a.first);
  TRY(source_load(&a, t, better, 0, FIXED_DOUBLES));
  return block_squares(a.first) <= 4 * before ? STATUS_OK : STATUS_DECLINED;
}

void source_swap(source *a, source *b) {
  const source kept = *a;
  *a = *b;
  *b = kept;
}

int source_planes(const source *s, fixed_format f) {
  if (s->given)
    return f.planes;
  const matrix *a = s->problem->a;
  const bool doubles = a->pattern.rationals.count + a->changes.rationals.count == 0;
  return doubles && (s->form == SOURCE_WHOLE || s->form == SOURCE_ODD || a->n % 2 == 0)
             ? DBL_MANT_DIG / f.width + 2
             : f.planes;
}

/* The factors sqrt (2) are left out, which is a similarity. */
static status load_residues(uint32_t *rows, task *t, const source *s, modulus m) {
  const size_t whole = (size_t)s->problem->a->n;
  TRY(full_residues(rows, t, s->problem->a, s->n, m));
  for (size_t i = 0; i < s->n && source_is_half(s->form); i++) {
    uint32_t *row = rows + i * whole;
    for (size_t j = 0; 2 * j + 1 < whole; j++) {
      const uint32_t mirror = row[whole - 1 - j];
      row[j] = mod_sub(row[j], s->form == SOURCE_EVEN ? m.prime - mirror : mirror, m);
    }
    memmove(rows + i * s->n, row, s->n * sizeof *rows);
  }
  return STATUS_OK;
}

static status zeros_modulo(size_t *zeros, task *t, const source *s, bool defective, modulus m) {
  SCOPED(memory_release) uint32_t *rows = NULL;
  SCOPED(memory_release) uint32_t *c = NULL;
  TAKE(t, rows, s->n * (size_t)s->problem->a->n);
  TAKE(t, c, s->n + 1);
  TRY(load_residues(rows, t, s, m));
  if (!defective) {
    TRY(full_rank(zeros, rows, s->n, t, m));
    *zeros = s->n - *zeros;
    return STATUS_OK;
  }
  TRY(full_polynomial(c, rows, s->n, t, m));
  for (*zeros = 0; c[*zeros] == 0;)
    ++*zeros;
  return STATUS_OK;
}

status source_zeros(size_t *zeros, task *t, const source *s, bool defective) {
  *zeros = s->n;
  modulus m = {.prime = MODULUS_START};
  for (int primes = 0; *zeros != 0 && primes != RESIDUE_WITNESSES;) {
    m = modulus_below(m.prime);
    size_t shown = 0;
    const status result = zeros_modulo(&shown, t, s, defective, m);
    if (result == STATUS_DECLINED)
      continue;
    TRY(result);
    *zeros = shown < *zeros ? shown : *zeros;
    primes++;
  }
  return STATUS_OK;
}
