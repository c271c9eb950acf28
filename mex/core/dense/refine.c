#include "dense/refine.h"

#include "base/system.h"
#include "dense/lapack.h"
#include "dense/newton.h"

#include <float.h>

/* Until they are measured, the rows of F are taken to be this many times their condition. */
static const double USUAL_COUPLING = 8 * DBL_EPSILON;

/* Eigenvalues within so many couplings of each other form a cluster. Outside one, a step then gains
   a dozen bits or more. */
static const double CLUSTER_COUPLINGS = 0x1p11;

/* Gershgorin's disks, which count the eigenvalues in a cluster, must stay apart when so much
   larger. */
static const double DISK_MARGIN = 4;

enum {
  PANEL_PLANES = 128, /* columns times planes: enough for the BLAS to run near its best */
  LARGE_ORDER = 800,  /* from which there are panels enough to make them twice as wide */
  HELPED_SHARE = 3,   /* one in so many values must gain by a longer first pass */
  BITS_PER_STEP = 36  /* empirical; only for estimates of time */
};

void refinement_clear(refinement *r) {
  families_clear(&r->families);
  free(r->coupling);
  free(r->limit);
  *r = (refinement){0};
}

typedef struct {
  const refinement *refinement;
  panel_pencil pencil;
  size_t *members;
  size_t *starts; /* of the panels among the members */
  size_t panels;
  double *squares; /* in the first pass, each panel's share of the squared rows of F */
  bool narrow;     /* F is Hermitian but for rounding, so its columns stand for its rows */
  panel own[TASK_MAX_THREADS];
} pass;

static void pass_clear(pass *p) {
  panel_pencil_clear(&p->pencil);
  free(p->members);
  free(p->starts);
  free(p->squares);
  for (int i = 0; i < TASK_MAX_THREADS; i++)
    panel_clear(&p->own[i]);
}

static size_t terms_of(const refinement *r) {
  return r->source->n * r->source->parts;
}

log2_size refine_noise(const refinement *r, fixed_format f) {
  return log2_sum(fixed_noise(f, terms_of(r)), source_noise(r->source));
}

log2_size refine_norm(const double *sizes, const size_t *members, size_t count) {
  double squares = 0;
  for (size_t k = 0; k < count; k++)
    squares += sizes[members[k]] * sizes[members[k]];
  return log2(squares) / 2;
}

bool refine_can_serve(const refinement *r, size_t i) {
  const estimates *v = r->estimates;
  const log2_size largest = fmax(cx_mag(v->values.at[i]), v->error[i]);
  return !estimates_done(v, i) && r->limit[i] < fmax(largest - (double)v->bits, v->enough) - 2;
}

/* Columns times planes. A thread's panel holds five numbers for each and every row. Beside the four
   matrices of a basis that has left vectors, that must stay a small part. */
static size_t panel_planes(const refinement *r) {
  const size_t n = r->basis->n;
  if (!r->basis->left.at)
    return n < LARGE_ORDER ? PANEL_PLANES : 2 * PANEL_PLANES;
  return (size_t)fmin(fmax((double)n / 16, PANEL_PLANES * 5 / 8.0), 2 * PANEL_PLANES);
}

/* Takes all the families, or those that a pass can serve. */
static status plan_panels(pass *p, bool all) {
  const refinement *r = p->refinement;
  const families *c = &r->families;
  const size_t n = r->basis->n;
  TAKE(r->task, p->members, n);
  TAKE(r->task, p->starts, n + 1);
  size_t count = 0;
  for (size_t from = 0, to = 0; from < n; from = to) {
    bool wanted = all;
    for (const size_t end = from + families_size(c, from); to < end; to++)
      wanted = wanted || refine_can_serve(r, c->order[to]);
    if (!wanted)
      continue;
    if (count == 0 ||
        (count - p->starts[p->panels - 1]) * (size_t)p->pencil.a.format.planes >= panel_planes(r))
      p->starts[p->panels++] = count;
    memcpy(p->members + count, c->order + from, (to - from) * sizeof *p->members);
    count += to - from;
  }
  p->starts[p->panels] = count;
  return STATUS_OK;
}

static status run_panel(void *context, size_t item, int thread) {
  pass *p = context;
  panel *own = &p->own[thread];
  const size_t count = p->starts[item + 1] - p->starts[item];
  TRY(panel_start(own, &p->pencil, p->members + p->starts[item], count, !p->squares));
  if (p->narrow)
    panel_narrow(own);
  TRY(newton_iterate(own, p->refinement));
  if (!p->squares)
    return STATUS_OK;
  double *squares = p->squares + item * own->z.rows;
  for (size_t k = 0; k < count && p->narrow; k++)
    squares[own->members[k]] = panel_squared_residual(own, k);
  if (!p->narrow)
    block_row_squares(squares, block_part(own->z, 0, 0, own->z.rows, count));
  const double unit = ldexp(1, 2 * (int)own->exponent);
  for (size_t i = 0; i < own->z.rows; i++)
    squares[i] *= unit;
  return STATUS_OK;
}

static status run_pass(pass *p, fixed_format f, bool first) {
  const refinement *r = p->refinement;
  p->pencil = (panel_pencil){.task = r->task, .basis = r->basis, .families = &r->families};
  TRY(panel_pencil_load(&p->pencil, r->source, f));
  p->narrow = first && f.planes == 2 && source_is_normal(r->source);
  TRY(plan_panels(p, first));
  if (first)
    TAKE(r->task, p->squares, p->panels * r->basis->n);
  return task_for(r->task, "refining", p->panels, run_panel, p);
}

/* The errors were found with the couplings as they stood, and grow with those that were too low. */
static status measure_couplings(const refinement *r, const pass *p) {
  const size_t n = r->basis->n;
  SCOPED(memory_release) double *excess = NULL;
  TAKE(r->task, excess, n);
  double *measured = p->squares;
  for (size_t k = n; k < p->panels * n; k++)
    measured[k % n] += p->squares[k];
  basis_row_norms(measured, r->basis);
  for (size_t i = 0; i < n; i++) {
    double *own = &excess[r->families.cluster[i]];
    /* A pair's two real columns stand for two complex ones of twice the squared norm. */
    measured[i] *= sqrt(2);
    *own = fmax(*own, log2(measured[i] / r->coupling[i]));
    r->coupling[i] = fmax(r->coupling[i], measured[i]);
  }
  for (size_t i = 0; i < n; i++)
    r->estimates->error[i] += excess[r->families.cluster[i]];
  return STATUS_OK;
}

/* A third plane at once is cheaper than a second pass, if it is all that many values lack. */
static fixed_format first_format(const refinement *r) {
  const basis *e = r->basis;
  const fixed_format formats[2] = {fixed_format_of(2, terms_of(r), PANEL_NORM),
                                   fixed_format_of(3, terms_of(r), PANEL_NORM)};
  size_t helped = 0;
  for (size_t i = 0; i < e->n; i++) {
    const log2_size allowed =
        log2(cabs(e->values[i]) / e->condition[i]) - (double)r->estimates->bits - 1;
    helped += allowed < refine_noise(r, formats[0]) && allowed > refine_noise(r, formats[1]);
  }
  return formats[HELPED_SHARE * helped > e->n];
}

/* The coupling of a cluster to a neighbour grows with its size. Where eigenvalues accumulate, the
   nearest would be too close for one step, and are better taken in. */
static status widen_clusters(refinement *r, double *radius) {
  const families *c = &r->families;
  if (c->count == c->n)
    return STATUS_OK;
  for (size_t from = 0, count = 0; from < c->n; from += count) {
    count = families_size(c, from);
    for (size_t k = from; k < from + count; k++)
      radius[c->order[k]] *= (double)count;
  }
  return families_find(&r->families, r->task, r->basis, radius);
}

status refine_first(refinement *r) {
  const size_t n = r->basis->n;
  SCOPED(memory_release) double *radius = NULL;
  TAKE(r->task, radius, n);
  TAKE(r->task, r->coupling, n);
  TAKE(r->task, r->limit, n);
  for (size_t i = 0; i < n; i++) {
    r->coupling[i] = USUAL_COUPLING * r->basis->condition[i];
    radius[i] = CLUSTER_COUPLINGS * r->coupling[i];
  }
  TRY(families_find(&r->families, r->task, r->basis, radius));
  if (source_is_normal(r->source))
    TRY(widen_clusters(r, radius));
  /* The disks are known only afterwards. In the rare case that they merge clusters, all is redone.
   */
  for (size_t judged = 0; judged != r->families.count;) {
    judged = r->families.count;
    SCOPED(pass_clear) pass p = {.refinement = r};
    TRY(estimates_reset(r->estimates, r->task, n));
    TRY(run_pass(&p, first_format(r), true));
    TRY(measure_couplings(r, &p));
    bool grown = false;
    for (size_t i = 0; i < n; i++) {
      const double disk = DISK_MARGIN * sqrt((double)n) * r->coupling[i];
      grown = grown || disk > radius[i];
      radius[i] = fmax(radius[i], disk);
    }
    if (grown)
      TRY(families_find(&r->families, r->task, r->basis, radius));
  }
  return STATUS_OK;
}

/* The format of the next pass, and the number of values that it is for. */
static size_t plan_format(fixed_format *f, const refinement *r) {
  size_t served = 0;
  log2_size allowed = 0;
  for (size_t i = 0; i < r->basis->n; i++) {
    if (!refine_can_serve(r, i))
      continue;
    served++;
    allowed = fmin(allowed, estimates_aim(r->estimates, i) - log2(r->basis->condition[i]));
  }
  *f = fixed_format_for(allowed, terms_of(r), PANEL_NORM);
  if (f->planes <= r->planes || f->planes == 2)
    *f = fixed_format_of(r->planes > 2 ? r->planes + 1 : 3, terms_of(r), PANEL_NORM);
  return served;
}

status refine_again(refinement *r) {
  fixed_format f;
  (void)plan_format(&f, r);
  r->planes = f.planes;
  if (r->basis->n >= LARGE_ORDER) /* the last pass's panels, before the matrix takes more planes */
    system_return_memory();
  SCOPED(pass_clear) pass p = {.refinement = r};
  return run_pass(&p, f, false);
}

/* The factors are empirical. */
double refine_step_seconds(const refinement *r, fixed_format f, double vectors) {
  const source *s = r->source;
  const double n = (double)s->n;
  const double products = (s->pencil ? 2 : 1) * fixed_products(f, source_planes(s, f)) + 2;
  return lapack_product_seconds(vectors * n * (n * products + 32 * fixed_products(f, f.planes)),
                                s->parts) +
         (1e-9 * n * n + 1e-6) * f.planes;
}

double refine_seconds(const refinement *r) {
  fixed_format f;
  const double served = (double)plan_format(&f, r);
  const double steps = ceil((double)(f.planes * f.width) / BITS_PER_STEP) - 1;
  return served == 0 ? 0 : steps * refine_step_seconds(r, f, served);
}
