/* The squared norm off the diagonal is the sum of w_ij = |a_ij|^2 exp (x_j - x_i), which is convex
   in x. Its gradient is the column sums of w less the row sums, and its Hessian is the Laplacian of
   the graph with the weights w_ij + w_ji. Newton's method takes about ten steps. */
#include "dense/balance.h"

#include "dense/lapack.h"

enum { MAX_STEPS = 40, MAX_HALVINGS = 24 };

/* Links under this share of an average row are left as they are. Without that the blocks of a
   reducible matrix would drift apart for ever. */
static const double NEGLIGIBLE_LINK = 0x1p-32;

/* exp of anything less is negligible, and slow to underflow. */
static const double LEAST_LOGARITHM = -200;

typedef struct {
  task *task;
  block logarithms; /* of |a_ij|^2, with minus infinity on the diagonal */
  block weights;
  double *x, *step, *trial;
} descent;

static void descent_clear(descent *d) {
  block_clear(&d->logarithms);
  block_clear(&d->weights);
  free(d->x);
}

/* Sets the weights at the trial point, and their sum. */
static status weigh(double *sum, const descent *d) {
  *sum = 0;
  for (size_t j = 0; j < d->weights.columns; j++) {
    TRY(task_poll(d->task));
    for (size_t i = 0; i < d->weights.rows; i++) {
      const double logarithm = *block_at(d->logarithms, i, j) + d->trial[j] - d->trial[i];
      *sum += *block_at(d->weights, i, j) = logarithm > LEAST_LOGARITHM ? exp(logarithm) : 0;
    }
  }
  return STATUS_OK;
}

/* The Hessian takes the place of the lower triangle of the weights. */
static status find_step(const descent *d, double sum) {
  const block w = d->weights;
  for (size_t j = 0; j < w.rows; j++) {
    d->step[j] = 0;
    *block_at(w, j, j) = NEGLIGIBLE_LINK * sum / (double)w.rows;
  }
  for (size_t j = 0; j < w.rows; j++) {
    for (size_t i = j + 1; i < w.rows; i++) {
      const double down = *block_at(w, i, j);
      const double up = *block_at(w, j, i);
      d->step[i] += down - up;
      d->step[j] -= down - up;
      *block_at(w, i, i) += down + up;
      *block_at(w, j, j) += down + up;
      *block_at(w, i, j) = -(down + up);
    }
  }
  return lapack_solve_definite(d->step, w, d->task);
}

/* Halves the step until it lowers the sum, and declines if none does. */
static status take_step(const descent *d, double *sum) {
  const size_t n = d->weights.rows;
  for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
    for (size_t i = 0; i < n; i++)
      d->trial[i] = d->x[i] + ldexp(d->step[i], -halvings);
    double lowered = 0;
    TRY(weigh(&lowered, d));
    if (lowered < *sum) {
      *sum = lowered;
      memcpy(d->x, d->trial, n * sizeof *d->x);
      return STATUS_OK;
    }
  }
  return STATUS_DECLINED;
}

status balance_find(double *exponents, task *t, block a) {
  const size_t n = a.rows;
  SCOPED(descent_clear) descent d = {.task = t};
  TRY(block_take(&d.logarithms, t, n, n, 1));
  TRY(block_take(&d.weights, t, n, n, 1));
  TAKE(t, d.x, 3 * n);
  d.step = d.x + n;
  d.trial = d.step + n;
  for (size_t j = 0; j < n; j++) {
    TRY(task_poll(t));
    for (size_t i = 0; i < n; i++)
      *block_at(d.logarithms, i, j) = i == j ? -INFINITY : 2 * log(cabs(block_get(a, i, j)));
  }
  double sum = 0;
  status result = weigh(&sum, &d);
  for (int steps = 0; steps < MAX_STEPS && result == STATUS_OK; steps++) {
    result = find_step(&d, sum);
    if (result != STATUS_OK || balance_spread(d.step, n) < 1)
      break;
    result = take_step(&d, &sum);
  }
  for (size_t i = 0; i < n; i++)
    exponents[i] = d.x[i] / log(4);
  return result == STATUS_DECLINED ? STATUS_OK : result;
}

double balance_spread(const double *exponents, size_t n) {
  double low = INFINITY;
  double high = -INFINITY;
  for (size_t i = 0; i < n; i++) {
    low = fmin(low, exponents[i]);
    high = fmax(high, exponents[i]);
  }
  return high - low;
}
