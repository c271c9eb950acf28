/* The real case of the phase equation, in which doubles mostly serve. One point of a real limiting
   spectrum, where the middle roots are w = rho e^(it) and its conjugate. The end at angle pi is
   reached with rho < 0, so that t is small near either end. */
#ifndef MATRIXLESS_LIMIT_POINT_H
#define MATRIXLESS_LIMIT_POINT_H

#include "symbol/motion.h"
#include "symbol/other_roots.h"
#include "symbol/pair.h"

typedef struct {
  double angle;
  mpc_t rho;
  double drift;    /* d log (rho) / dt */
  log2_size speed; /* |d mu / dt| */
  bool rising;     /* mu with t */
  double eta;      /* the phase is (n + 1) t + eta, which is half the argument in other_roots.h */
  log2_size eta_error;
  double
      modulus_gap;  /* the least |ln |z / w|| over the other roots z; negative if one has crossed */
  double overlap;   /* how far one may have crossed */
  double distance;  /* the least |1 - z / w| over the inner roots and |1 - w / z| over the outer */
  mpfr_prec_t prec; /* what it took; 0 for doubles */
  double least_gap; /* on a curve, a lower bound on the gap from the point before to this one */
} limit_point;

/* One thread's workspace; zeroed at first. */
typedef struct {
  pair_work pair;
  roots roots;
  other_roots others;
  double complex *coarse; /* the two polynomials of pair.h */
  double mu, mu_error;    /* of the last point, if doubles served */
  bool warm;
} limit_point_work;

void limit_point_init(limit_point *p);
void limit_point_clear(limit_point *p);

/* Makes the next solve independent of the past. */
void limit_point_forget(limit_point_work *w);
void limit_point_work_clear(limit_point_work *w);

/* Sets p->angle, and takes the overlap and guesses of p->rho and p->prec from a solved point
   nearby. */
void limit_point_predict(limit_point *p, const limit_point *near, double angle);

/* Completes p from t, a guess of rho, and a precision to start at. Declines unless w and its
   conjugate are the middle roots and no other has their modulus, or that fails by less than
   a positive overlap. */
status limit_point_solve(limit_point *p, limit_point_work *w, task *t, const symbol *s);

/* The motion of the roots at the point that w solved last. */
status limit_point_motion(motion *m, const limit_point *p, limit_point_work *w, task *t,
                          const symbol *s);

#endif
