/* The choice among the ways to the vectors of one eigenvalue, at a given precision. */
#ifndef MATRIXLESS_VECTOR_ROUTES_H
#define MATRIXLESS_VECTOR_ROUTES_H

#include "vector/clusters.h"
#include "vector/eigenvectors.h"
#include "vector/full.h"
#include "vector/hessenberg.h"

/* Past this order the gaps at the ends of a band outgrow double-doubles, and the folded matrix
   costs little beside the rows. */
enum { QUICK_MAX_ORDER = 1 << 16 };

/* The last round has this many times the bits that reach the floor. */
enum { DEEPEST_RATIO = 8 };

/* What the eigenvalues of one call share. Zeroed at first. */
typedef struct {
  const vector_request *request;
  task *task;
  matrix narrowed[2]; /* A and B, if they are rings given as wide bands */
  pencil pencil;
  layout folded, whole;            /* the second is made when it is first needed */
  bool real, semisimple, definite; /* the last two as in a target */
  long first, deep; /* the bits of the first full round, and those that reach the floor */

  /* The round in hand. */
  long prec;
  int failures; /* about how many rounds the eigenvalues have been through */
  bool exact;   /* the multiplicities of the clusters are known to be the true ones */
  hessenberg reduced;
  full_vectors dense; /* only in a round of its own */
} routes;

status routes_init(routes *h, const vector_request *r);
void routes_clear(routes *h);

/* Whether to begin with a round at TWIST_ROUGH_BITS. That pays where nothing folds, since the
   solver then spends more on the further bits than the vectors cost. With a B, the check run
   would not show what error the polishing leaves. */
bool routes_start_rough(const routes *h);

/* Whether to begin with a round on the dense route, and what replaces routes_begin_round for it.
   That declines if the route cannot serve. */
bool routes_start_dense(const routes *h);
status routes_begin_dense(routes *h, const cluster_list *clusters);

int64_t routes_max_multiplicity(const routes *h);

/* Prepares for the clusters of a round. routes_end_round must come before the solver's next use. */
status routes_begin_round(routes *h, const cluster_list *clusters);
void routes_end_round(routes *h);

/* Stores all that is wanted of one cluster. If this declines, *need is the least precision at which
   to try again, as far as that is known. From any thread. */
status routes_solve(const routes *h, const cluster *c, long *need);

#endif
