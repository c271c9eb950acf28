/* For a pair (theta, x), let z = Y (A x - theta B x), with an accurate residual. A step adds the
   pair's own coordinate of z to theta, and takes from x each other eigenvector X_j times
   z_j / (lambda_j - theta). This is the refinement of J. J. Dongarra, C. B. Moler and J. H.
   Wilkinson, "Improving the accuracy of computed eigenvalues and eigenvectors", SIAM J. Numer.
   Anal. 20 (1983), 23-46, with its linear systems solved in the basis X.

   Within a cluster no such step is taken. In the basis X the pencil is the matrix Lambda + F. Put
   the cluster's present vectors in place of its old ones, and its diagonal block becomes
   K = diag (theta) + Z, where Z holds their coordinates z within the cluster. The cluster's
   eigenvalues are those of K, but for a term of second order: its rows of F times the steps that
   its vectors would take. That product, with the noise of the residuals, is the error. */
#include "dense/newton.h"

#include "dense/lapack.h"
#include "zeros/poly.h"

enum {
  CLEAR_BITS = 3,    /* a quantity this far above its error is no noise */
  LOOSEST_ROWS = -20 /* log2; larger rows of F are past what first order describes */
};

typedef struct {
  const size_t *members, *columns; /* its eigenvalues, and their places in the panel */
  size_t count;
  bool mirrored;    /* it stands for its mirror image too */
  bool open;        /* still iterating */
  double travel;    /* the norm of the steps so far */
  log2_size latest; /* error */
} cluster;

typedef struct {
  panel *panel;
  const refinement *refinement;
  const newton_vectors *vectors; /* or NULL */
  const basis *basis;
  task *task;
  vec theta;
  fixed multiplier;
  cluster *clusters;
  size_t count;
  size_t *columns, *members; /* of the clusters, one after another */
} iteration;

static void iteration_clear(iteration *it) {
  vec_clear(&it->theta);
  fixed_clear(&it->multiplier);
  free(it->clusters);
  free(it->columns);
}

static status start(iteration *it) {
  const panel *p = it->panel;
  const families *all = &it->refinement->families;
  TRY(vec_reset(&it->theta, it->task, p->count, fixed_precision(p->x.format)));
  TRY(fixed_take(&it->multiplier, it->task, p->x.format, 2, 2, p->z.parts));
  TAKE(it->task, it->clusters, p->count);
  TAKE(it->task, it->columns, 2 * p->count);
  it->members = it->columns + p->count;
  for (size_t k = 0, next = 0; k < p->count; k++) {
    const size_t i = p->members[k];
    cx_put(it->theta.at[k], it->basis->values[i], 0);
    if (all->family[i] == i)
      it->clusters[it->count++] = (cluster){.columns = it->columns + next,
                                            .members = it->members + next,
                                            .mirrored = families_is_mirrored(all, it->basis, i),
                                            .open = true,
                                            .latest = INFINITY};
    if (all->cluster[i] == all->family[i]) {
      it->members[next] = i;
      it->columns[next++] = k;
      it->clusters[it->count - 1].count++;
    }
  }
  return STATUS_OK;
}

/* For a pair a + i b and its columns u and v, A [u v] = B [u v] [a b; -b a]. */
static fixed multiplier(const iteration *it, size_t k, bool pair) {
  const fixed theta = it->multiplier;
  fixed_put(theta, 0, 0, it->theta.at[k]);
  if (!pair)
    return fixed_part(theta, 0, 0, 1, 1);
  CX_LOCAL(b, cx_bits(it->theta.at[k]));
  mpc_set_fr(b, IM(it->theta.at[k]), MPC_RNDNN);
  fixed_put(theta, 0, 1, b);
  cx_neg(b, b);
  fixed_put(theta, 1, 0, b);
  fixed_put(theta, 1, 1, it->theta.at[k]);
  return theta;
}

static status find_residuals(const iteration *it) {
  panel *p = it->panel;
  fixed bx;
  TRY(panel_multiply(&bx, p));
  for (size_t k = 0; k < p->count; k++)
    if (basis_side(it->basis, p->members[k]) >= 0)
      TRY(panel_subtract(p, k, bx, multiplier(it, k, basis_side(it->basis, p->members[k]) > 0)));
  /* The columns are rounded together, so those that have stopped must not drown the others. */
  for (const cluster *c = it->clusters; c < it->clusters + it->count; c++)
    for (size_t b = 0; b < c->count && !c->open; b++)
      fixed_zero(fixed_columns(p->residual, c->columns[b], c->mirrored ? 2 : 1));
  return panel_resolve(p);
}

/* What a cluster's residuals show. */
typedef struct {
  block k;      /* (K - center) 2^-unit */
  mpc_t center; /* near the cluster's eigenvalues */
  log2_size unit;
  log2_size inside;   /* the norm of Z */
  log2_size step;     /* the norm of the steps */
  log2_size residual; /* the norm of the residuals */
  double gap;         /* to the nearest eigenvalue outside */
} view;

static void view_clear(view *v) {
  block_clear(&v->k);
  mpc_clear(v->center);
}

/* Adds column b of diag (theta) - center to K, which is real unless the cluster needs more. */
static void add_theta(const view *v, const iteration *it, const cluster *c, size_t b) {
  CX_LOCAL(difference, 63);
  cx_sub(difference, it->theta.at[c->columns[b]], v->center);
  const double complex offset = cx_get(difference, v->unit);
  block_put(v->k, b, b, block_get(v->k, b, b) + offset);
  if (v->k.parts == 1) {
    const int side = basis_side(it->basis, c->members[b]);
    *block_at(v->k, (size_t)((ptrdiff_t)b + side), b) -= side == 0 ? 0 : cimag(offset);
  }
}

static void place_center(view *v, const iteration *it, const cluster *c) {
  const size_t i = c->members[0];
  CX_LOCAL(difference, 63);
  panel_read(it->panel, c->columns[0]);
  cx_put(difference, it->panel->coordinates[i], (double)it->panel->exponent);
  cx_add(v->center, it->theta.at[c->columns[0]], difference);
  if (v->k.parts == 1 || it->refinement->source->hermitian)
    mpfr_set_zero(IM(v->center), 1);
  v->unit = (double)it->panel->exponent;
  for (size_t b = 0; b < c->count; b++) {
    cx_sub(difference, it->theta.at[c->columns[b]], v->center);
    v->unit = fmax(v->unit, cx_mag(difference));
  }
}

/* Also moves each theta, and leaves the steps of the vectors in the panel. */
static status survey(view *v, const iteration *it, const cluster *c) {
  const panel *p = it->panel;
  const block z = p->z;
  TRY(block_take(&v->k, it->task, c->count, c->count, c->mirrored ? 2 : z.parts));
  place_center(v, it, c);
  const double scale = exp2((double)p->exponent - v->unit);
  CX_LOCAL(move, 63);
  double inside = 0;
  double steps = 0;
  double residuals = 0;
  for (size_t b = 0; b < c->count; b++) {
    TRY(task_poll(it->task));
    const size_t k = c->columns[b];
    const size_t i = p->members[k];
    if (b > 0)
      panel_read(p, k);
    for (size_t a = 0; a < c->count; a++) {
      const size_t j = c->members[a];
      inside += dc_norm(p->coordinates[j]);
      block_put(v->k, a, b, scale * (c->mirrored ? p->coordinates[j] : block_get(z, j, k)));
    }
    add_theta(v, it, c, b);
    cx_put(move, p->coordinates[i], (double)p->exponent);
    cx_add(it->theta.at[k], it->theta.at[k], move);
    steps += panel_find_step(&v->gap, p, k);
    residuals += panel_squared_residual(p, k);
  }
  v->inside = log2(inside) / 2 + (double)p->exponent;
  v->residual = log2(residuals) / 2 + (double)p->exponent;
  v->step = log2(steps) / 2 + (double)p->exponent;
  return STATUS_OK;
}

/* The eigenvalues of K, and the factor by which an error of K may move them (Bauer and Fike). A
   disk may lie anywhere in a chain of touching ones, which accounts for the first factor. */
static status solve_cluster(double complex *offsets, log2_size *amplification, view *v,
                            const iteration *it) {
  const size_t m = v->k.rows;
  if (it->refinement->source->hermitian) {
    TRY(lapack_hermitian(offsets, v->k, (block){0}, it->task));
    *amplification = 1;
    return STATUS_OK;
  }
  SCOPED(basis_clear) basis own = {0};
  TRY(basis_of_matrix(&own, it->task, &v->k));
  memcpy(offsets, own.values, m * sizeof *offsets);
  const double squares = block_squares((block){own.condition, m, 1, m, 1});
  *amplification = log2(2.0 * (double)m * sqrt((double)m * squares));
  return STATUS_OK;
}

/* Stores the values unless earlier ones were better, and returns whether all are done. */
static bool store(const iteration *it, const cluster *c, const view *v,
                  const double complex *offsets, log2_size error) {
  estimates *out = it->refinement->estimates;
  log2_size before = -INFINITY;
  for (size_t b = 0; b < c->count; b++)
    before = fmax(before, out->error[c->members[b]]);
  bool done = true;
  for (size_t b = 0; b < c->count; b++) {
    const size_t i = c->members[b];
    if (error < before) {
      mpc_set_prec(out->values.at[i], cx_bits(v->center));
      cx_put(out->values.at[i], offsets[b], v->unit);
      cx_add(out->values.at[i], out->values.at[i], v->center);
      out->error[i] = error;
    }
    if (c->mirrored) {
      cx_copy(out->values.at[i + 1], out->values.at[i]);
      cx_conj(out->values.at[i + 1], out->values.at[i + 1]);
      out->error[i + 1] = out->error[i];
    }
    done = done && estimates_done(out, i);
  }
  return done;
}

static void set_limit(const iteration *it, const cluster *c, log2_size limit) {
  for (size_t b = 0; b < c->count; b++) {
    const size_t i = c->members[b];
    it->refinement->limit[i] = it->refinement->limit[i + c->mirrored] = limit;
  }
}

/* Sets the error that the vector will have after its step, and tells whether to go on. */
static bool judge_vector(const iteration *it, const cluster *c, log2_size step, log2_size noise) {
  const newton_vectors *w = it->vectors;
  const size_t i = c->members[0];
  const log2_size before = w->error[i];
  const log2_size left = step + log2(w->contraction[i]);
  noise += log2(w->sensitivity[i]);
  w->error[i] = w->error[i + c->mirrored] = log2_sum(left, noise) + 1;
  return w->error[i] > w->aim && left > noise && w->error[i] < before - PANEL_LEAST_GAIN;
}

static status judge(const iteration *it, cluster *c) {
  const refinement *r = it->refinement;
  SCOPED(view_clear) view v = {.gap = INFINITY};
  mpc_init2(v.center, cx_bits(it->theta.at[0]));
  SCOPED(memory_release) double complex *offsets = NULL;
  TAKE(it->task, offsets, c->count);
  TRY(survey(&v, it, c));
  const log2_size rows = refine_norm(r->coupling, c->members, c->count);
  c->open = v.step < PANEL_LONGEST_STEP && rows < LOOSEST_ROWS;
  if (!c->open) {
    set_limit(it, c, INFINITY);
    if (it->vectors)
      it->vectors->error[c->members[0]] = it->vectors->error[c->members[0] + c->mirrored] =
          INFINITY;
    return STATUS_OK;
  }
  /* Rounding in Y and in the eigenvalues of K is relative, and no larger than the rows of F. Steps
     already taken add to it, by tying the cluster's own block to the rest. */
  const log2_size relative = rows + log2(1 + c->travel / v.gap);
  const log2_size spread = log2_sum(log2(block_squares(v.k)) / 2, PANEL_UNDERFLOW) + v.unit;
  const log2_size condition = refine_norm(it->basis->condition, c->members, c->count);
  const log2_size noise = condition + refine_noise(r, it->panel->x.format);
  const log2_size lost = condition + (double)it->panel->exponent + PANEL_UNDERFLOW;
  /* Orthonormal vectors are their own left ones until they move, and then have just their residuals
     for rows. */
  const log2_size pull = source_is_normal(r->source) && c->travel == 0
                             ? fmin(rows, log2_sum(v.residual, noise))
                             : rows;
  const log2_size of_k = log2_sum(
      log2_sum(pull + v.step + 2, relative + log2_sum(spread, v.inside)), log2_sum(noise, lost));
  /* Unless K shows them apart, all the eigenvalues are put at the center. */
  const bool apart = spread > of_k + CLEAR_BITS;
  log2_size amplification = log2_sum(spread - of_k, 0);
  if (apart) {
    amplification = INFINITY;
    const status solved = solve_cluster(offsets, &amplification, &v, it);
    TRY(solved == STATUS_DECLINED ? STATUS_OK : solved);
  }
  const log2_size error = of_k + amplification;
  const bool done = store(it, c, &v, offsets, error);
  const bool stalled = !(error < c->latest - PANEL_LEAST_GAIN);
  const log2_size limit = fmax(apart ? relative + spread + amplification : -INFINITY,
                               condition + source_noise(r->source));
  set_limit(it, c, stalled && of_k > noise + CLEAR_BITS ? error : limit);
  c->open = !done && !stalled && of_k > noise + 1;
  if (it->vectors)
    c->open = judge_vector(it, c, v.step, log2_sum(noise, lost) - condition);
  c->latest = error;
  c->travel += exp2(v.step);
  return STATUS_OK;
}

status newton_iterate_vectors(panel *p, const refinement *r, const newton_vectors *wanted) {
  SCOPED(iteration_clear)
  iteration it = {
      .panel = p, .refinement = r, .vectors = wanted, .basis = r->basis, .task = r->task};
  TRY(start(&it));
  for (;;) {
    TRY(find_residuals(&it));
    bool open = false;
    for (cluster *c = it.clusters; c < it.clusters + it.count; c++) {
      if (c->open)
        TRY(judge(&it, c));
      open = open || c->open;
    }
    open = open && p->step.columns > 0;
    if (open || wanted)
      TRY(panel_take_steps(p));
    if (!open)
      return STATUS_OK;
  }
}

status newton_iterate(panel *p, const refinement *r) {
  return newton_iterate_vectors(p, r, NULL);
}
