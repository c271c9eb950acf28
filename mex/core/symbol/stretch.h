/* A stretch is a range of k along one arc over which each solution of the phase equation stands for
   one eigenvalue: the other roots keep their distance, and the pair's ratio has no critical point.
   Both are bounded between the stations at which it is sampled. */
#ifndef MATRIXLESS_STRETCH_H
#define MATRIXLESS_STRETCH_H

#include "symbol/arc_point.h"
#include "symbol/motion.h"

/* On a stretch the neglected terms are under exp (-STRETCH_DECAY), beside two of size 1. */
static const double STRETCH_DECAY = 12;

/* A spectrum may be its own mirror image in the real or the imaginary axis. A set of mirrors is a
   sum of these. Only the part on their positive sides, and on them, is worked with. */
enum { MIRROR_REAL = 1, MIRROR_IMAGINARY = 2, MIRROR_BOTH = 3 };

/* Makes zero the parts of mu that lie within `near` of a mirror, and returns those mirrors. */
unsigned mirror_snap(mpc_ptr mu, unsigned mirrors, log2_size near);

/* The mirrors on whose negative side mu lies. */
unsigned mirror_behind(mpc_srcptr mu, unsigned mirrors);

void mirror_reflect(mpc_ptr mu, unsigned mirrors);

typedef struct {
  arc_point point;
  double complex rounded; /* mu */
  double decay;           /* the neglected terms are under exp (-decay) up to the next station */
} station;

/* Zeroed at first. */
typedef struct {
  station *at; /* by rising k */
  size_t count, capacity;
  unsigned on; /* the mirror that it lies in, if any */
} stretch;

/* What a trace works with. Zeroed at first, but for `work` and `mirrors`. */
typedef struct {
  arc_work *work;
  unsigned mirrors;
  stretch *at; /* those found so far */
  size_t count, capacity;
  motion motion;
} stretches;

void stretches_clear(stretches *all);

/* The roots' motion at mu, in doubles if they resolve what the order needs: of the gap, or for the
   second function, of the distance between the pair's own levels. */
status stretch_motion(motion *m, arc_work *w, mpc_srcptr mu);
status stretch_motion_across(motion *m, arc_work *w, mpc_srcptr mu);

/* Traces the stretch near a middle pair of roots, unless it is known or lies behind a mirror. It
   ends where its conditions fail, at a mirror, or at another stretch. Declines if there is none. */
status stretches_plant(stretches *all, double complex a, double complex b);

static inline int64_t stretch_first(const stretch *r) {
  return r->at[0].point.k;
}

static inline int64_t stretch_last(const stretch *r) {
  return r->at[r->count - 1].point.k;
}

/* The number of the last station at or before k. */
size_t stretch_station(const stretch *r, int64_t k);

/* Solves for a k on the stretch, to about 2^-bits of the spacing. */
status stretch_point(arc_point *p, arc_work *w, const stretch *r, int64_t k, double bits);

/* Whether the eigenvalue mu is one of the stretch's. */
status stretch_holds(bool *holds, arc_work *w, const stretch *r, mpc_srcptr mu);

#endif
