/* The paper's method in the core, against direct sums and planted polynomials. */
#include "expansion/cosine.h"
#include "expansion/extrapolate.h"
#include "expansion/interpolate.h"
#include "expansion/series.h"
#include "expansion/stencil.h"

#include <math.h>
#include <stdio.h>

static const double PI = 3.14159265358979323846;

static status check(bool holds, const char *what, double detail) {
  if (!holds)
    printf("%s (%.17g)\n", what, detail);
  return holds ? STATUS_OK : STATUS_INVALID;
}

static double real_of(const vec *v, size_t i) {
  return mpfr_get_d(RE(v->at[i]), MPFR_RNDN);
}

/* The values 1 + h^alpha give the first and last rows 1, and exact zeros between them. */
static status extrapolation(task *t, int alpha) {
  SCOPED(levels_clear) levels data = {.n0 = 3, .alpha = alpha, .bits = 20000, .solved = true};
  for (int i = 0; i <= alpha; i++) {
    TRY(vec_reset(&data.at[i], t, 1, 3000));
    mpfr_set_ui_2exp(RE(data.at[i].at[0]), 1, -(long)(i + 2) * alpha, MPFR_RNDN);
    mpc_add_ui(data.at[i].at[0], data.at[i].at[0], 1, MPC_RNDNN);
  }
  SCOPED(vec_clear) vec c = {0};
  double again = 0;
  double error = 0;
  TRY(extrapolate_columns(&c, &again, &error, t, &data, 53));
  TRY(check(again == 0 && error < 1e-15, "exact values were not enough", alpha));
  for (int k = 0; k <= alpha; k++)
    TRY(check(real_of(&c, (size_t)k) == (k == 0) + (k == alpha), "wrong extrapolation", alpha));
  data.bits = 40;
  TRY(extrapolate_columns(&c, &again, &error, t, &data, 53));
  return check(again > 53, "40 bits passed for 53", alpha);
}

/* Coefficients, summed at the grid by both routes, give the samples back. */
static status round_trip(task *t, size_t n0) {
  enum { MOST = 40 };
  SCOPED(vec_clear) vec c0 = {0};
  SCOPED(vec_clear) vec theta = {0};
  SCOPED(vec_clear) vec ghat = {0};
  SCOPED(vec_clear) vec g = {0};
  double angles[MOST];
  double coefficients[MOST];
  double sums[MOST];
  TRY(vec_reset(&c0, t, n0, 53));
  TRY(vec_reset(&theta, t, n0, 53));
  for (size_t j = 0; j < n0; j++) {
    angles[j] = PI * (double)(j + 1) / (double)(n0 + 1);
    mpc_set_d(theta.at[j], angles[j], MPC_RNDNN);
    mpc_set_d_d(c0.at[j], sin((double)(j * j)), 1, MPC_RNDNN);
  }
  TRY(cosine_coefficients(&ghat, t, &c0, 53));
  double tolerance = 0; /* the grid is rounded to doubles, so the series' slope counts */
  for (size_t k = 0; k < n0; k++) {
    coefficients[k] = real_of(&ghat, k);
    tolerance += 2e-15 * (double)(k + 1) * fabs(coefficients[k]);
  }
  TRY(series_evaluate(&g, t, &ghat, &theta, 53));
  TRY(series_evaluate_doubles(sums, t, coefficients, n0, angles, n0));
  for (size_t j = 0; j < n0; j++)
    TRY(check(fabs(real_of(&g, j) - real_of(&c0, j)) + fabs(sums[j] - real_of(&c0, j)) <= tolerance,
              "the series misses a sample", (double)n0));
  return STATUS_OK;
}

/* A stencil holds its index, and its nodes come nearest first. */
static status stencil_of(int64_t n0, int64_t n, int64_t j) {
  stencil s;
  const int count = n0 < STENCIL_MAX_NODES ? (int)n0 : STENCIL_MAX_NODES;
  stencil_find(&s, n0, n, j, count);
  TRY(check(1 <= s.first && s.first <= j && j <= s.last && s.last <= n, "index outside",
            (double)j));
  const double place = (double)j * ((double)n0 + 1) / ((double)n + 1);
  double distance = 0;
  for (int i = 0; i < count; i++) {
    const double next = fabs((double)s.node[i] - place);
    TRY(check(s.node[i] >= 1 && s.node[i] <= n0 && next > distance - 1e-6, "bad node", (double)j));
    distance = next;
  }
  return STATUS_OK;
}

/* c_0 = theta / pi and no more, so eigenvalue j is j / (n + 1). */
static status interpolation(task *t, int alpha, size_t n0) {
  enum { ORDER = 255 };
  SCOPED(vec_clear) vec c = {0};
  SCOPED(vec_clear) vec precise = {0};
  TRY(vec_reset(&c, t, n0 * (size_t)(alpha + 1), 53));
  for (size_t j = 0; j < n0; j++)
    mpc_set_d(c.at[j * (size_t)(alpha + 1)], (double)(j + 1) / (double)(n0 + 1), MPC_RNDNN);
  double lambda[ORDER];
  double error[ORDER];
  const indices all = {ORDER, 1, 1, NULL};
  TRY(interpolate_eigenvalues(&(interpolated){.re = lambda}, t, &c, alpha, ORDER, &all, 53));
  TRY(interpolate_eigenvalues(&(interpolated){.precise = &precise, .error = error}, t, &c, alpha,
                              ORDER, &all, 100));
  for (size_t j = 0; j < ORDER; j++) {
    const double expected = (double)(j + 1) / (ORDER + 1);
    TRY(check(lambda[j] == expected && real_of(&precise, j) == expected && error[j] > 0,
              "wrong interpolation", alpha));
  }
  return STATUS_OK;
}

static status run(task *t) {
  for (int alpha = 0; alpha <= MAX_ALPHA; alpha += 5) {
    TRY(extrapolation(t, alpha));
    TRY(interpolation(t, alpha, 3));
    TRY(interpolation(t, alpha, 63));
  }
  for (size_t n0 = 1; n0 <= 40; n0++)
    TRY(round_trip(t, n0));
  const int64_t grids[] = {1, 2, 9, 100, STENCIL_MAX_GRID};
  const int64_t orders[] = {1, 2, 9, 100, 1001, MAX_ORDER - 1, MAX_ORDER};
  for (size_t g = 0; g < sizeof grids / sizeof *grids; g++)
    for (size_t o = 0; o < sizeof orders / sizeof *orders; o++)
      for (int64_t part = 0; part <= 64; part++)
        TRY(stencil_of(grids[g], orders[o], 1 + (orders[o] - 1) * part / 64));
  return STATUS_OK;
}

int main(void) {
  task t = {.threads = 2};
  const status result = run(&t);
  mpfr_free_cache();
  if (result != STATUS_OK)
    printf("failed: %s\n", t.message);
  return result != STATUS_OK;
}
