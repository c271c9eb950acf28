/* The zeros that the search for loose eigenvalues knows, and which of them lie near a point. */
#ifndef MATRIXLESS_ZERO_LIST_H
#define MATRIXLESS_ZERO_LIST_H

#include "method/census.h"

enum { ZERO_LIST_NEAR = 40 }; /* the most that are gathered at once */

typedef struct {
  estimate estimate;
  bool fresh;         /* it has yet to be classified and counted */
  bool counted;       /* it is not known to lie on a stretch */
  bool regular;       /* its roots have parted enough that it might */
  bool revisited;     /* a late round has found a zero beside it */
  bool spent;         /* it lies within a stretch, and leads nowhere */
  double complex way; /* in which it was reached */
  double complex lag; /* that step, over the one that the roots foretold */
  log2_size step;     /* the length of that step */
  unsigned chances;   /* zeros on the way here, in a row, at which a stretch might have started */
} zero;

/* The zeros in the order of a projection, for finding those near a point. */
typedef struct {
  mpfr_t projection; /* thousands of zeros may round to one double */
  double complex rounded;
  size_t number;
} listing;

/* Zeroed at first. */
typedef struct {
  const census *census;
  zero *at;
  listing *sorted;
  size_t count, capacity, sorted_capacity;
  vec near; /* the images last gathered, and the numbers of their zeros */
  size_t nears, numbers[ZERO_LIST_NEAR];
} zero_list;

status zero_list_open(zero_list *list, const census *c);
void zero_list_clear(zero_list *list);

/* Adds a zero, not yet counted. */
status zero_list_add(zero_list *list, const estimate *e);

/* Gathers the images of known zeros within a radius of x. False if there are too many. */
bool zero_list_gather(zero_list *list, mpc_srcptr x, log2_size radius);

/* The same within as much of the radius as there is room for. */
void zero_list_gather_nearest(zero_list *list, mpc_srcptr x, log2_size radius);

/* Whether a zero differs from the known ones near it. If so, the reach of each is cut to keep clear
   of the other. */
bool zero_list_admits(zero_list *list, estimate *e, log2_size radius);

#endif
