/* Eigenvalues to a given precision, each with those that equal it and its distance from the rest.
 */
#ifndef MATRIXLESS_CLUSTERS_H
#define MATRIXLESS_CLUSTERS_H

#include "method/solver.h"

typedef struct {
  mpc_srcptr value;
  int64_t first, count; /* the indices whose values cannot be told from it */
  size_t from, to;      /* the positions of those among the wanted ones */
  log2_size gap;        /* to the nearest other finite value that was seen */
} cluster;

/* Zeroed at first. */
typedef struct {
  cluster *at;
  size_t count;
  vec values;
} cluster_list;

/* Whether an eigenvalue that needs so many bits, or 0 once it is done, is to be fetched. */
static inline bool clusters_is_due(long need, long prec) {
  return need > 0 && need <= prec;
}

/* The clusters at `prec` bits of the indices in `wanted` that are due.
   They are in the order that their values have when rounded to `bits`. A multiplicity over `most`
   is STATUS_TOO_LARGE. */
status clusters_find(cluster_list *list, solver *s, const indices *wanted, const long *need,
                     long prec, long bits, int64_t most);
void clusters_clear(cluster_list *list);

/* How many finite eigenvalues of the pencil are multiple, as its polynomial modulo a prime shows.
 */
status clusters_count_multiple(int64_t *count, task *t, const matrix *a, const matrix *b);

/* Rounds an eigenvalue to the precision of the result. A real part within the error is zero. */
void clusters_round(mpc_ptr result, mpc_srcptr value);

/* As cx_mag gives it. Infinite values have none between them. */
log2_size clusters_distance(mpc_srcptr x, mpc_srcptr y);

/* Whether two values agree to so many bits. Infinite ones do. */
bool clusters_agree(mpc_srcptr x, mpc_srcptr y, long bits);

#endif
