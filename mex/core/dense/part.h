/* The eigenvalues of one source, by whichever means are the quickest. */
#ifndef MATRIXLESS_PART_H
#define MATRIXLESS_PART_H

#include "dense/refine.h"

/* The seconds that other means would take for what is left unfinished. If `each` is zero they start
   afresh, and nothing short of all the values is of use. What is spent comes off `once`. */
typedef struct {
  double each, once;
} dense_budget;

/* The caller sets the task and the budget, initialises the source and the basis, and zeroes the
   rest. Everything is in the units of the source. */
typedef struct {
  task *task;
  dense_budget budget;
  source source;
  basis basis;
  refinement refinement;
  estimates estimates;
  int counts; /* how often the zeros have been counted: as the nullity, then with defective ones */
  size_t zeros; /* what the last count showed */
} part;

void part_clear(part *p);

/* All that the basis is good for, on all threads. The estimates come with their goal. */
status part_refine(part *p);

/* Reduces a Hermitian matrix if values are left, on one thread. */
status part_reduce(part *p);

#endif
