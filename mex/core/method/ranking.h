/* Putting the eigenvalues of a census in order without computing them. Each stretch is cut into
   runs along which the order's key rises, and the loose eigenvalues are sorted into one more. */
#ifndef MATRIXLESS_RANKING_H
#define MATRIXLESS_RANKING_H

#include "method/census.h"

typedef enum { BY_REAL, BY_IMAGINARY, BY_NEAREST, BY_FURTHEST } order_key;

/* With a mirror in the imaginary axis, the eigenvalues on it are ranked apart from those beside. */
typedef enum { SIDE_LEFT, SIDE_AXIS, SIDE_RIGHT, SIDE_ALL } ranking_side;

static inline ranking_side ranking_side_of(unsigned on, unsigned image) {
  if (on & MIRROR_IMAGINARY)
    return SIDE_AXIS;
  return image & MIRROR_IMAGINARY ? SIDE_LEFT : SIDE_RIGHT;
}

typedef struct {
  place start; /* of a stretch's run */
  int step;    /* of k */
  int64_t length;
  bool twinned; /* the next run holds the conjugates, each of which follows its own twin */
} ranked_run;

/* Zeroed at first, but for the first five. Equal keys are ordered by real, then imaginary part. */
typedef struct {
  census *census;
  order_key key;
  const exact *centre; /* of the distances, as a value of mu */
  ranking_side side;
  size_t
      needed; /* if not zero, loose eigenvalues that cannot be among so many first are left out */
  ranked_run *runs;
  size_t count, capacity;
  place *loose; /* the members of the loose run */
  int64_t total;
  size_t stretches, lasting; /* how many have been cut, and the runs that they gave */
} ranking;

/* Finds the runs, or takes in what the census has gained since. The runs of earlier stretches stay.
   Declines if the key turns too often. */
status ranking_update(ranking *r);
void ranking_clear(ranking *r);

/* A run's member, counted from 0. */
place ranking_member(const ranking *r, const ranked_run *run, int64_t position);

/* The next position in a binary search. Most runs lie wholly on one side, which their ends show. */
static inline int64_t ranking_probe(int64_t low, int64_t high, int64_t probes) {
  return probes == 0 ? low : probes == 1 ? high - 1 : low + (high - low) / 2;
}

/* An eigenvalue that is computed only as far as comparisons need. */
typedef struct {
  place place;
  estimate estimate; /* before reflection */
  bool rough;        /* the phase equation has more to give */
} ranked;

#define RANKED_LOCAL(name)                                                                         \
  SCOPED(ranked_clear) ranked name;                                                                \
  ranked_init(&(name))

void ranked_init(ranked *x);
void ranked_clear(ranked *x);
status ranked_set(ranked *x, const ranking *r, place at);

/* Whether x comes before y. */
status ranking_precedes(bool *precedes, const ranking *r, ranked *x, ranked *y);

/* How many members of a run have a key under the level. Declines if one lies on it. */
status ranking_count_under(int64_t *count, const ranking *r, const ranked_run *run,
                           mpfr_srcptr level);

/* Leaves the key of a point in the real part of `out`, with less rounding than 2^error. */
void ranking_key(mpc_ptr out, order_key key, const exact *centre, mpc_srcptr mu, unsigned image,
                 log2_size error);

#endif
