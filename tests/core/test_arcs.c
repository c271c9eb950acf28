/* The phase equation on all arcs, and the counts within contours, against the inclusion disks,
   value by value.

   With the arguments ORDER FIRST LAST it takes the symbols of those seeds at that order, and prints
   a line for each. The seeds 1 to 4 are Grcar's matrix, the bull's head, a star and a real curve.
 */
#include "base/memory.h"
#include "method/methods.h"
#include "problem/toeplitz.h"
#include "symbol/winding.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SIDE = 7, NAMED = 4, SINGLES = 9, STRIDE = 7, CONTOURS = 4 };

typedef struct {
  double complex column[SIDE], row[SIDE];
} band;

static const band NAMED_BANDS[NAMED] = {{{1, -1}, {1, 1, 1, 1}},
                                        {{0, 0, 1, 0.7}, {0, 2 * I}},
                                        {{0, 1}, {0, 0, 1}},
                                        {{-128, -8, -63, -16, -1}, {-128, 8, -64}}};

typedef enum { REAL, COMPLEX, WHOLE, GAUSSIAN, GRADED, SPARSE, KINDS } kind;

static double complex draw(kind k, uint64_t key) {
  const double complex z = 2 * scatter(3 * key) - 1 + I * (2 * scatter(3 * key + 1) - 1);
  const double complex whole = round(3 * creal(z)) + I * round(3 * cimag(z));
  const double other = scatter(3 * key + 2);
  const double complex choices[KINDS] = {creal(z),
                                         z,
                                         creal(whole),
                                         whole,
                                         creal(z) * exp2(round(12 * other)),
                                         other < 0.6 ? 0 : creal(z)};
  return choices[k];
}

/* At least three diagonals beside the main one, whose offsets have no common divisor. */
static band band_of(int seed) {
  if (seed <= NAMED)
    return NAMED_BANDS[seed - 1];
  uint64_t key = 64 * (uint64_t)seed;
  const int p = 1 + (int)(scatter(3 * key++) * (SIDE - 1));
  const int q = 1 + (p == 1) + (int)(scatter(3 * key++) * (SIDE - 1 - (p == 1)));
  band b = {{0}, {0}};
  for (int offset = -q; offset <= p; offset++) {
    double complex *entry = offset < 0 ? &b.row[-offset] : &b.column[offset];
    *entry = draw((kind)(seed % KINDS), key++);
    if (*entry == 0 && (offset == p || offset == -q || offset == 1))
      *entry = 1;
  }
  return b;
}

typedef struct {
  exact_vec column, row;
  report how;
  solver solver;
  double *values; /* the real parts, then the imaginary ones */
  double seconds;
} attempt;

static void attempt_clear(attempt *a) {
  solver_close(&a->solver);
  exact_vec_clear(&a->column);
  exact_vec_clear(&a->row);
  free(a->values);
}

static status ask(double *values, solver *s, const indices *set) {
  return solver_doubles(s, values, s->real ? NULL : values + set->count, set);
}

static status solve_whole(attempt *a, task *t, const band *b, int64_t n, status (*open)(solver *)) {
  TRY(exact_vec_reset(&a->column, t, SIDE));
  TRY(exact_vec_reset(&a->row, t, SIDE));
  for (int k = 0; k < SIDE; k++) {
    mpq_set_d(a->column.at[k].re, creal(b->column[k]));
    mpq_set_d(a->column.at[k].im, cimag(b->column[k]));
    mpq_set_d(a->row.at[k].re, creal(b->row[k]));
    mpq_set_d(a->row.at[k].im, cimag(b->row[k]));
  }
  const clock_t start = clock();
  const request r = {.f = {&a->column, &a->row},
                     .stride = 1,
                     .n = n,
                     .bits = DBL_MANT_DIG,
                     .count = (double)n,
                     .task = t,
                     .report = &a->how};
  a->solver.request = r;
  TRY(toeplitz_open(&a->solver.problem, t, r.f, 1, n));
  TRY(open(&a->solver));
  TAKE(t, a->values, 2 * (size_t)n);
  TRY(ask(a->values, &a->solver, &(indices){(size_t)n, 1, 1, NULL}));
  a->seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  return STATUS_OK;
}

/* The disks' values are rounded once, so they leave the tolerance almost whole. */
static status compare(double *worst, task *t, const double *values, const indices *set,
                      const attempt *disks) {
  const size_t n = (size_t)disks->solver.request.n;
  for (size_t k = 0; k < set->count; k++) {
    const size_t j = (size_t)indices_at(set, k) - 1;
    const double complex expected = disks->values[j] + I * disks->values[n + j];
    const double complex found = values[k] + I * values[set->count + k];
    if (!(cabs(found - expected) <= 1e-15 * cabs(expected)) ||
        (cimag(expected) == 0 && cimag(found) != 0))
      return TASK_FAIL(t, STATUS_INVALID,
                       "eigenvalue %zu, of %zu wanted, is %.17g%+.17gi and not %.17g%+.17gi", j + 1,
                       set->count, creal(found), cimag(found), creal(expected), cimag(expected));
    *worst = fmax(*worst, cabs(found - expected) / cabs(expected));
  }
  return STATUS_OK;
}

/* Lines and circles that pass near an eigenvalue, against a count of the disks' values. */
static status check_contours(task *t, const attempt *disks, int seed) {
  const problem *p = &disks->solver.problem;
  const size_t n = (size_t)p->n;
  SCOPED(memory_release) double complex *mu = NULL;
  TAKE(t, mu, n);
  for (size_t j = 0; j < n; j++)
    mu[j] = (disks->values[j] + I * disks->values[n + j]) * exp2((double)-p->form.scale) -
            (mpq_get_d(p->form.shift->re) + I * mpq_get_d(p->form.shift->im));
  SCOPED(arc_work_clear) arc_work w = {.task = t, .symbol = p->symbol, .n = p->n};
  EXACT_LOCAL(centre);
  MPFR_DECL_INIT(level, DBL_MANT_DIG);
  for (uint64_t k = 0, key = 64 * (uint64_t)seed; k < CONTOURS; k++, key += 3) {
    const bool circle = k % 2 == 1;
    const double complex middle = scatter_direction(key) * scatter(key + 1);
    const double complex near =
        mu[(size_t)(scatter(key + 2) * (double)n)] + 1e-6 * scatter_direction(key);
    mpq_set_d(centre.re, creal(middle));
    mpq_set_d(centre.im, cimag(middle));
    mpfr_set_d(level, circle ? cabs(near - middle) : creal(near), MPFR_RNDN);
    int64_t expected = 0;
    for (size_t j = 0; j < n; j++)
      expected += mpfr_cmp_d(level, circle ? cabs(mu[j] - middle) : creal(mu[j])) > 0;
    SCOPED(crossings_clear) crossings seen = {0};
    int64_t count = -1;
    const status result = winding_count(&count, &seen, &w, problem_determinant(p, 0),
                                        (contour){circle ? &centre : NULL, level, 1e5});
    /* A line may run along a vertical arc. */
    if (result == STATUS_DECLINED ? circle : count != expected)
      return TASK_FAIL(t, STATUS_INVALID, "contour %d counts %ld eigenvalues and not %ld", (int)k,
                       (long)count, (long)expected);
  }
  return STATUS_OK;
}

static status check(task *t, int seed, int64_t n, bool verbose) {
  const band b = band_of(seed);
  SCOPED(attempt_clear) attempt arcs = {0};
  SCOPED(attempt_clear) attempt disks = {0};
  const status result = solve_whole(&arcs, t, &b, n, arc_phase_open);
  if (result == STATUS_DECLINED)
    task_explain(t, "declined: %s", arcs.solver.problem.hardness);
  TRY(result);
  TRY(solve_whole(&disks, t, &b, n, general_open));
  if (arcs.solver.real != disks.solver.real)
    return TASK_FAIL(t, STATUS_INVALID, "the two differ on whether the spectrum is real");
  TRY(check_contours(t, &disks, seed));
  double worst = 0;
  TRY(compare(&worst, t, arcs.values, &(indices){(size_t)n, 1, 1, NULL}, &disks));
  /* Single indices, a range within the spectrum, and a range with gaps. */
  const indices sets[] = {{SINGLES, 1 + seed % STRIDE, (n - STRIDE) / (SINGLES - 1), NULL},
                          {(size_t)n / 16, n / 3 + seed, 1, NULL},
                          {(size_t)n / 16, n / 2, STRIDE, NULL}};
  for (size_t k = 0; k < sizeof sets / sizeof *sets; k++) {
    SCOPED(memory_release) double *values = NULL;
    TAKE(t, values, 2 * sets[k].count);
    TRY(ask(values, &arcs.solver, &sets[k]));
    TRY(compare(&worst, t, values, &sets[k], &disks));
  }
  if (verbose)
    printf("seed %d: within %.1e, in %.2f s against %.2f s\n", seed, worst, arcs.seconds,
           disks.seconds);
  return STATUS_OK;
}

int main(int argc, char **argv) {
  long given[3] = {1030, NAMED - 1, NAMED + 1};
  for (int k = 0; k < 3 && argc == 4; k++)
    given[k] = strtol(argv[k + 1], NULL, 10);
  int failed = 0;
  int declined = 0;
  for (int seed = (int)given[1]; seed <= given[2]; seed++) {
    task t = {.threads = 2};
    const status result = check(&t, seed, given[0], argc == 4);
    if (result != STATUS_OK)
      printf("seed %d at the order %ld: %s\n", seed, given[0], t.message);
    (void)fflush(stdout);
    /* In a sweep, some symbols have arcs that the phase equation does not describe. */
    *(result == STATUS_DECLINED && argc == 4 ? &declined : &failed) += result != STATUS_OK;
  }
  if (declined > 0)
    printf("%d declined\n", declined);
  printf("%d passed, %d failed\n", (int)(given[2] - given[1] + 1) - failed - declined, failed);
  mpfr_free_cache();
  return failed > 0;
}
