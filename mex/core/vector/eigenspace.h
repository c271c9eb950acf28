/* The eigenvectors of one eigenvalue on the kept rows, twice over.

   The main run is as accurate as the arithmetic allows. In the check run every entry of the matrix
   is shaken by a good deal more than a rounding error. Where the two agree, the main run is right;
   where it is no larger than their difference, it is noise. A function that finds too little
   agreement returns STATUS_DECLINED, and its caller tries more bits. */
#ifndef MATRIXLESS_EIGENSPACE_H
#define MATRIXLESS_EIGENSPACE_H

#include "vector/fold.h"

enum { RUN_MAIN, RUN_CHECK, RUNS };

/* How many bits worse the check run is made. Double-doubles have few to spare. */
enum { QUICK_MARGIN = 8, PRECISE_MARGIN = 16 };

/* The bits that a precise arithmetic has beyond the eigenvalue's. Without them the noise that a
   cancellation leaves would have few digits, and could be the same in both runs. */
enum { SPARE_BITS = 24 };

static inline mpfr_prec_t working_precision(long sharpness) {
  return cx_precision((double)sharpness + SPARE_BITS);
}

/* An eigenvalue as the routes to its vectors need it. */
typedef struct {
  mpc_srcptr value; /* may be infinite, and then the vectors are those that B takes to zero */
  int64_t multiplicity;
  log2_size scale; /* of the entries of A - lambda B */
  long sharpness;  /* the bits of the value that are right */
  bool deep;       /* those reach past the floor, so that what is still noise counts as zero */
  bool semisimple; /* the eigenvalue is known not to be defective */
  bool definite;   /* the pencil is Hermitian, and B is positive definite */
} target;

typedef struct {
  scalar *steps;   /* see fold.h */
  scalar *vectors; /* one after the other */
} frame;

typedef struct {
  arithmetic *arithmetic;
  const layout *layout;
  long bits;            /* wanted of each entry */
  log2_size negligible; /* noise under this is zero, once the vectors are normalised */
  int sides;            /* 1 without the left vectors, which are kept conjugated */
  size_t count;         /* under the multiplicity if the eigenvalue is defective */
  bool distinct;        /* each belongs to an eigenvalue of its own, so they must not be mixed */
  bool bounded;         /* the runs differ by the whole error, and so never agree by chance */
  frame at[SIDES][RUNS];
  /* B times a single right vector, if the route has that; until it is turned. */
  scalar *images[RUNS];
} eigenspace;

static inline scalar *eigenspace_vector(const eigenspace *e, int side, int run, size_t k) {
  return e->at[side][run].vectors + k * e->layout->order;
}

/* Makes room for `count` vectors of zeros in each run of one side. */
status eigenspace_take(eigenspace *e, int side, size_t count);

/* The weight A - lambda B, or B at infinity, unshaken. */
status target_weight(weight *w, arithmetic *ar, const target *at);

/* Sets the lift, the shake and the jitter of a run, for entries of the size 2^scale and an
   eigenvalue of so many bits. The lift keeps pivots from vanishing. */
void disturb_weight(weight *w, const arithmetic *ar, log2_size scale, long sharpness, int run);

/* y' W x for left vector k and right vector k of one run. */
status eigenspace_pairing(scalar *result, const eigenspace *e, int run, size_t k, const weight *w);

/* Makes the right vectors orthonormal, in B's inner product if the pencil is definite. The left
   ones get norm 1, and are dual to them unless the eigenvalue is defective. */
status eigenspace_normalize(eigenspace *e, const target *at);

/* Turns each normalised vector so that its first nonzero entry is positive. */
status eigenspace_turn(eigenspace *e);

/* 1 / |w' B v| for vectors k scaled to 2-norm 1. At infinity A stands for B. */
status eigenspace_condition(mpc_ptr result, const eigenspace *e, const target *at, size_t k);

#endif
