/* One point of a real limiting spectrum, where the middle roots are w = rho e^(it) and its
   conjugate. The end at angle pi is reached with rho < 0, so that t is small near either end. */
#ifndef MATRIXLESS_SPOT_H
#define MATRIXLESS_SPOT_H

#include "symbol/pair.h"
#include "symbol/roots.h"

typedef struct {
  double t;
  mpc_t rho;
  double drift;     /* d log (rho) / dt */
  double speed;     /* log2 |d mu / dt| */
  bool rising;      /* mu with t */
  double eta;       /* the phase is (n + 1) t + eta */
  double eta_error; /* log2 */
  double gap;       /* the least |log |z / w|| over the other roots z */
  double distance;  /* the least |1 - z / w| over the inner roots and |1 - w / z| over the outer */
  mpfr_prec_t prec; /* what it took; 0 for doubles */
} spot;

/* One thread's workspace; zeroed at first. */
typedef struct {
  pair_work pair;
  roots roots;
  double complex *coarse;
  double *errors;
  bool warm;
} spot_work;

void spot_init(spot *p);
void spot_clear(spot *p);

/* Makes the next solve independent of the past. */
void spot_forget(spot_work *w);
void spot_work_clear(spot_work *w);

/* Sets p->t, and guesses p->rho and p->prec from a solved spot nearby. */
void spot_predict(spot *p, const spot *near, double t);

/* Completes p from t, a guess of rho, and a precision to start at. Declines unless w and its
   conjugate are the middle roots and no other has their modulus. */
status spot_solve(spot *p, spot_work *w, task *t, const symbol *s);

#endif
