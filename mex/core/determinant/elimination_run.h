/* Running a plan in floating point. Every number is carried twice: as it is, and with each entry,
   sum and pivot shaken by about a thousand units in its last place. The difference between the two
   determinants estimates the rounding error. Without shaking the sums, both runs could lose the
   same small term beside a large one, and agree on a wrong value. */
#ifndef MATRIXLESS_ELIMINATION_RUN_H
#define MATRIXLESS_ELIMINATION_RUN_H

#include "determinant/elimination.h"
#include "determinant/shake.h"

enum {
  ELIMINATION_KEPT_BITS = 2,  /* a pivot of which fewer survive the shaking is lost */
  ELIMINATION_AGREED_BITS = 8 /* the sign of a pivot counts if so many bits survive the shaking */
};

/* Beside the determinant, a run gives this many negative pivots, or -1 if a sign is in doubt. */
typedef int64_t negative_pivots;

/* One thread's workspace for one plan; zeroed at first. */
typedef struct {
  vec cells;   /* the entries of A and B */
  vec numbers; /* the slots and the products */
  mpfr_prec_t prec;
} elimination_mp;

/* det (A - mu B) at the precision of out->value. */
status elimination_mp_run(sample *out, negative_pivots *negatives, elimination_mp *w, task *t,
                          const elimination *e, mpc_srcptr mu);
void elimination_mp_clear(elimination_mp *w);

/* One thread's workspace for one plan: NULL at first, and to be freed. */
typedef struct elimination_dd elimination_dd;

/* The same in double-doubles. Declines if a number leaves their range. */
status elimination_dd_run(sample *out, negative_pivots *negatives, elimination_dd **w, task *t,
                          const elimination *e, mpc_srcptr mu);

/* Sets the noise of `out` from the shaken determinant, which is overwritten. That holds to first
   order only, so it is infinite if a diagonal pivot other than the last was `lost` in its noise. */
void elimination_measure_noise(sample *out, mpc_ptr shaken, const elimination *e, double bits,
                               bool lost);

/* total += exponent, unless that could overflow. */
status elimination_add_exponent(int64_t *total, task *t, int64_t exponent);

#endif
