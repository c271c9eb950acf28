/* A characteristic polynomial with whole coefficients, known by its values modulo primes. */
#ifndef MATRIXLESS_RESIDUE_H
#define MATRIXLESS_RESIDUE_H

#include "number/cx.h"
#include "number/exact.h"
#include "number/modular.h"

/* Any point will do as the first of those evaluated; this one is no small number's neighbour. */
#define RESIDUE_FIRST_POINT UINT32_C(987654321)

/* Values are computed so many at a time, in vector registers. */
enum { RESIDUE_LANES = 32 };

/* So many primes must agree on what one of them could show by accident. */
enum { RESIDUE_WITNESSES = 2 };

/* det (y B - A), where the matrices have been cleared of denominators and y = denominator * mu. */
typedef struct {
  /* The values at `count` consecutive points from the first, with i taken to m.unit. Declines the
     rare prime for which a pivot vanishes. */
  status (*evaluate)(const void *self, uint32_t *values, int count, task *t, modulus m);
  /* A quicker way to the degree + 1 coefficients, or NULL. It may decline any prime. */
  status (*expand)(const void *self, uint32_t *c, task *t, modulus m);
  const void *self;
  int n, degree;
  bool monic;               /* B is the identity */
  const exact *denominator; /* a whole number times a power of two */
  bool real;                /* the entries of A are real */
  bool often_multiple;      /* multiple roots are likely enough to be looked for at any order */
  log2_size coefficients;   /* bounds the sum of their moduli, for any product of its factors */
  double seconds;           /* rough, for one value */
} integer_polynomial;

/* The Gaussian integer x modulo m.prime. */
uint32_t residue_of(const exact *x, modulus m);

/* The degree + 1 coefficients. Declines a prime that `evaluate` declines. */
status residue_polynomial(uint32_t *c, task *t, const integer_polynomial *b, modulus m);

/* The degree, or -1 for the zero polynomial. A degree under n rests on two large primes. */
status residue_degree(int *degree, task *t, const integer_polynomial *b);

/* Whether the roots come in conjugate pairs. A "no" is certain, and a "yes" rests on many
   agreements modulo a large prime. */
status residue_is_real(bool *real, task *t, const integer_polynomial *b);

#endif
