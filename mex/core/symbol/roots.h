/* The roots of Q (z) = sum a[i] z^i - mu z^p at any precision, carried from one mu to the next. */
#ifndef MATRIXLESS_ROOTS_H
#define MATRIXLESS_ROOTS_H

#include "symbol/symbol.h"

/* The table of differences is quadratic in the degree. */
enum { ROOTS_MAX_DEGREE = 400 };

typedef struct {
  log2_size size;  /* the modulus, to double accuracy */
  log2_size error; /* from rounding */
  log2_size gap;   /* to the nearest other root */
  log2_size slope; /* size of Q' */
  int mirror;      /* the root that is its conjugate, or -1 if none is known */
  bool moving;
} root_facts;

/* One thread's workspace. A zeroed one needs no other setting up. */
typedef struct {
  vec z;
  root_facts *facts;
  vec differences;
  vec a;
  vec scratch;
  log2_size *sizes;       /* of a, and room for poly_start */
  double complex *coarse; /* the coefficients in doubles, then the roots */
  mpfr_prec_t prec;
  int64_t steps; /* of Newton's method in multiprecision, so far; a measure of work */
  bool warm;     /* clear this to make the next solve independent of the past */
} roots;

/* STATUS_TOO_LARGE for a band wider than that. */
status roots_check_degree(task *t, const symbol *s);

status roots_solve(roots *r, task *t, const symbol *s, mpc_srcptr mu, mpfr_prec_t prec);

/* The roots of any polynomial a of degree 1 or more, at its precision. Neither its first nor its
   last coefficient is zero, and r serves only this degree. `guess` may be NULL. */
status roots_of(roots *r, task *t, const vec *a, const vec *guess);

void roots_clear(roots *r);

/* z[i] - z[j] if i > j, and z[j] - z[i] if i < j. */
static inline mpc_srcptr roots_difference(const roots *r, int i, int j) {
  return r->differences.at[i > j ? i * (i - 1) / 2 + j : j * (j - 1) / 2 + i];
}

/* The roots' numbers, by increasing modulus. */
void roots_order(int *order, const roots *r);

#endif
