/* The work goes in rounds of rising precision. Each fetches the eigenvalues whose vectors are still
   open and may now succeed. Most are done in the first. */
#include "vector/eigenvectors.h"

#include "base/memory.h"
#include "vector/routes.h"
#include "vector/triangular.h"
#include "vector/twist.h"

#include <stdlib.h>

/* The first round has as many bits to spare as a double-double has over a double. At large orders
   it allows for gaps of n^-4 besides, as a beam has. */
enum { GAP_POWER = 4 };

typedef struct {
  routes routes;
  cluster_list clusters;
  long *need;   /* for each column, the bits at which to try next, or 0 once it is done */
  long resumed; /* in the dense round, the bits of the round that takes what it leaves; else 0 */
} search;

static void search_clear(search *s) {
  routes_clear(&s->routes);
  clusters_clear(&s->clusters);
  free(s->need);
}

long eigenvectors_first_bits(long bits, int64_t n) {
  const long gaps = n > QUICK_MAX_ORDER ? GAP_POWER * (long)log2((double)n) : 0;
  return bits + DD_BITS - DBL_MANT_DIG + gaps;
}

/* After a failure that does not say why. Often an exact zero calls for the floor, so the way there
   is short. */
static long next_precision(const routes *h) {
  if (h->prec >= h->deep)
    return 2 * h->prec;
  return 8 * h->prec < h->deep ? 4 * h->prec : h->deep;
}

static status solve_cluster(void *context, size_t item, int thread) {
  (void)thread;
  const search *s = context;
  const routes *h = &s->routes;
  const cluster *c = &s->clusters.at[item];
  long need = 0;
  const status result = routes_solve(h, c, &need);
  if (s->resumed > 0)
    need = s->resumed;
  else if (need <= h->prec)
    need = next_precision(h);
  for (size_t k = c->from; k < c->to; k++)
    s->need[k] = result == STATUS_OK ? 0 : need;
  return result == STATUS_DECLINED ? STATUS_OK : result;
}

/* If the clusters hold just as many eigenvalues as are multiple, none of them is a close pair. That
   saves going to the floor for each, as in a ring. It costs n^2, and so needs many to pay. */
static status confirm_multiplicities(routes *h, const cluster_list *clusters, bool dense) {
  int64_t clustered = 0;
  int64_t helped = 0;
  for (const cluster *c = clusters->at; c < clusters->at + clusters->count; c++) {
    if (c->count > 1 && !mpfr_inf_p(RE(c->value))) {
      clustered += c->count;
      helped += c->count <= TWIST_MAX_MULTIPLICITY;
    }
  }
  if (h->prec != h->first || (int64_t)h->request->columns.count < h->pencil.n ||
      (dense ? clustered == 0 : helped * helped < h->pencil.n))
    return STATUS_OK;
  int64_t repeated = 0;
  const status result = clusters_count_multiple(&repeated, h->task, h->pencil.a, h->pencil.b);
  h->exact = repeated == clustered;
  return result == STATUS_DECLINED ? STATUS_OK : result;
}

/* Declines if one is complex and the arrays are not. */
static status store_values(const vector_request *r, const cluster_list *clusters) {
  for (const cluster *c = clusters->at; c < clusters->at + clusters->count; c++) {
    if (r->right && !r->right->im && !r->right->precise.im && !cx_is_real(c->value))
      return STATUS_DECLINED;
    for (size_t k = c->from; k < c->to; k++) {
      mpc_ptr value = r->values->at[k];
      if (cx_mag(value) > -INFINITY && !clusters_agree(value, c->value, r->bits - 2))
        return TASK_FAIL(
            r->solver->request.task, STATUS_NO_CONVERGENCE,
            "too many real parts nearly equal that of eigenvalue %.0f for its place in "
            "the order to be sure; ask for a higher \"Precision\"",
            (double)indices_at(&r->columns, k));
      clusters_round(value, c->value);
    }
  }
  return STATUS_OK;
}

static status solve_clusters(search *s) {
  const routes *h = &s->routes;
  if (h->request->rows.count <= QUICK_MAX_ORDER || h->folded.order > QUICK_MAX_ORDER)
    return task_for(h->task, "eigenvectors", s->clusters.count, solve_cluster, s);
  /* Long vectors are few, and share the threads better row by row. */
  for (size_t k = 0; k < s->clusters.count; k++) {
    if (h->task->progress)
      h->task->progress(h->task->user, "eigenvectors", (double)k / (double)s->clusters.count);
    TRY(solve_cluster(s, k, 0));
  }
  return STATUS_OK;
}

/* Later rounds open the solver anew. The method that suited all the eigenvalues may be dear for a
   few to many more bits, and may have taken a close pair for one eigenvalue. */
static status find_clusters(search *s) {
  const routes *h = &s->routes;
  const vector_request *r = h->request;
  SCOPED(solver_close) solver later = {0};
  const bool anew = h->prec > h->first;
  if (anew) {
    request few = r->solver->request;
    few.bits = h->prec;
    few.fewer_bits = 0;
    few.count = 0;
    for (size_t k = 0; k < r->columns.count; k++)
      few.count += clusters_is_due(s->need[k], h->prec);
    TRY(solver_open(&later, &few));
  }
  clusters_clear(&s->clusters);
  return clusters_find(&s->clusters, anew ? &later : r->solver, &r->columns, s->need, h->prec,
                       r->bits, routes_max_multiplicity(h));
}

static status run_round(search *s) {
  routes *h = &s->routes;
  const vector_request *r = h->request;
  TRY(find_clusters(s));
  TRY(store_values(r, &s->clusters));
  TRY(confirm_multiplicities(h, &s->clusters, false));
  TRY(routes_begin_round(h, &s->clusters));
  TRY(solve_clusters(s));
  routes_end_round(h);
  h->failures += h->prec >= h->first;
  return STATUS_OK;
}

/* The dense route refines the eigenvalues along with the vectors, and needs them only to tell which
   is which. Those of the result do, unless some are equal. */
static status run_dense_round(search *s) {
  routes *h = &s->routes;
  const vector_request *r = h->request;
  s->resumed = h->prec;
  for (h->prec = r->bits;; h->prec = h->first) {
    for (size_t k = 0; k < r->columns.count; k++)
      s->need[k] = h->prec;
    TRY(find_clusters(s));
    bool simple = true;
    for (size_t k = 0; k < s->clusters.count; k++)
      simple = simple && s->clusters.at[k].count == 1;
    if (simple || h->prec == h->first)
      break;
  }
  for (size_t k = 0; k < r->columns.count; k++)
    s->need[k] = s->resumed;
  TRY(store_values(r, &s->clusters));
  TRY(confirm_multiplicities(h, &s->clusters, true));
  status result = routes_begin_dense(h, &s->clusters);
  if (result == STATUS_OK)
    result = solve_clusters(s);
  routes_end_round(h);
  s->resumed = 0;
  return result == STATUS_DECLINED ? STATUS_OK : result;
}

/* Sets the precision of the next round, or 0 if all is done. It serves the needs up to twice the
   least, so that there are few rounds and one hard vector does not slow the rest. */
static status plan_round(routes *h, const long *need) {
  const indices *columns = &h->request->columns;
  size_t easiest = 0;
  for (size_t k = 0; k < columns->count; k++)
    if (need[k] > 0 && (need[easiest] == 0 || need[k] < need[easiest]))
      easiest = k;
  h->prec = need[easiest];
  for (size_t k = 0; k < columns->count; k++)
    if (need[k] > h->prec && need[k] <= 2 * need[easiest])
      h->prec = need[k];
  if (need[easiest] <= DEEPEST_RATIO * h->deep)
    return STATUS_OK;
  return TASK_FAIL(h->task, STATUS_NO_CONVERGENCE,
                   "the eigenvector of index %.0f is not settled at %ld bits; leave it out with "
                   "\"Index\", or take a smaller order",
                   (double)indices_at(columns, easiest), DEEPEST_RATIO * h->deep);
}

status eigenvectors_find(const vector_request *r) {
  SCOPED(search_clear) search s = {0};
  routes *h = &s.routes;
  if (triangular_solve(r) == STATUS_OK)
    return STATUS_OK;
  TRY(routes_init(h, r));
  if (!r->right && r->conditions && h->definite && h->pencil.standard) {
    for (size_t k = 0; k < r->columns.count; k++)
      cx_set_si(r->conditions->at[k], 1);
    return STATUS_OK;
  }
  h->prec = routes_start_rough(h) ? TWIST_ROUGH_BITS : h->first;
  TAKE(h->task, s.need, r->columns.count);
  for (size_t k = 0; k < r->columns.count; k++)
    s.need[k] = h->prec;
  if (routes_start_dense(h)) {
    TRY(run_dense_round(&s));
    TRY(plan_round(h, s.need));
  }
  while (h->prec > 0) {
    TRY(run_round(&s));
    TRY(plan_round(h, s.need));
  }
  return STATUS_OK;
}
