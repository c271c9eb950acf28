/* One number as text, in the grammar that docs/mparray.md gives. The text is UTF-8 and need not end
   in a null byte. `name` says in messages where it came from. */
#ifndef MATRIXLESS_TEXT_H
#define MATRIXLESS_TEXT_H

#include "number/exact.h"

/* The exact value, which must be finite. Parts beyond MAX_COEFFICIENT_EXPONENT by more than a few
   bits are refused before any work is spent on them. */
status text_read_exact(exact *result, task *t, const char *text, size_t length, const char *name);

/* The value rounded to nearest at the precision of the result. Inf, NaN and pi are allowed. */
status text_read(mpc_ptr result, task *t, const char *text, size_t length, const char *name);

/* The significant digits that tell apart all numbers of `bits` bits. */
int text_digits(mpfr_prec_t bits);

/* The bytes that text_write may need. */
size_t text_size(int digits);

/* Writes z like "-1.25e-07+3i", with at most `digits` significant digits in each part. With
   text_digits of them, text_read gives back the same value. */
void text_write(char *text, mpc_srcptr z, int digits);

#endif
