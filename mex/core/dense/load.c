/* From the exact entries of a source to its digits. */
#include "dense/source.h"

/* Rows are read so many at a time, by one thread. */
enum { ROWS_PER_ITEM = 32 };

/* A real number is the sum of such terms. */
typedef struct {
  double value;
  long exponent;
} term;

typedef struct {
  const source *source;
  const matrix *matrix;
  task *task;
  fixed out;
  long scale;
  size_t parts, rows; /* of the entries that are read */
  size_t length;      /* terms in each part of an entry */
  term *pattern;      /* for each of its entries, if they are rationals */
} loading;

/* The terms of x times sqrt (2) to the power `roots`. */
static void expand(term *terms, const loading *l, entry x, int roots) {
  CX_LOCAL(z, (mpfr_prec_t)(l->length + 1) * DBL_MANT_DIG);
  CX_LOCAL(tmp, cx_bits(z));
  entry_round(z, x);
  if (roots != 0) {
    mpfr_set_d(RE(tmp), exp2(roots), NEAR);
    mpfr_sqrt(RE(tmp), RE(tmp), NEAR);
    cx_mul_real(z, z, RE(tmp));
  }
  for (size_t k = 0; k < l->length * l->parts; k++) {
    mpfr_ptr rest = k < l->length ? RE(z) : IM(z);
    terms[k].value = mpfr_get_d_2exp(&terms[k].exponent, rest, NEAR);
    mpfr_set_d(RE(tmp), terms[k].value, NEAR);
    mpfr_mul_2si(RE(tmp), RE(tmp), terms[k].exponent, NEAR);
    mpfr_sub(rest, rest, RE(tmp), NEAR);
  }
}

/* The terms of the real part of an entry, and as many of its imaginary part after them. */
typedef struct {
  const term *terms;
  size_t length;
} expansion;

/* `own` is room for the terms, unless the pattern has them. */
static expansion expansion_of(term *own, const loading *l, entry x, int roots) {
  if (roots == 0 && !entry_rational(x)) {
    own[0] = (term){creal(entry_doubles(x)), 0};
    own[1] = (term){cimag(entry_doubles(x)), 0};
    return (expansion){own, 1};
  }
  if (roots == 0 && x.list == &l->matrix->pattern)
    return (expansion){l->pattern + x.at * l->length * l->parts, l->length};
  expand(own, l, x, roots);
  return (expansion){own, l->length};
}

/* Adds one part of x, times the sign, to the part `to` of the entry (i, j). A Hermitian matrix is
   stored as its conjugate transpose, which is written in order. */
static inline void add(const loading *l, size_t i, size_t j, size_t to, expansion x, size_t part,
                       int sign) {
  const source *s = l->source;
  const long exponent = s->balance[j] - s->balance[i] - l->scale;
  double *digit = (s->hermitian ? block_at(l->out.first, j, i) : block_at(l->out.first, i, j)) + to;
  sign *= s->hermitian && to == 1 ? -1 : 1;
  const term *terms = x.terms + part * x.length;
  for (const term *y = terms; y < terms + x.length && y->value != 0; y++)
    fixed_deposit(&l->out, digit, sign * y->value, exponent + y->exponent);
}

/* Let E and O be the leading block plus and minus its mirror image. They are the halves, and the
   real form is [Re E, -Im O; Im E, Re O]. A middle row and column belong to E alone, and factors
   sqrt (2) keep them symmetric. */
static void load_entry(const loading *l, size_t i, size_t column, entry value, term *own) {
  const source_form form = l->source->form;
  const size_t last = (size_t)l->matrix->n - 1;
  const bool mirrored = form != SOURCE_WHOLE && 2 * column > last;
  const size_t j = mirrored ? last - column : column;
  const int odd_sign = mirrored ? -1 : 1;
  if (j >= l->source->n)
    return;
  const int roots = form == SOURCE_WHOLE ? 0 : (2 * j == last) - (2 * i == last);
  const expansion x = expansion_of(own, l, value, roots);
  for (size_t part = 0; part < l->source->parts; part++)
    add(l, i, j, part, x, part, form == SOURCE_ODD ? odd_sign : 1);
  if (form != SOURCE_REAL)
    return;
  if (2 * j < last)
    add(l, i, l->rows + j, 0, x, 1, -odd_sign);
  if (2 * i < last)
    add(l, l->rows + i, j, 0, x, 1, 1);
  if (2 * i < last && 2 * j < last)
    add(l, l->rows + i, l->rows + j, 0, x, 0, odd_sign);
}

/* Whether rows can be loaded whole: they are real doubles, stored in order and not balanced. */
static bool has_plain_rows(const loading *l) {
  const matrix *a = l->matrix;
  return l->source->hermitian && l->parts == 1 && a->pattern.re && a->changes.rationals.count == 0;
}

/* What load_entry does for each entry of a row other than the middle one, but in vectors. */
static void load_plain_row(const loading *l, size_t i, block row, term *own) {
  const matrix *a = l->matrix;
  const int64_t at = (int64_t)i;
  const int64_t first = at > a->below ? at - a->below : 0;
  const int64_t end = at + a->above < a->n ? at + a->above + 1 : a->n;
  memset(row.at, 0, row.rows * sizeof *row.at);
  memcpy(row.at + first, a->pattern.re + matrix_pattern_at(a, at, first).at,
         (size_t)(end - first) * sizeof *row.at);
  for (size_t k = matrix_changes_before(a, at, 0); k < a->changes.count && a->places[k].row == at;
       k++)
    row.at[a->places[k].column] = a->changes.re[k];
  const source_form form = l->source->form;
  const size_t length = form == SOURCE_WHOLE ? row.rows : row.rows / 2;
  const fixed column = fixed_part(l->out, 0, i, length, 1);
  fixed_add_doubles(column, block_part(row, 0, 0, length, 1), -l->scale);
  if (form == SOURCE_WHOLE)
    return;
  for (size_t j = 0; j < length; j++)
    row.at[j] = (form == SOURCE_ODD ? -1 : 1) * row.at[row.rows - 1 - j];
  fixed_add_doubles(column, block_part(row, 0, 0, length, 1), -l->scale);
  if (row.rows % 2 == 1)
    load_entry(l, i, length, matrix_at(a, at, (int64_t)length), own);
}

static status load_rows(void *context, size_t item, int thread) {
  (void)thread;
  const loading *l = context;
  SCOPED(memory_release) term *own = NULL;
  SCOPED(block_clear) block row = {0};
  TAKE(l->task, own, 2 * l->length);
  TRY(block_take(&row, l->task, (size_t)l->matrix->n, 1, 1));
  for (size_t i = item * ROWS_PER_ITEM; i < (item + 1) * ROWS_PER_ITEM && i < l->rows; i++) {
    TRY(task_poll(l->task));
    if (has_plain_rows(l) && 2 * i + 1 != row.rows)
      load_plain_row(l, i, row, own);
    else
      for (matrix_row r = matrix_row_start(l->matrix, (int64_t)i); matrix_row_next(&r);)
        load_entry(l, i, (size_t)r.column, r.value, own);
  }
  return STATUS_OK;
}

status source_load(fixed *out, task *t, const source *s, int which, fixed_format f) {
  TRY(fixed_take(out, t, f, s->n, s->n, s->parts));
  if (s->given)
    return fixed_add_other(*out, *s->given, -s->scale[0], t);
  const matrix *a = which == 0 ? s->problem->a : s->problem->b;
  const size_t length = (size_t)(f.planes * f.width + 2 * DBL_MANT_DIG - 1) / DBL_MANT_DIG;
  const bool real_form = s->form == SOURCE_REAL;
  const size_t parts = real_form ? 2 : s->parts;
  SCOPED(memory_release) term *pattern = NULL;
  TAKE(t, pattern, a->pattern.rationals.count * length * parts);
  loading l = {s,      a,      t, *out, s->scale[which], parts, real_form ? (s->n + 1) / 2 : s->n,
               length, pattern};
  for (size_t k = 0; k < a->pattern.rationals.count; k++) {
    TRY(task_poll(t));
    expand(pattern + k * length * parts, &l, (entry){&a->pattern, k}, 0);
  }
  TRY(task_for(t, NULL, (l.rows - 1) / ROWS_PER_ITEM + 1, load_rows, &l));
  fixed_carry(*out);
  return STATUS_OK;
}
