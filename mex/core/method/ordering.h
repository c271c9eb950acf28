/* The indices of a census's eigenvalues under one key. A census that is not complete is divided
   into cells by cuts, which are contours on which the key is constant. Each knows how many
   eigenvalues lie under it, and so the indices hold in any cell that lacks none. Such a cell is
   called settled. */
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

/* How many eigenvalues the census lacks in the cell over cut k. */
static inline int64_t ordering_missing(const ordering *o, size_t k) {
  const cut *c = &o->cuts[k];
  return (c[1].under - c[1].known) - (c->under - c->known);
}

/* Divides that cell at a level with so many eigenvalues under it, and takes the level over. */
status ordering_cut(ordering *o, size_t k, mpc_ptr level, int64_t under);

/* The members of a set that one ranking holds, and whose indices exceed their ranks there by one
   offset. */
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
