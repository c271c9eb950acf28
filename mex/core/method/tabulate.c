/* Where eigenvalues are a smooth function of the index, a run of them is halved until a polynomial
   through a few true ones matches others to full relative accuracy, and is well enough conditioned
   to be evaluated in doubles. What is left over is solved singly. */
#include "method/tabulate.h"

#include "base/memory.h"
#include "base/simd.h"
#include "expansion/index_polynomial.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum {
  CHECKS = 2,
  NODES = INDEX_POLYNOMIAL_TERMS + CHECKS,
  SHORTEST_PIECE = 3 * NODES,
  NODE_BITS = 64,
  FIT_BITS = 191,
  SINGLES_AT_ONCE = 1 << 14
};

/* In units of the smallest modulus on a piece: the misfit allowed at the checks, and the sum over
   the terms of what Horner's rule can lose, in units of 2^-53. With the last rounding, that is
   TABLE_ERROR. */
static const double MAX_MISFIT = 0x1p-57;
static const double MAX_ROUNDING = 3;

/* A piece over which the value changes by more than this many times its smallest modulus cannot
   pass. */
static const double MAX_VARIATION = 3;

typedef enum { UNTRIED, PROMISING, FITTED, SINGLE, HALVED } verdict;

typedef struct {
  size_t from, to; /* positions in the set */
  size_t stored;   /* where single values start in the table's arrays */
  verdict verdict;
  index_polynomial part[2]; /* real and imaginary, of the values times 2^-exponent */
  int exponent;
} run;

struct table {
  solver *solver;
  const indices *set;
  double *out[2]; /* the single values, at their own positions unless the table is kept */
  run *runs;
  size_t count, capacity;
};

static void table_clear(table *b) {
  free(b->runs);
}

static status add_run(table *b, size_t from, size_t to, bool smooth) {
  if (from >= to)
    return STATUS_OK;
  GROW(b->solver->request.task, b->runs, b->count, b->capacity);
  b->runs[b->count++] = (run){.from = from,
                              .to = to,
                              .stored = from,
                              .verdict = smooth && to - from >= SHORTEST_PIECE ? UNTRIED : SINGLE};
  return STATUS_OK;
}

/* Whole numbers near the Chebyshev points. The checks lie between two in the middle and near an
   end. */
static const int CHECK_AT[CHECKS] = {2, NODES / 2};

static void place_nodes(double *nodes, int64_t first, int64_t last) {
  for (int k = 0, chebyshev = 0; k < NODES; k++) {
    const bool check = k == CHECK_AT[0] || k == CHECK_AT[1];
    const double angle =
        PI * (check ? chebyshev - 0.5 : chebyshev++) / (INDEX_POLYNOMIAL_TERMS - 1);
    const double offset = round((double)(last - first) * (1 - cos(angle)) / 2);
    nodes[k] = fmin((double)first + offset, (double)(last - (NODES - 1 - k)));
    if (k > 0)
      nodes[k] = fmax(nodes[k], nodes[k - 1] + 1);
  }
}

/* The smallest modulus between two values whose parts are monotone, and the way from one to the
   other. */
static double least_modulus(double *variation, mpc_srcptr a, mpc_srcptr b, double exponent) {
  const double complex x = cx_get(a, exponent);
  const double complex y = cx_get(b, exponent);
  *variation = cabs(x - y);
  return hypot(creal(x) * creal(y) > 0 ? fmin(fabs(creal(x)), fabs(creal(y))) : 0,
               cimag(x) * cimag(y) > 0 ? fmin(fabs(cimag(x)), fabs(cimag(y))) : 0);
}

/* Newton's divided differences, then the powers of x; c is overwritten. */
static void interpolate(mpc_t *c, const double *x, mpc_ptr tmp) {
  for (int order = 1; order < INDEX_POLYNOMIAL_TERMS; order++) {
    for (int k = INDEX_POLYNOMIAL_TERMS - 1; k >= order; k--) {
      cx_sub(c[k], c[k], c[k - 1]);
      mpfr_div_d(RE(c[k]), RE(c[k]), x[k] - x[k - order], NEAR);
      mpfr_div_d(IM(c[k]), IM(c[k]), x[k] - x[k - order], NEAR);
    }
  }
  for (int order = INDEX_POLYNOMIAL_TERMS - 2; order >= 0; order--) {
    for (int k = order; k < INDEX_POLYNOMIAL_TERMS - 1; k++) {
      mpfr_mul_d(RE(tmp), RE(c[k + 1]), x[order], NEAR);
      mpfr_mul_d(IM(tmp), IM(c[k + 1]), x[order], NEAR);
      cx_sub(c[k], c[k], tmp);
    }
  }
}

/* Rounds the coefficients into the run's pieces, and returns what Horner's rule can lose with them.
 */
static double round_pieces(run *r, mpc_t *c, double reach, double least, mpc_ptr tmp) {
  double rounding = 0;
  for (int k = 0; k < INDEX_POLYNOMIAL_TERMS; k++) {
    const double complex value = cx_get(c[k], r->exponent);
    const double size = cabs(value) * pow(reach, k);
    r->part[0].c[k] = creal(value);
    r->part[1].c[k] = cimag(value);
    rounding += k > 0 ? (k + 1) * size : 0;
    if (k == 0 || size > 0x1p-64 * least)
      r->part[0].terms = r->part[1].terms = k + 1;
  }
  cx_put(tmp, cx_get(c[0], r->exponent), r->exponent);
  cx_sub(tmp, c[0], tmp);
  r->part[0].low = creal(cx_get(tmp, r->exponent));
  r->part[1].low = cimag(cx_get(tmp, r->exponent));
  return rounding;
}

static status fit(run *r, task *t, const double *nodes, mpc_t *values) {
  SCOPED(vec_clear) vec work = {0};
  TRY(vec_reset(&work, t, INDEX_POLYNOMIAL_TERMS + 3, FIT_BITS));
  mpc_t *c = work.at;
  mpc_t *scratch = c + INDEX_POLYNOMIAL_TERMS;
  const double half = ceil((nodes[NODES - 1] - nodes[0]) / 2);
  const double center = nodes[0] + half;
  const double scale = exp2(-ceil(log2(half))); /* a power of two, so that x is exact */
  r->part[0] = r->part[1] = (index_polynomial){.center = (int64_t)center, .scale = scale};
  double x[INDEX_POLYNOMIAL_TERMS];
  for (int k = 0, used = 0; k < NODES; k++) {
    if (k != CHECK_AT[0] && k != CHECK_AT[1]) {
      x[used] = (nodes[k] - center) * scale;
      cx_set(c[used++], values[k]);
    }
  }
  interpolate(c, x, scratch[0]);
  double variation = 0;
  double least = INFINITY;
  for (int k = 1; k < NODES; k++)
    least = fmin(least, least_modulus(&variation, values[k - 1], values[k], r->exponent));
  bool good = round_pieces(r, c, half * scale, least, scratch[0]) <= MAX_ROUNDING * least;
  for (int k = 0; k < CHECKS; k++) {
    cx_put(scratch[1], (nodes[CHECK_AT[k]] - center) * scale, 0);
    cx_horner(scratch, 0, c, INDEX_POLYNOMIAL_TERMS - 1, scratch[1], scratch[2]);
    cx_sub(scratch[0], scratch[0], values[CHECK_AT[k]]);
    good = good && cabs(cx_get(scratch[0], r->exponent)) <= MAX_MISFIT * least;
  }
  r->verdict = good ? FITTED : HALVED;
  return STATUS_OK;
}

static status refuse_overflow(task *t) {
  return TASK_FAIL(
      t, STATUS_TOO_LARGE,
      "an eigenvalue is too large for a double; scale VC and VR, or give \"Precision\"");
}

static void screen(run *r, mpc_srcptr first, mpc_srcptr last) {
  const log2_size size = fmax(cx_mag(first), cx_mag(last));
  double variation = 0;
  const double least = least_modulus(&variation, first, last, isfinite(size) ? size : 0);
  /* Where a part changes sign it may be exactly zero, which only a single solution shows. */
  const bool crosses =
      mpfr_sgn(RE(first)) != mpfr_sgn(RE(last)) || mpfr_sgn(IM(first)) != mpfr_sgn(IM(last));
  r->verdict = variation <= MAX_VARIATION * least && !crosses ? PROMISING : HALVED;
  /* Only values near the edge of the range are scaled, since that takes another pass. */
  r->exponent = isfinite(size) && fabs(size) > DBL_MAX_EXP - 200 ? (int)fmax(size, -4096) : 0;
}

/* Solves the ends of the untried runs, or the nodes of the promising ones, and judges each. */
static status judge(table *b, size_t start, verdict which) {
  task *t = b->solver->request.task;
  const size_t each = which == UNTRIED ? 2 : NODES;
  SCOPED(memory_release) double *nodes = NULL;
  TAKE(t, nodes, each * (b->count - start));
  indices set = {0, 1, 1, nodes};
  for (const run *r = b->runs + start; r < b->runs + b->count; r++) {
    if (r->verdict != which)
      continue;
    nodes[set.count] = (double)indices_at(b->set, r->from);
    nodes[set.count + 1] = (double)indices_at(b->set, r->to - 1);
    if (which == PROMISING)
      place_nodes(nodes + set.count, indices_at(b->set, r->from), indices_at(b->set, r->to - 1));
    set.count += each;
  }
  if (set.count == 0)
    return STATUS_OK;
  SCOPED(vec_clear) vec values = {0};
  TRY(vec_reset(&values, t, set.count, which == UNTRIED ? 8 : NODE_BITS));
  const log2_size error = b->solver->request.report->error;
  TRY(b->solver->values(b->solver, &values, &set));
  b->solver->request.report->error = error;
  size_t at = 0;
  for (run *r = b->runs + start; r < b->runs + b->count; r++) {
    if (r->verdict != which)
      continue;
    if (which == UNTRIED)
      screen(r, values.at[at], values.at[at + 1]);
    else if (fmax(cx_mag(values.at[at]), cx_mag(values.at[at + NODES - 1])) > DBL_MAX_EXP)
      return refuse_overflow(t);
    else
      TRY(fit(r, t, nodes + at, values.at + at));
    at += each;
  }
  return STATUS_OK;
}

static int compare_runs(const void *a, const void *b) {
  const size_t x = ((const run *)a)->from;
  const size_t y = ((const run *)b)->from;
  return (x > y) - (x < y);
}

/* Leaves fitted and single runs that cover the set, in order. */
static status plan(table *b) {
  size_t covered = 0;
  for (int k = 0; k < b->solver->spans; k++) {
    const size_t from = indices_below(b->set, b->solver->smooth[k].first);
    TRY(add_run(b, covered, from, false));
    covered = indices_below(b->set, b->solver->smooth[k].last + 1);
    TRY(add_run(b, from, covered, true));
  }
  TRY(add_run(b, covered, b->set->count, false));
  for (size_t start = 0, end = b->count; start < end; start = end, end = b->count) {
    TRY(judge(b, start, UNTRIED));
    TRY(judge(b, start, PROMISING));
    for (size_t k = start; k < end; k++) {
      const run r = b->runs[k];
      if (r.verdict == HALVED) {
        TRY(add_run(b, r.from, (r.from + r.to) / 2, true));
        TRY(add_run(b, (r.from + r.to) / 2, r.to, true));
      }
    }
  }
  size_t kept = 0;
  for (size_t k = 0; k < b->count; k++)
    if (b->runs[k].verdict != HALVED)
      b->runs[kept++] = b->runs[k];
  b->count = kept;
  if (kept > 1)
    qsort(b->runs, kept, sizeof *b->runs, compare_runs);
  for (size_t k = 0; k < kept; k++) {
    if (b->runs[k].verdict == FITTED) {
      b->solver->request.report->interpolated = b->solver->request.report->estimated = true;
      solver_report(b->solver, log2(TABLE_ERROR), FIT_BITS);
    }
  }
  return STATUS_OK;
}

static status store_singles(const table *b, const size_t *positions, const indices *set) {
  task *t = b->solver->request.task;
  SCOPED(vec_clear) vec values = {0};
  TRY(vec_reset(&values, t, set->count, DBL_MANT_DIG));
  TRY(b->solver->values(b->solver, &values, set));
  for (size_t k = 0; k < set->count; k++) {
    if (cx_mag(values.at[k]) > DBL_MAX_EXP)
      return refuse_overflow(t);
    b->out[0][positions[k]] = mpfr_get_d(RE(values.at[k]), NEAR);
    if (b->out[1])
      b->out[1][positions[k]] = mpfr_get_d(IM(values.at[k]), NEAR);
  }
  return STATUS_OK;
}

static status solve_singles(const table *b) {
  task *t = b->solver->request.task;
  /* A solver that does not interlace may compute its whole spectrum for each request. */
  const size_t batch =
      b->solver->interlaces && b->set->count > SINGLES_AT_ONCE ? SINGLES_AT_ONCE : b->set->count;
  size_t singles = 0;
  for (const run *r = b->runs; r < b->runs + b->count; r++)
    singles += r->verdict == SINGLE ? r->to - r->from : 0;
  SCOPED(memory_release) double *list = NULL;
  SCOPED(memory_release) size_t *positions = NULL;
  TAKE(t, list, batch < singles ? batch : singles);
  TAKE(t, positions, batch < singles ? batch : singles);
  indices set = {0, 1, 1, list};
  const double all = (double)singles;
  for (const run *r = b->runs; r < b->runs + b->count; r++) {
    for (size_t position = r->from; r->verdict == SINGLE && position < r->to; position++) {
      list[set.count] = (double)indices_at(b->set, position);
      positions[set.count++] = r->stored + (position - r->from);
      if (--singles == 0 || set.count == batch) {
        t->after = (double)singles / all;
        t->before = 1 - t->after - (double)set.count / all;
        const status result = store_singles(b, positions, &set);
        t->before = t->after = 0;
        TRY(result);
        set.count = 0;
      }
    }
  }
  return STATUS_OK;
}

SIMD_CLONES static bool in_order(const double *values, size_t count) {
  int64_t faults = 0;
  for (size_t i = 1; i < count; i++)
    faults += values[i] < values[i - 1];
  return faults == 0;
}

void tabulate_keep_order(double *values, size_t count) {
  if (in_order(values, count))
    return;
  for (size_t i = 1; i < count; i++)
    if (values[i] < values[i - 1])
      values[i] = values[i - 1];
}

/* The positions from `from` up to `to` of a fitted run. */
static void evaluate_part(double *out, const table *b, const run *r, int part, size_t from,
                          size_t to) {
  index_polynomial_evaluate(out, &r->part[part], b->set, from, to - from);
  for (size_t k = 0; k < to - from && r->exponent != 0; k++)
    out[k] = ldexp(out[k], r->exponent);
}

static status fill_chunk(void *context, size_t item, int thread) {
  (void)thread;
  const table *b = context;
  const size_t from = item * TABULATE_CHUNK;
  const size_t to = from + TABULATE_CHUNK < b->set->count ? from + TABULATE_CHUNK : b->set->count;
  for (const run *r = b->runs; r < b->runs + b->count && r->from < to; r++) {
    const size_t first = r->from > from ? r->from : from;
    const size_t end = r->to < to ? r->to : to;
    for (int part = 0; part < (b->out[1] ? 2 : 1) && r->verdict == FITTED && first < end; part++)
      evaluate_part(b->out[part] + first, b, r, part, first, end);
  }
  tabulate_keep_order(b->out[0] + from, to - from);
  return STATUS_OK;
}

status tabulate_doubles(solver *s, double *re, double *im, const indices *set) {
  SCOPED(table_clear) table b = {s, set, {re, im}, NULL, 0, 0};
  TRY(plan(&b));
  TRY(solve_singles(&b));
  TRY(task_for(s->request.task, "filling", (set->count - 1) / TABULATE_CHUNK + 1, fill_chunk, &b));
  for (size_t seam = TABULATE_CHUNK; seam < set->count; seam += TABULATE_CHUNK)
    for (size_t i = seam; i < set->count && re[i] < re[i - 1]; i++)
      re[i] = re[i - 1];
  /* On a vertical line it is the imaginary parts that are sorted. */
  if (im && s->spans > 0 && re[0] == re[set->count - 1] && im[0] < im[set->count - 1])
    tabulate_keep_order(im, set->count);
  return STATUS_OK;
}

status tabulate_again(solver *s, double *re, double *im, const indices *set, const indices *some) {
  if (some->count == 0)
    return STATUS_OK;
  SCOPED(memory_release) double *parts = NULL;
  TAKE(s->request.task, parts, 2 * some->count);
  TRY(tabulate_doubles(s, parts, parts + some->count, some));
  for (size_t k = 0; k < some->count; k++) {
    const size_t position = indices_below(set, indices_at(some, k));
    re[position] = parts[k];
    if (im)
      im[position] = parts[some->count + k];
  }
  return STATUS_OK;
}

void tabulate_mirror(double *im, const indices *set, int64_t n) {
  for (size_t low = 0, high = set->count - 1; low < high;) {
    const int64_t excess = indices_at(set, low) + indices_at(set, high) - (n + 1);
    if (excess == 0)
      im[high] = -im[low];
    low += excess <= 0;
    high -= excess >= 0;
  }
}

status tabulate_conjugates(solver *s, double *re, double *im, const indices *set) {
  TRY(tabulate_doubles(s, re, im, set));
  tabulate_mirror(im, set, s->request.n);
  return STATUS_OK;
}

status table_open(table **b, solver *s, const indices *set) {
  TAKE(s->request.task, *b, 1);
  table *own = *b;
  *own = (table){.solver = s, .set = set};
  TRY(plan(own));
  size_t singles = 0;
  for (run *r = own->runs; r < own->runs + own->count; r++) {
    r->stored = singles;
    singles += r->verdict == SINGLE ? r->to - r->from : 0;
  }
  for (int part = 0; part < 2; part++)
    TAKE(s->request.task, own->out[part], singles);
  return solve_singles(own);
}

void table_close(table **b) {
  if (*b) {
    table_clear(*b);
    free((*b)->out[0]);
    free((*b)->out[1]);
  }
  free(*b);
  *b = NULL;
}

void table_read(const table *b, double *re, double *im, size_t from, size_t count) {
  size_t low = 0;
  for (size_t high = b->count; high - low > 1;) {
    const size_t middle = low + (high - low) / 2;
    *(b->runs[middle].from <= from ? &low : &high) = middle;
  }
  double *const out[2] = {re, im};
  for (const run *r = b->runs + low; r < b->runs + b->count && r->from < from + count; r++) {
    const size_t first = r->from > from ? r->from : from;
    const size_t end = r->to < from + count ? r->to : from + count;
    for (int part = 0; part < 2; part++) {
      if (out[part] && r->verdict == FITTED)
        evaluate_part(out[part] + (first - from), b, r, part, first, end);
      else if (out[part])
        memcpy(out[part] + (first - from), b->out[part] + r->stored + (first - r->from),
               (end - first) * sizeof *re);
    }
  }
}

status tabulate_with_infinities(solver *s, double *re, double *im, const indices *set) {
  indices finite = *set;
  finite.count = indices_below(set, s->problem.n - s->problem.infinite + 1);
  for (size_t position = finite.count; position < set->count; position++) {
    re[position] = INFINITY;
    if (im)
      im[position] = 0;
  }
  return finite.count > 0 ? tabulate_doubles(s, re, im, &finite) : STATUS_OK;
}
