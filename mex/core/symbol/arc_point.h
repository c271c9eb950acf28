/* The phase equation of other_roots.h on any arc of the limiting spectrum. The imaginary part of
   log (b / a) is taken between 0 and 2 pi, so k lies between 1 and n. */
#ifndef MATRIXLESS_ARC_POINT_H
#define MATRIXLESS_ARC_POINT_H

#include "symbol/other_roots.h"

typedef struct {
  int64_t k;
  mpc_t a, mu;
  log2_size error; /* of mu as a solution of the equation */
  double complex eta;
  double complex drift;   /* d log a / d log (b / a) */
  double complex heading; /* mu moves by about heading 2^spacing from k to k + 1 */
  log2_size spacing;
  double gap;    /* the least distance in log modulus from the pair to another root */
  double excess; /* the neglected terms are about exp (excess - n gap) */
} arc_point;

/* One thread's workspace for one symbol and order. The rest is zeroed at first. */
typedef struct {
  task *task;
  const symbol *symbol;
  int64_t n;
  vec coefficients, scratch;
  mpfr_prec_t prec, peak;
  roots roots;
  other_roots others;
} arc_work;

/* A term is negligible, whatever its factor, once n times its gap is over this. Empirical. */
static const double NEGLIGIBLE_DECAY = 200;

enum { ARC_POINT_BITS = 52 }; /* eta is summed in doubles, so no more bits of k are to be had */

#define ARC_POINT_LOCAL(name)                                                                      \
  SCOPED(arc_point_clear) arc_point name;                                                          \
  arc_point_init(&(name))

void arc_point_init(arc_point *p);
void arc_point_clear(arc_point *p);
void arc_point_copy(arc_point *p, const arc_point *from);
void arc_work_clear(arc_work *w);

/* Solves for the given k, starting from a neighbour, to about 2^-bits of the spacing. Declines
   unless the pair stays the middle one and continues the neighbour's. */
status arc_point_continue(arc_point *p, arc_work *w, const arc_point *from, int64_t k, double bits);

/* Solves for the k that lies nearest to a pair of roots. Declines unless they are the middle pair.
 */
status arc_point_start(arc_point *p, arc_work *w, double complex a, double complex b);

/* The distance from p->mu to the eigenvalue, the neglected terms included. */
log2_size arc_point_error(const arc_point *p, int64_t n);

/* (mu - p->mu) in steps of k. */
double complex arc_point_offset(const arc_point *p, mpc_srcptr mu);

#endif
