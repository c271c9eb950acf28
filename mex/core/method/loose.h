/* The search for the eigenvalues of a census that lie on no stretch. Each function leaves the
   census with all that is known so far. */
#ifndef MATRIXLESS_LOOSE_H
#define MATRIXLESS_LOOSE_H

#include "method/census.h"

/* Takes in the stretches. The census needs loose_close even after a failure. */
status loose_open(census *c);
void loose_close(census *c);

typedef struct {
  /* Whether mu or one of its images lies within `margin` of where the search is to go; NULL for
     anywhere. */
  bool (*holds)(const void *self, mpc_srcptr mu, log2_size margin);
  const void *self;
  int64_t missing; /* it stops once it has found so many, in that place or not */
  double most;     /* it declines once so many are loose */
  double effort;   /* or once the census has spent so much */
  bool brief;      /* it leaves out the rounds that cost much and find few */
} loose_scope;

/* Goes on from the zeros that are known, until it has enough or runs out of places to look. */
status loose_find(census *c, const loose_scope *scope);

/* Adds the eigenvalue next to a point of the limiting spectrum, and the stretch through it. */
status loose_sow(census *c, mpc_t *points, size_t count);

#endif
