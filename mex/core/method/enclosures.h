/* All eigenvalues of a problem, each enclosed as a zero of the determinant or of a factor of the
   characteristic polynomial, and then polished alone. */
#ifndef MATRIXLESS_ENCLOSURES_H
#define MATRIXLESS_ENCLOSURES_H

#include "determinant/charpoly.h"
#include "problem/problem.h"
#include "zeros/isolate.h"

/* Zeros of the determinant that agree this far beyond the bits asked for are left as a cluster. */
enum { ENCLOSURES_CLUSTER_BITS = 64 };

typedef struct {
  mpc_t mu;
  enclosure enclosure;
  log2_size inexact; /* the error that comes from the factor's coefficients */
  const factor *factor;
  size_t degree; /* of the polynomial that it is a zero of */
  size_t copies; /* its multiplicity */
  bool mirrored; /* it stands for its conjugate too */
  bool idle;     /* it lies far from those that are asked for, and so stays rough */
} eigenvalue;

typedef struct enclosures enclosures;

/* One thread's view of the polynomial being solved. */
typedef struct {
  evaluator f;
  enclosures *owner;
  const factor *factor; /* or NULL for the determinant */
  evaluator *determinant;
} enclosures_view;

/* Zeroed at first. */
struct enclosures {
  const problem *problem;
  long bits;         /* that are asked for */
  charpoly charpoly; /* the factors that are known exactly */
  int finite;        /* eigenvalues */
  int zeros;         /* the multiplicity of mu = 0, which is divided out */
  bool conjugate;    /* the polynomial is real */
  const factor *current;
  isolate_budget budget; /* for determinants */
  enclosures_view views[TASK_MAX_THREADS];
  eigenvalue *at;
  size_t count;
  goal goal;
};

status enclosures_init(enclosures *h, const problem *p, long bits);
void enclosures_clear(enclosures *h);

/* Keeps the first `count` eigenvalues. */
void enclosures_truncate(enclosures *h, size_t count);

/* Adds the roots of a factor, or with NULL all eigenvalues that are still missing. Declines if they
   do not settle. */
status enclosures_add(enclosures *h, const factor *f);

/* Takes all that are not idle to the goal, as zeros of their own polynomial. It may decline. */
status enclosures_polish(enclosures *h, goal g);

#endif
