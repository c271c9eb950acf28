/* All zeros of a monic polynomial that can only be evaluated.

   For distinct nodes b, p (x) = prod (x - b_j) (1 + sum W_j / (x - b_j)), with Weierstrass's
   corrections W_j = p (b_j) / prod (b_j - b_k). The nodes are moved to the zeros of that sum, and p
   is evaluated again, until Rouche's theorem puts exactly one zero in a small disk around each
   node, or as many as there are nodes in a disk around a cluster that is smaller than the
   tolerance. */
#ifndef MATRIXLESS_ISOLATE_H
#define MATRIXLESS_ISOLATE_H

#include "zeros/evaluator.h"

#include <stdatomic.h>

/* Rough nanoseconds that the evaluators have spent, and after how many they decline. The sum is of
   whole numbers, so the order of the threads cannot change the outcome. */
typedef struct {
  atomic_llong spent;
  double allowed;
} isolate_budget;

typedef struct {
  /* The thread's evaluator, with no memory of earlier points. */
  evaluator *(*take)(void *self, int thread);
  void *self;
  double bound; /* on the moduli of the zeros */
  goal goal;    /* for clusters */
  task *task;
  int rounds;             /* if not 0, no more than so many are spent */
  isolate_budget *budget; /* or NULL; it is left overspent if a sample shows that it cannot last */
} isolate_problem;

typedef struct {
  size_t count; /* of the zeros within `error` of the point; 0 if a cluster has taken this one in */
  log2_size error;
  log2_size clearance; /* within which there is no other zero */
  log2_size slope;     /* size of p' at a single zero, to within a bit */
} enclosure;

/* Moves the points, one for each zero, from their starting values to the zeros. Declines if that
   takes an unreasonable number of rounds. */
status isolate_zeros(vec *points, enclosure *found, const isolate_problem *p);

#endif
