/* The characteristic polynomial of the band, cleared of denominators, modulo a prime. */
#ifndef MATRIXLESS_RESIDUE_H
#define MATRIXLESS_RESIDUE_H

#include "number/modular.h"
#include "symbol/symbol.h"

/* A similar matrix, times its least common denominator. Zeroed at first. */
typedef struct {
  const symbol *symbol;
  int n;
  exact_vec a; /* whole numbers; the denominator stands in place of the diagonal */
} integer_band;

status residue_band(integer_band *b, task *t, const symbol *s, int n);
void residue_band_clear(integer_band *b);

/* The n + 1 coefficients of det (y - band), with i taken to m.unit. Declines the rare prime for
   which a pivot vanishes. */
status residue_polynomial(uint32_t *c, task *t, const integer_band *b, modulus m);

/* Whether the polynomial's coefficients are real. A "no" is certain, and a "yes" rests on many
   agreements modulo a large prime. */
status residue_is_real(bool *real, task *t, const integer_band *b);

#endif
