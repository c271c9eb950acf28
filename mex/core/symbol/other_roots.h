/* The roots of Q beside the middle pair a and b, which give the phase equation its eta:

     (n + 1) log (b / a) = 2 pi i k + eta,     eta = L (b) - L (a),
     L (w) = sum over the inner roots z of log (1 - z / w) - sum over the outer of log (1 - w / z).

   The equation says that the two largest terms of Widom's formula cancel. On a real interval the
   pair are conjugate, and so are L (a) and L (b). */
#ifndef MATRIXLESS_OTHER_ROOTS_H
#define MATRIXLESS_OTHER_ROOTS_H

#include "symbol/roots.h"

enum { ETA_BITS = 36 }; /* the least accuracy of eta that is accepted */

typedef struct {
  double complex from[2]; /* 1 - z / w if it is inner and 1 - w / z if outer, for w = a and b */
  bool inner;
  int number;   /* among all the roots */
  double error; /* relative to z */
} other_root;

/* One thread's workspace for one symbol; zeroed at first. */
typedef struct {
  other_root *at;
  int count;
  int sides;         /* 1 if the pair is conjugate, and then b is left out */
  double complex *z; /* all roots in doubles, the pair first */
  double *errors;    /* of those */
} other_roots;

status other_roots_open(other_roots *o, task *t, const symbol *s, bool conjugate);
void other_roots_clear(other_roots *o);

/* Finds them in doubles; with `warm`, from where they were. */
status other_roots_in_doubles(other_roots *o, task *t, const symbol *s, double complex mu,
                              const double complex pair[2], bool warm);

/* Takes them from all the roots, at the precision of those. */
void other_roots_from(other_roots *o, const roots *r, mpc_srcptr a, mpc_srcptr b);

/* The least distance in log modulus from the pair to one root, and to any. It is negative on the
   wrong side. */
double other_root_gap(const other_roots *o, const other_root *root);
double other_roots_gap(const other_roots *o);

/* L (a) for side 0, and L (b) for side 1. The real parts of a conjugate pair cancel, and are left
   out. */
double complex other_roots_logarithm(const other_roots *o, int side);

#endif
