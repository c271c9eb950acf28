/* Matrices in fixed point at any precision, multiplied by the BLAS.

   A matrix is the sum over k of plane[k] 2^(-width (k + 1)). Every plane but the last holds whole
   numbers, so small that the BLAS forms products of planes without rounding. The last holds what
   remains, to 53 bits. This is the splitting of K. Ozaki, T. Ogita, S. Oishi and S. M. Rump,
   "Error-free transformations of matrix multiplication by using fast routines of matrix
   multiplication and its applications", Numerical Algorithms 59 (2012), 95-118. */
#ifndef MATRIXLESS_FIXED_H
#define MATRIXLESS_FIXED_H

#include "base/simd.h"
#include "dense/block.h"
#include "number/dd.h"

#include <float.h>

typedef struct {
  int planes, width;
} fixed_format;

/* One plane whose numbers are the entries themselves, however small. */
static const fixed_format FIXED_DOUBLES = {1, 0};

/* The widest digits for products of `terms` real terms, in which the rows of the left factor and
   the columns of the right one have at most the given norm. */
fixed_format fixed_format_of(int planes, size_t terms, double norm);

/* An estimate of what rounding adds to a column of such a product, along any one direction. */
log2_size fixed_noise(fixed_format f, size_t terms);

/* A precision that holds any number of the format. */
static inline mpfr_prec_t fixed_precision(fixed_format f) {
  return cx_precision(f.width * (f.planes - 1) + DBL_MANT_DIG + 8);
}

/* The fewest planes, at least two, that keep the noise under 2^allowed. */
fixed_format fixed_format_for(log2_size allowed, size_t terms, double norm);

/* Zeroed at first. One that fixed_take has filled owns its numbers; a part of it borrows them. */
typedef struct {
  block first;
  size_t step; /* doubles from one plane to the next */
  fixed_format format;
  int used;    /* the planes after so many are known to be zero */
  size_t band; /* unless this is 0, so are the entries this far from the diagonal and further */
} fixed;

/* Makes `a` a matrix of zeros. */
status fixed_take(fixed *a, task *t, fixed_format f, size_t rows, size_t columns, size_t parts);
void fixed_clear(fixed *a);

static inline fixed fixed_part(fixed a, size_t i, size_t j, size_t rows, size_t columns) {
  a.first = block_part(a.first, i, j, rows, columns);
  return a;
}

static inline fixed fixed_columns(fixed a, size_t j, size_t columns) {
  return fixed_part(a, 0, j, a.first.rows, columns);
}

void fixed_zero(fixed a);

/* Finds the trailing planes and the outer diagonals that are zero, which a product then skips. For
   a square matrix that will not change again, and is used whole. */
void fixed_trim(fixed *a);

/* A last digit under this is dropped, since subnormal numbers would slow the BLAS down. */
static const double FIXED_NEGLIGIBLE = 0x1p-150;

/* The nearest whole number, for |x| under 2^51. The sum has no bits left for a fraction. */
SIMD_INLINE double fixed_whole(double x) {
  return (x + 0x1.8p52) - 0x1.8p52;
}

SIMD_INLINE double fixed_radix(fixed_format f) {
  return (double)(UINT32_C(1) << (unsigned)f.width);
}

static inline double fixed_negligible(fixed_format f) {
  return f.width == 0 ? 0 : FIXED_NEGLIGIBLE;
}

/* Whether doubles times 2^exponent stay within their range down to the last digit. */
static inline bool fixed_is_near(fixed_format f, long exponent) {
  return labs(exponent) <= DBL_MAX_EXP / 2 && f.planes * f.width <= DBL_MAX_EXP / 2;
}

/* Adds x, in units of *digit, to that digit and those after it. */
static inline void fixed_spread(double *digit, size_t step, fixed_format f, double x) {
  for (int left = f.planes - 1; left > 0; left--, digit += step) {
    const double whole = fixed_whole(x);
    *digit += whole;
    x = (x - whole) * fixed_radix(f);
  }
  *digit += fabs(x) > fixed_negligible(f) ? x : 0;
}

/* Adds x 2^exponent to the real number whose first digit is *digit. fixed_carry must follow. The
   first is the second's way where the range of doubles might not do. */
void fixed_deposit_far(const fixed *a, double *digit, double x, long exponent);
static inline void fixed_deposit(const fixed *a, double *digit, double x, long exponent) {
  if (!fixed_is_near(a->format, exponent)) {
    fixed_deposit_far(a, digit, x, exponent);
    return;
  }
  const union {
    uint64_t bits;
    double value;
  } power = {(uint64_t)(exponent + a->format.width + DBL_MAX_EXP - 1) << (DBL_MANT_DIG - 1U)};
  fixed_spread(digit, a->step, a->format, x * power.value);
}

/* Brings the digits back within their range. */
void fixed_carry(fixed a);

/* a += b 2^exponent */
void fixed_add_doubles(fixed a, block b, long exponent);

/* a += b */
void fixed_add(fixed a, fixed b);

/* a += b 2^exponent, for any two formats. */
status fixed_add_other(fixed a, fixed b, long exponent, const task *t);

/* Sets and gets one entry. */
void fixed_put(fixed a, size_t i, size_t j, mpc_srcptr z);
void fixed_get(mpc_ptr z, fixed a, size_t i, size_t j);

/* An entry, rounded to double-doubles. */
ddc fixed_get_dd(fixed a, size_t i, size_t j);

/* The weight of the first plane that is not zero, or else of the last, as a power of two. */
long fixed_exponent(fixed a);

/* Rounds a to `out` times 2 to that power, which is returned. */
long fixed_round(block out, fixed a);

/* Scratch for the products of one thread. Zeroed at first. */
typedef struct {
  double *at;
  size_t room;
} fixed_work;

void fixed_work_clear(fixed_work *w);

/* How to form a product; these may be combined. The last two take a factor's conjugate transpose.
 */
enum { FIXED_ADD = 0, FIXED_SUBTRACT = 1, FIXED_ADJOINT_LEFT = 2, FIXED_ADJOINT_RIGHT = 4 };

/* c += a b, or as `how` says. All have one format, of two planes or more, and c overlaps neither
   factor. */
status fixed_multiply(fixed c, fixed a, fixed b, unsigned how, fixed_work *w, task *t);

/* The same on all threads, without FIXED_ADJOINT_RIGHT. */
status fixed_multiply_shared(fixed c, fixed a, fixed b, unsigned how, task *t);

/* How many products of planes that takes, if the left factor uses so many. */
double fixed_products(fixed_format f, int used);

#endif
