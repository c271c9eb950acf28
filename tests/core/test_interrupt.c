/* Each route is interrupted at its k-th poll, for many k. It must say that it was interrupted, leak
   nothing, and give the same answer afterwards as before. */
#include "base/memory.h"
#include "pattern/limit.h"
#include "routes.h"
#include "vector/eigenvectors.h"

#include <float.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

/* The first and the last polls are all tried, and so many more spread between them. */
enum { BITS = 100, FIRST_POLLS = 12, SPREAD_POLLS = 24, LAST_POLLS = 2 };

static atomic_long polls;
static long allowed_polls;

static bool interrupted(void) {
  return atomic_fetch_add(&polls, 1) >= allowed_polls;
}

typedef struct {
  const char *name;
  status (*call)(vec *out, task *t, question q);
  question question;
} job;

static status solve(vec *out, task *t, question q) {
  report how;
  return ask_solver(out, &how, t, q);
}

/* g at the angles 3 k / n. */
static status evaluate(vec *out, task *t, question q) {
  SCOPED(vec_clear) vec theta = {0};
  TRY(vec_reset(&theta, t, (size_t)q.n, q.bits));
  for (size_t k = 0; k < theta.count; k++)
    mpc_set_d(theta.at[k], 3 * (double)k / (double)q.n, MPC_RNDNN);
  return ask_spectral(out, t, q.band, &theta, q.bits);
}

static status trace(vec *out, task *t, question q) {
  return ask_arcs(out, t, q.band, q.bits);
}

static status trace_pattern(vec *out, task *t, question q) {
  return limit_trace(out, t, q.a, q.bits);
}

/* V and W in doubles, and the condition numbers. Returns the entries of both arrays. */
static status decompose(vec *out, task *t, question q) {
  const indices all = {.count = (size_t)q.n, .first = 1, .step = 1};
  const indices *set = q.set ? q.set : &all;
  const size_t count = set->count * all.count;
  SCOPED(solver_close) solver s = {0};
  SCOPED(vec_clear) vec values = {0};
  SCOPED(vec_clear) vec conditions = {0};
  SCOPED(memory_release) double *parts = NULL;
  TAKE(t, parts, 4 * count);
  TRY(vec_reset(&values, t, set->count, DBL_MANT_DIG));
  TRY(vec_reset(&conditions, t, set->count, DBL_MANT_DIG));
  report how = {0};
  TRY(solver_open(&s, &(request){.a = q.a,
                                 .b = q.b,
                                 .stride = 1,
                                 .n = q.n,
                                 .bits = eigenvectors_first_bits(DBL_MANT_DIG, q.n),
                                 .count = (double)set->count,
                                 .task = t,
                                 .report = &how}));
  const vector_array right = {.re = parts, .im = parts + 2 * count};
  const vector_array left = {.re = parts + count, .im = parts + 3 * count};
  TRY(eigenvectors_find(&(vector_request){q.a, q.b, &s, *set, all, DBL_MANT_DIG, true, &right,
                                          &left, &values, &conditions}));
  TRY(vec_reset(out, t, 2 * count, DBL_MANT_DIG));
  for (size_t k = 0; k < out->count; k++)
    mpc_set_d_d(out->at[k], parts[k], parts[2 * count + k], MPC_RNDNN);
  return STATUS_OK;
}

static status attempt(vec *out, const job *b, int threads, long allowed) {
  task t = {.interrupted = interrupted, .threads = threads};
  atomic_store(&polls, 0);
  allowed_polls = allowed;
  return b->call(out, &t, b->question);
}

static bool stops(const job *b, long allowed, int threads) {
  SCOPED(vec_clear) vec out = {0};
  const status result = attempt(&out, b, threads, allowed);
  const status expected = atomic_load(&polls) > allowed ? STATUS_INTERRUPTED : STATUS_OK;
  if (result != expected)
    printf("%s: status %d after poll %ld on %d threads\n", b->name, (int)result, allowed, threads);
  return result == expected;
}

static bool same_part(mpfr_srcptr x, mpfr_srcptr y) {
  return mpfr_equal_p(x, y) || (mpfr_nan_p(x) && mpfr_nan_p(y));
}

static bool same_values(const vec *x, const vec *y) {
  bool same = x->count == y->count;
  for (size_t k = 0; same && k < x->count; k++)
    same = same_part(RE(x->at[k]), RE(y->at[k])) && same_part(IM(x->at[k]), IM(y->at[k]));
  return same;
}

static bool survives(job b) {
  SCOPED(vec_clear) vec before = {0};
  SCOPED(vec_clear) vec after = {0};
  if (attempt(&before, &b, 1, LONG_MAX) != STATUS_OK || atomic_load(&polls) == 0) {
    printf("%s: fails, or never polls, when left alone\n", b.name);
    return false;
  }
  const long total = atomic_load(&polls);
  bool good = true;
  int tries = 0;
  /* The gaps grow at first, since the stages that prepare the work are many and short. */
  for (long k = 0; k < total; tries++) {
    good &= stops(&b, k, tries % 4 == 3 ? 2 : 1);
    const long widest = total / SPREAD_POLLS + 1;
    const long gap = k < FIRST_POLLS ? 1 : (k / 4 < widest ? k / 4 : widest);
    const long last = total - LAST_POLLS;
    k = k >= last ? k + 1 : (k + gap < last ? k + gap : last);
  }
  if (attempt(&after, &b, 2, LONG_MAX) != STATUS_OK || !same_values(&before, &after)) {
    printf("%s: the answer on two threads, after the interruptions, is another\n", b.name);
    return false;
  }
  return good;
}

/* Two alternating hops each way, closed to a ring or with a changed first entry. */
static bool structured_routes_survive(void) {
  static double unequal[] = {4, 0, 1, 2, 0, 8};
  static double mixed[] = {4, 1, -1, 2, 0, 8};
  static double flat[] = {0, 1, -3, 2, 0, 5}; /* block triangular */
  static double mass[] = {1, 4, 1};
  static double lumped[] = {1, 0};
  static double links[] = {3, 1};
  static matrix_place first[] = {{0, 0}};
  static matrix_place corners[] = {{0, 99}, {99, 0}};
  static const indices ENDS = {.count = 2, .first = 1, .step = 999999};
  const matrix chain = {1000000, 2, 1, 1, {6, unequal}, {1, links}, first};
  const matrix symmetric = {40, 1, 1, 1, {3, mass}, {1, links}, first};
  const matrix stiff = {40, 1, 0, 0, {1, links}, {1, mass}, first};
  const matrix ring = {100, 2, 1, 1, {6, mixed}, {2, links}, corners};
  const matrix repeated = {400, 2, 1, 1, {6, flat}, {1, links}, first};
  const matrix small = {12, 2, 1, 1, {6, mixed}};
  const matrix singular = {12, 2, 0, 0, {2, lumped}};
  const job jobs[] = {
      {"scaled chain", solve, {.n = chain.n, .bits = BITS, .set = &ENDS, .a = &chain}},
      {"definite pencil", solve, {.n = stiff.n, .bits = BITS, .a = &stiff, .b = &symmetric}},
      {"ring", solve, {.n = ring.n, .bits = IN_DOUBLES, .a = &ring}},
      {"flat bands", solve, {.n = repeated.n, .bits = IN_DOUBLES, .a = &repeated}},
      {"arcs of a pattern", trace_pattern, {.bits = BITS, .a = &small}},
      {"singular B", solve, {.n = small.n, .bits = IN_DOUBLES, .a = &small, .b = &singular}}};
  bool good = true;
  for (size_t k = 0; k < sizeof jobs / sizeof *jobs; k++)
    good &= survives(jobs[k]);
  return good;
}

/* Full Toeplitz matrices as patterns of period 2, so that they are taken as any matrix is. */
static bool dense_routes_survive(void) {
  enum { ORDER = 34, WIDTH = 2 * ORDER - 1 };
  static double bell[2 * WIDTH];
  static double shifted[2 * WIDTH];
  static double decaying[2 * WIDTH];
  static double ones[2 * WIDTH];
  for (int k = 0; k < 2 * WIDTH; k++) {
    const double offset = k % WIDTH - (ORDER - 1);
    bell[k] = exp(-offset * offset / 100);
    shifted[k] = exp(-offset * offset / 100) + 1e-15 * sin(k);
    decaying[k] = 1 / (1 + fabs(offset));
    ones[k] = 1;
  }
  const matrix all[] = {{ORDER, 2, ORDER - 1, ORDER - 1, {2 * WIDTH, bell}},
                        {ORDER, 2, ORDER - 1, ORDER - 1, {2 * WIDTH, shifted}},
                        {ORDER, 2, ORDER - 1, ORDER - 1, {2 * WIDTH, decaying}},
                        {ORDER, 2, ORDER - 1, ORDER - 1, {2 * WIDTH, ones}}};
  /* Nearly a Jordan block, with entries too long for the exact polynomial. */
  enum { LARGER = 66 };
  static double skewed[4 * LARGER - 2];
  for (int k = 0; k < 4 * LARGER - 2; k++)
    skewed[k] = sin(k * k) * (k % (2 * LARGER - 1) < LARGER - 1 ? 1e-40 : 1);
  const matrix triangle = {LARGER, 2, LARGER - 1, LARGER - 1, {4 * LARGER - 2, skewed}};
  const job jobs[] = {
      {"refined vectors", decompose, {.n = ORDER, .a = &all[1]}},
      {"Hessenberg reduction", solve, {.n = LARGER, .bits = IN_DOUBLES, .a = &triangle}},
      {"reduced", solve, {.n = ORDER, .bits = BITS, .a = &all[0]}},
      {"crowd", solve, {.n = ORDER, .bits = IN_DOUBLES, .a = &all[1]}},
      {"full pencil", solve, {.n = ORDER, .bits = BITS, .a = &all[3], .b = &all[2]}}};
  bool good = true;
  for (size_t k = 0; k < sizeof jobs / sizeof *jobs; k++)
    good &= survives(jobs[k]);
  return good;
}

/* One job for each way to eigenvectors: folded and tabled, reduced, and by an echelon form. */
static bool eigenvectors_survive(void) {
  static double skewed[] = {1, 0, 2};
  static double lower[] = {2, 1, 3, 1};
  static double lumped[] = {1, 0};
  static double filled[2 * 12 - 1];
  static const indices TWO = {.count = 2, .first = 1, .step = 400};
  for (size_t k = 0; k < sizeof filled / sizeof *filled; k++)
    filled[k] = (double)(k * k % 7) - 2;
  const matrix chain = {900, 1, 1, 1, {3, skewed}};
  const matrix full = {12, 1, 11, 11, {sizeof filled / sizeof *filled, filled}};
  const matrix defective = {6, 2, 1, 0, {4, lower}};
  const matrix singular = {6, 2, 0, 0, {2, lumped}};
  const job jobs[] = {
      {"folded vectors", decompose, {.n = chain.n, .set = &TWO, .a = &chain}},
      {"full vectors", decompose, {.n = full.n, .a = &full}},
      {"defective vectors", decompose, {.n = defective.n, .a = &defective, .b = &singular}}};
  bool good = true;
  for (size_t k = 0; k < sizeof jobs / sizeof *jobs; k++)
    good &= survives(jobs[k]);
  return good;
}

int main(void) {
  static const indices FEW = {.count = 3, .first = 1, .step = 400000};
  static const indices ENDS = {.count = 2, .first = 1, .step = 99999};
  static const band NEARLY = {{2, -1, -1}, {2, -1 + 0x1p-44, -1}}; /* the top two are conjugates */
  static const indices CROWDED = {.count = 1, .first = 7000, .step = 1};
  static const band FOUR_ROOTS = {{2, -1 - I, -1 - I}, {2, -1 - I + 0x1p-30, -1 - I}};
  const job others[] = {{"cuts", solve, {&FOUR_ROOTS, 9000, IN_DOUBLES, &CROWDED, false}},
                        {"phase equation by index", solve, {&EXAMPLE4, 1000000, BITS, &FEW, false}},
                        {"inertia by index", solve, {&NONMONOTONE, 1000000, BITS, &FEW, false}},
                        {"nearly Hermitian", solve, {&NEARLY, 100000, BITS, &ENDS, false}},
                        {"perfect grid", solve, {&BILAPLACIAN, 30, BITS, NULL, true}},
                        {"rearranged grid", solve, {&NONMONOTONE, 8, IN_DOUBLES, NULL, true}},
                        {"spectral function", evaluate, {&EXAMPLE4, 6, BITS, NULL, false}},
                        {"rearrangement", evaluate, {&NONMONOTONE, 4, BITS, NULL, false}},
                        {"arcs", trace, {&STAR, 0, BITS, NULL, false}}};
  bool good = structured_routes_survive();
  good &= dense_routes_survive();
  good &= eigenvectors_survive();
  for (const route *r = ROUTES; r < ROUTES + ROUTE_COUNT; r++) {
    const long bits = r->interpolated ? IN_DOUBLES : BITS;
    good &= survives((job){r->name, solve, {r->band, r->n, bits, NULL, false}});
  }
  for (size_t k = 0; k < sizeof others / sizeof *others; k++)
    good &= survives(others[k]);
  mpfr_free_cache();
  return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
