/* The indices of a census's eigenvalues under one key. A census that is not complete is cut by
   contours on which the key is constant. The argument principle counts the eigenvalues under each,
   and so tells how many a cell between two of them lacks. Only the cells that are wanted are
   searched. */
#ifndef MATRIXLESS_ORDERING_H
#define MATRIXLESS_ORDERING_H

#include "base/indices.h"
#include "method/ranking.h"

typedef struct {
  mpc_t level;           /* the real part is the key */
  int64_t under;         /* eigenvalues */
  int64_t known;         /* of those, in the census */
  int64_t lasting;       /* of those, on the runs that have been counted */
  size_t runs[SIDE_ALL]; /* how many of each side's those are */
  int failures;          /* to cut the cell over it */
} cut;

/* Zeroed at first, but for the first four. */
typedef struct {
  census *census;
  order_key key;
  const exact *centre;
  size_t needed;           /* as in a ranking */
  ranking sides[SIDE_ALL]; /* from left to right */
  int count;
  unsigned edition; /* of the census that they rank */
  cut *cuts; /* rising, from under all eigenvalues to over all; none if the census was complete */
  size_t cut_count, capacity;
} ordering;

/* Opens it, or takes in what the census has gained. Declines if the key turns too often. */
status ordering_update(ordering *o);
void ordering_clear(ordering *o);

/* Completes the cells that hold these indices, or the eigenvalues of these estimates. It may
   decline, and then the census says why. */
status ordering_settle(ordering *o, const indices *set);
status ordering_settle_around(ordering *o, const estimate_list *points);

/* The members of a set that one ranking holds, and whose indices exceed their ranks there by one
 * offset. */
typedef struct {
  const ranking *ranking;
  int64_t offset;
  size_t start; /* the position of the first in the set */
  indices set;
} share;

/* Moves to the next share of a settled set, from a zeroed one. False if there is none. */
bool ordering_next_share(share *s, const ordering *o, const indices *set);

/* The eigenvalue at each index of a settled set. */
status ordering_select(place *places, const ordering *o, const indices *set);

/* The index of an eigenvalue whose cell is settled. */
status ordering_index(int64_t *index, const ordering *o, place at);

#endif
