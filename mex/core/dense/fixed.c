#include "dense/fixed.h"

#include "dense/lapack.h"

#include <string.h>

/* A product is formed in panels of about so many columns of planes, with a poll after each plane.
 */
enum { PANEL_COLUMNS = 256 };

/* A band is multiplied so many rows at a time. */
enum { BAND_ROWS = 64 };

/* A thread takes so many columns of a shared product at a time. */
enum { SHARED_COLUMNS = 32 };

fixed_format fixed_format_of(int planes, size_t terms, double norm) {
  /* A first digit is at most norm 2^width, and a later one half of 2^width. This bounds, in units
     of 4^width, the sums that must be exact, by the inequality of Cauchy and Schwarz. */
  const double n = (double)terms;
  const double sum = norm * norm + (planes > 2 ? norm * sqrt(n) + (planes - 3) * n / 4 : 0);
  return (fixed_format){planes, (int)((DBL_MANT_DIG - log2(sum + 1)) / 2)};
}

/* Only the products that involve a last plane are rounded. Their sums are of the size sqrt (terms),
   or terms if the middle planes enter and all signs agree. In a long sequential sum, so may all the
   roundings. */
log2_size fixed_noise(fixed_format f, size_t terms) {
  const double n = (double)terms + 8;
  const double in_blocks = f.planes > 2 ? sqrt(n) : 1;
  const double in_sequence = sqrt(n) + (f.planes - 2) * n / 4;
  return log2(n * f.planes * (lapack_sums_in_blocks() ? in_blocks : in_sequence)) - DBL_MANT_DIG -
         f.width * (f.planes - 1);
}

fixed_format fixed_format_for(log2_size allowed, size_t terms, double norm) {
  fixed_format f = fixed_format_of(2, terms, norm);
  while (fixed_noise(f, terms) > allowed)
    f = fixed_format_of(f.planes + 1, terms, norm);
  return f;
}

status fixed_take(fixed *a, task *t, fixed_format f, size_t rows, size_t columns, size_t parts) {
  TRY(block_take(&a->first, t, rows, columns * (size_t)f.planes, parts));
  *a = (fixed){block_part(a->first, 0, 0, rows, columns), rows * columns * parts, f, f.planes, 0};
  return STATUS_OK;
}

void fixed_clear(fixed *a) {
  block_clear(&a->first);
}

static double *column_of(fixed a, int plane, size_t j) {
  return block_at(a.first, 0, j) + (size_t)plane * a.step;
}

static size_t column_length(fixed a) {
  return a.first.rows * a.first.parts;
}

void fixed_zero(fixed a) {
  for (int k = 0; k < a.format.planes; k++)
    for (size_t j = 0; j < a.first.columns; j++)
      memset(column_of(a, k, j), 0, column_length(a) * sizeof(double));
}

static bool plane_is_zero(fixed a, int plane) {
  for (size_t j = 0; j < a.first.columns; j++)
    for (size_t i = 0; i < column_length(a); i++)
      if (column_of(a, plane, j)[i] != 0)
        return false;
  return true;
}

void fixed_trim(fixed *a) {
  while (a->used > 1 && plane_is_zero(*a, a->used - 1))
    a->used--;
  a->band = 1;
  for (int k = 0; k < a->used; k++) {
    for (size_t j = 0; j < a->first.columns; j++) {
      const double *column = column_of(*a, k, j);
      size_t first = 0;
      size_t end = column_length(*a);
      while (first < end && column[first] == 0)
        first++;
      while (end > first && column[end - 1] == 0)
        end--;
      if (first == end)
        continue;
      const size_t ends[2] = {first / a->first.parts, (end - 1) / a->first.parts};
      if (ends[0] + a->band <= j)
        a->band = j - ends[0] + 1;
      if (ends[1] >= j + a->band)
        a->band = ends[1] - j + 1;
    }
  }
}

void fixed_deposit_far(const fixed *a, double *digit, double x, long exponent) {
  const int width = a->format.width;
  int planes = a->format.planes;
  for (const int size = x == 0 ? 0 : ilogb(x); planes > 1 && size + exponent < -2L * width;
       planes--) {
    exponent += width;
    digit += a->step;
  }
  fixed_spread(digit, a->step, (fixed_format){planes, width}, scalbln(x, exponent + width));
}

/* Adds the sums, or nothing if there are none, to the digits, and carries into the ones above. */
SIMD_CLONES static void carry(double *restrict above, double *restrict digits,
                              const double *restrict sums, size_t count, double radix) {
  const double reciprocal = 1 / radix;
  for (size_t i = 0; i < count; i++) {
    const double sum = sums ? sums[i] : digits[i];
    const double excess = fixed_whole(sum * reciprocal);
    above[i] += excess;
    digits[i] = (sums ? digits[i] : 0) + (sum - excess * radix);
  }
}

SIMD_CLONES static void add_multiple(double *restrict to, const double *restrict from, size_t count,
                                     double factor) {
  for (size_t i = 0; i < count; i++)
    to[i] += factor * from[i];
}

void fixed_carry(fixed a) {
  for (size_t j = 0; j < a.first.columns; j++)
    for (int k = a.format.planes - 1; k > 0; k--)
      carry(column_of(a, k - 1, j), column_of(a, k, j), NULL, column_length(a),
            fixed_radix(a.format));
}

/* fixed_spread for several numbers, which are multiplied by the factor first. */
SIMD_CLONES static void spread_all(double *restrict digits, size_t step, fixed_format f,
                                   const double *restrict from, size_t count, double factor) {
  enum { CHUNK = 128 };
  const double radix = fixed_radix(f);
  const double negligible = fixed_negligible(f);
  double rest[CHUNK];
  for (size_t first = 0; first < count; first += CHUNK) {
    const size_t length = count - first < CHUNK ? count - first : CHUNK;
    double *digit = digits + first;
    for (size_t i = 0; i < length; i++)
      rest[i] = from[first + i] * factor;
    for (int k = 1; k < f.planes; k++, digit += step) {
      for (size_t i = 0; i < length; i++) {
        const double whole = fixed_whole(rest[i]);
        digit[i] += whole;
        rest[i] = (rest[i] - whole) * radix;
      }
    }
    for (size_t i = 0; i < length; i++)
      digit[i] += fabs(rest[i]) > negligible ? rest[i] : 0;
  }
}

void fixed_add_doubles(fixed a, block b, long exponent) {
  const bool near = fixed_is_near(a.format, exponent);
  for (size_t j = 0; j < b.columns; j++) {
    if (near)
      spread_all(column_of(a, 0, j), a.step, a.format, block_at(b, 0, j), column_length(a),
                 ldexp(1, (int)exponent + a.format.width));
    for (size_t i = 0; i < column_length(a) && !near; i++)
      fixed_deposit_far(&a, column_of(a, 0, j) + i, block_at(b, 0, j)[i], exponent);
  }
  fixed_carry(a);
}

void fixed_add(fixed a, fixed b) {
  for (int k = 0; k < a.format.planes; k++)
    for (size_t j = 0; j < a.first.columns; j++)
      add_multiple(column_of(a, k, j), column_of(b, k, j), column_length(a), 1);
  fixed_carry(a);
}

status fixed_add_other(fixed a, fixed b, long exponent, const task *t) {
  block plane = b.first;
  for (int k = 1; k <= b.format.planes; k++, plane.at += b.step) {
    TRY(task_poll(t));
    fixed_add_doubles(a, plane, exponent - (long)k * b.format.width);
  }
  return STATUS_OK;
}

void fixed_put(fixed a, size_t i, size_t j, mpc_srcptr z) {
  CX_LOCAL(rest, cx_bits(z) + 1);
  cx_set(rest, z);
  for (size_t part = 0; part < a.first.parts; part++) {
    mpfr_ptr x = part == 0 ? RE(rest) : IM(rest);
    for (int k = 0; k < a.format.planes; k++) {
      mpfr_mul_2si(x, x, a.format.width, NEAR);
      double digit = real_mag(x) > log2(FIXED_NEGLIGIBLE) ? mpfr_get_d(x, NEAR) : 0;
      if (k + 1 < a.format.planes) {
        digit = fixed_whole(digit);
        mpfr_sub_si(x, x, (long)digit, NEAR);
      }
      column_of(a, k, j)[i * a.first.parts + part] = digit;
    }
  }
}

void fixed_get(mpc_ptr z, fixed a, size_t i, size_t j) {
  cx_set_si(z, 0);
  for (size_t part = 0; part < a.first.parts; part++) {
    mpfr_ptr x = part == 0 ? RE(z) : IM(z);
    for (int k = a.format.planes - 1; k >= 0; k--) {
      mpfr_add_d(x, x, column_of(a, k, j)[i * a.first.parts + part], NEAR);
      mpfr_div_2si(x, x, a.format.width, NEAR);
    }
  }
}

ddc fixed_get_dd(fixed a, size_t i, size_t j) {
  const double unit = 1 / fixed_radix(a.format);
  dd sums[2] = {{0, 0}, {0, 0}};
  for (size_t part = 0; part < a.first.parts; part++) {
    for (int k = a.format.planes - 1; k >= 0; k--) {
      const double digit = column_of(a, k, j)[i * a.first.parts + part];
      /* A whole digit is zero, or larger than all that follow it. */
      const dd sum = dd_settle((dd){digit, sums[part].high});
      const dd settled = dd_settle((dd){sum.high, sum.low + sums[part].low});
      sums[part] = (dd){settled.high * unit, settled.low * unit};
    }
  }
  return (ddc){sums[0], sums[1]};
}

static int top_plane(fixed a) {
  int top = 0;
  while (top + 1 < a.format.planes && plane_is_zero(a, top))
    top++;
  return top;
}

long fixed_exponent(fixed a) {
  return -(long)a.format.width * (top_plane(a) + 1);
}

long fixed_round(block out, fixed a) {
  const int top = top_plane(a);
  const int reached = top + (int)(-log2(FIXED_NEGLIGIBLE)) / a.format.width;
  const int last = reached < a.format.planes ? reached : a.format.planes - 1;
  for (size_t j = 0; j < out.columns; j++) {
    memset(block_at(out, 0, j), 0, column_length(a) * sizeof(double));
    for (int k = last; k >= top; k--)
      add_multiple(block_at(out, 0, j), column_of(a, k, j), column_length(a),
                   ldexp(1, a.format.width * (top - k)));
  }
  return -(long)a.format.width * (top + 1);
}

void fixed_work_clear(fixed_work *w) {
  free(w->at);
  *w = (fixed_work){0};
}

/* Copies the columns of the right factor from `first` on, with the sign of the product. */
static void gather(fixed to, fixed b, size_t first, unsigned how) {
  const double sign = how & FIXED_SUBTRACT ? -1 : 1;
  fixed_zero(to);
  for (int k = 0; k < to.format.planes; k++) {
    for (size_t j = 0; j < to.first.columns; j++) {
      double *column = column_of(to, k, j);
      if (!(how & FIXED_ADJOINT_RIGHT))
        add_multiple(column, column_of(b, k, first + j), column_length(to), sign);
      for (size_t i = 0; i < to.first.rows && how & FIXED_ADJOINT_RIGHT; i++)
        for (size_t part = 0; part < to.first.parts; part++)
          *column++ =
              (part ? -sign : sign) * column_of(b, k, i)[(first + j) * b.first.parts + part];
    }
  }
}

/* lapack_multiply, which leaves out the zeros beyond a band unless that is 0. */
static void multiply_band(block c, block a, size_t band, bool adjoint, block b, double keep) {
  if (band == 0 || adjoint || 2 * band + BAND_ROWS > a.columns) {
    lapack_multiply(c, a, adjoint, b, keep);
    return;
  }
  for (size_t i = 0; i < c.rows; i += BAND_ROWS) {
    const size_t rows = c.rows - i < BAND_ROWS ? c.rows - i : BAND_ROWS;
    const size_t first = i < band ? 0 : i - band;
    const size_t inner = (i + rows + band < a.columns ? i + rows + band : a.columns) - first;
    lapack_multiply(block_part(c, i, 0, rows, c.columns), block_part(a, i, first, rows, inner),
                    false, block_part(b, first, 0, inner, b.columns), keep);
  }
}

/* Plane k of the left factor meets all the planes of the right one in one call, since those lie
   side by side. Each later plane needs one fewer, so the last two are merged after each call. Sum l
   has the weight of plane l + 1. */
static status multiply_panel(fixed c, fixed a, fixed right, fixed sums, bool adjoint, task *t) {
  const int planes = c.format.planes;
  const size_t columns = c.first.columns;
  const double radix = fixed_radix(c.format);
  for (int k = 0; k < a.used; k++) {
    TRY(task_poll(t));
    const int last = planes - 1 - k;
    const size_t all = columns * (size_t)(last + 1);
    if (k > 0)
      add_multiple(column_of(right, last, 0), column_of(right, last + 1, 0), right.step, 1 / radix);
    block plane = a.first;
    plane.at = column_of(a, k, 0);
    multiply_band(block_part(sums.first, 0, (size_t)k * columns, c.first.rows, all), plane, a.band,
                  adjoint, block_part(right.first, 0, 0, right.first.rows, all), k > 0);
  }
  for (size_t j = 0; j < columns; j++) {
    for (int l = 0; l + 1 < planes; l++)
      carry(column_of(c, l, j), column_of(c, l + 1, j), column_of(sums, l, j), column_length(c),
            radix);
    add_multiple(column_of(c, planes - 1, j), column_of(sums, planes - 1, j), column_length(c),
                 1 / radix);
    fixed_carry(fixed_columns(c, j, 1));
  }
  return STATUS_OK;
}

static fixed laid_out(double *at, fixed like, size_t rows) {
  like.first = (block){at, rows, like.first.columns, rows, like.first.parts};
  like.step = rows * like.first.columns * like.first.parts;
  return like;
}

status fixed_multiply(fixed c, fixed a, fixed b, unsigned how, fixed_work *w, task *t) {
  const size_t inner = how & FIXED_ADJOINT_LEFT ? a.first.rows : a.first.columns;
  const size_t planes = (size_t)c.format.planes;
  const size_t widest = PANEL_COLUMNS / planes + 1;
  for (size_t j = 0; j < c.first.columns && inner > 0 && c.first.rows > 0; j += widest) {
    const fixed panel =
        fixed_columns(c, j, c.first.columns - j < widest ? c.first.columns - j : widest);
    const size_t row = panel.first.columns * planes * c.first.parts;
    if (!w->at || w->room < (inner + c.first.rows) * row) {
      fixed_work_clear(w);
      TAKE(t, w->at, (inner + c.first.rows) * row);
      w->room = (inner + c.first.rows) * row;
    }
    const fixed right = laid_out(w->at, panel, inner);
    gather(right, b, j, how);
    TRY(multiply_panel(panel, a, right, laid_out(w->at + inner * row, panel, c.first.rows),
                       how & FIXED_ADJOINT_LEFT, t));
  }
  return STATUS_OK;
}

typedef struct {
  fixed c, a, b;
  unsigned how;
  task *task;
} shared_product;

static status multiply_share(void *context, size_t item, int thread) {
  (void)thread;
  const shared_product *p = context;
  const size_t first = item * SHARED_COLUMNS;
  const size_t rest = p->c.first.columns - first;
  const size_t columns = rest < SHARED_COLUMNS ? rest : SHARED_COLUMNS;
  SCOPED(fixed_work_clear) fixed_work w = {0};
  return fixed_multiply(fixed_columns(p->c, first, columns), p->a,
                        fixed_columns(p->b, first, columns), p->how, &w, p->task);
}

status fixed_multiply_shared(fixed c, fixed a, fixed b, unsigned how, task *t) {
  shared_product p = {c, a, b, how, t};
  return task_for(t, NULL, (c.first.columns - 1) / SHARED_COLUMNS + 1, multiply_share, &p);
}

double fixed_products(fixed_format f, int used) {
  const double planes = fmin(used, f.planes);
  return planes * (f.planes - (planes - 1) / 2);
}
