/* The exact characteristic polynomial, as square-free factors with their multiplicities. */
#ifndef MATRIXLESS_CHARPOLY_H
#define MATRIXLESS_CHARPOLY_H

#include "determinant/factor.h"
#include "determinant/residue.h"

/* Zeroed at first. */
typedef struct {
  factor *at;
  int count;
  int zeros;     /* the multiplicity of mu = 0 */
  bool real;     /* no coefficient has an imaginary part */
  vec constants; /* the denominator */
} charpoly;

/* The bound on the coefficients is often several times their size. With `hasty` this stops once two
   more primes change none of them, which is no proof. */
status charpoly_compute(charpoly *x, task *t, const integer_polynomial *b, bool hasty);
void charpoly_clear(charpoly *x);

/* Rough seconds for that. */
double charpoly_cost(const integer_polynomial *b);

typedef struct {
  int zeros;    /* the multiplicity of mu = 0 */
  int repeated; /* how many other roots are multiple, counted with multiplicity */
  int distinct; /* the same, counted once each */
  int highest;  /* multiplicity among those */
} multiplicities;

/* What one or two primes show. A prime can only err towards more multiplicity, and does so about
   once in 2^31 times. */
status charpoly_probe(multiplicities *found, task *t, const integer_polynomial *b);

/* A bound on the coefficients of the repeated factors, given one on the roots mu. */
log2_size charpoly_repeated_size(const integer_polynomial *b, const multiplicities *found,
                                 double bound);

/* Only the factors of multiplicity 2 and more, whose coefficients have that size. This takes as few
   primes as those need, and so rests on their agreement and is no proof. */
status charpoly_repeated(charpoly *x, task *t, const integer_polynomial *b, log2_size size);

#endif
