/* Where all roots of Q can be while mu moves away from a value at which they are known. This turns
   what is seen at samples into bounds between them. Coefficients and mu may be complex.

   The pair are the roots p and p + 1 by modulus at the sample. The gap is the least distance in log
   modulus from another root to the pair's mean. Steps of mu are in units of 2^unit. */
#ifndef MATRIXLESS_MOTION_H
#define MATRIXLESS_MOTION_H

#include "symbol/roots.h"

typedef struct {
  double complex z;        /* rounded; zero or infinite beyond the range of doubles */
  double complex offset;   /* z / w - 1 for a middle root w, accurate however small */
  double level;            /* ln |z|, less the motion's base */
  double error;            /* of the level, and relative to z */
  double complex velocity; /* d ln z / d mu */
  double blur;             /* the velocity's relative error */
  double speed;            /* bounds its modulus */
  double crowding;         /* |z| over the distance to the nearest root */
  double pull;             /* the sum of speed |y| / |z - y| over the other roots y */
} moving_root;

/* The space between two neighbouring levels, and the pull on it from either side. */
typedef struct {
  double width, inner, outer;
} annulus;

/* Zeroed at first, and reusable for one symbol. */
typedef struct {
  moving_root *at; /* by rising level */
  int p, degree;   /* the symbol's, less any roots that doubles put at zero or infinity */
  double base;
  log2_size unit;
  vec mu; /* one number */
  log2_size mu_error;
  double gap;      /* a lower bound at the sample itself */
  double reach;    /* no longer step has a bound; zero if the roots are not resolved */
  annulus free[2]; /* under and over the pair */
  double *closeness;
} motion;

/* From all the roots in doubles and their errors, at a mu that is known to 2^mu_error. */
status motion_from_doubles(motion *m, task *t, const symbol *s, double complex mu,
                           log2_size mu_error, const double complex *z, const double *error);

/* From the roots of the last roots_solve. */
status motion_from_roots(motion *m, task *t, const symbol *s, const roots *r);

/* Finds the roots in doubles first. */
status motion_at(motion *m, task *t, const symbol *s, double complex mu);

void motion_clear(motion *m);

/* The step to another sample, lengthened by the errors of both. */
double complex motion_step(const motion *from, const motion *to);

/* How fast the pair's half angle changes along the limiting spectrum. */
double motion_turning(const motion *m);

/* A lower bound on the gap for all mu within `stray` of the straight step; not positive if there is
   none. What it gives away is of second order in the step, and of first order in `stray`. */
double motion_gap(const motion *m, double complex step, double stray);

/* How far the logarithm of root i can depart from its tangent over a step of that length; infinite
   if it may meet another. */
double motion_departure(const motion *m, int i, double radius);

/* A lower bound, within `radius`, on the width in log modulus of an annulus that parts the p
   smaller roots from the rest. If it is positive, the product of the rest turns by under a right
   angle. */
double motion_parting(const motion *m, double radius);

/* Whether, within `radius`, the pair's roots stay simple and their ratio has no critical point.
   Then no arcs of the pair cross or end there, and its angle is monotone along each. */
bool motion_is_regular(const motion *m, double radius);

/* Whether the ratio has no critical point wherever the pair has one modulus, a half angle of at
   most `angle`, and at least this gap. This serves up to an end where the two roots meet. */
bool motion_is_narrow(const motion *m, double angle, double gap);

/* For a step between two points of the limiting spectrum: a lower bound on the gap along the arc
   that leaves the first. If it is positive, that arc is regular and reaches the second. */
double motion_gap_on_arc(const motion *m, double complex step);

/* The same for a curve along which the difference of the pair's levels stays within `sway` of what
   it is at the sample. */
double motion_gap_beside_arc(const motion *m, double complex step, double sway);

#endif
