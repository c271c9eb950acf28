#include "dense/lapack.h"

#include "dense/fortran.h"

#ifdef __ELF__
int openblas_get_num_threads(void) __attribute__((weak));
void openblas_set_num_threads(int threads) __attribute__((weak));
#endif

enum { POLLED_COLUMNS = 256 };

/* OpenBLAS maps a buffer of its own for each caller, and tries for ever if it cannot. */
static const double BLAS_BYTES_PER_THREAD = 0x1p27;

/* Returns the number that OpenBLAS had. */
static int set_blas_threads(int threads) {
#ifdef __ELF__
  if (openblas_get_num_threads && openblas_set_num_threads) {
    const int before = openblas_get_num_threads();
    openblas_set_num_threads(threads);
    return before;
  }
#endif
  return threads;
}

bool lapack_sums_in_blocks(void) {
#ifdef __ELF__
  return openblas_get_num_threads != NULL;
#else
  return false;
#endif
}

status lapack_enter(int *threads, task *t) {
  if (memory_check(t, BLAS_BYTES_PER_THREAD * (task_threads(t) + 1)) != STATUS_OK)
    return STATUS_DECLINED;
  *threads = set_blas_threads(1);
  return STATUS_OK;
}

void lapack_leave(const int *threads) {
  if (*threads > 0)
    (void)set_blas_threads(*threads);
}

void lapack_multiply(block c, block a, bool adjoint, block b, double keep) {
  (c.parts == 1 ? dgemm_ : zgemm_)(adjoint ? "C" : "N", "N", SIZE(c.rows), SIZE(c.columns),
                                   SIZE(b.rows), NUMBER(1), a.at, SIZE(a.stride), b.at,
                                   SIZE(b.stride), NUMBER(keep), c.at, SIZE(c.stride), 1, 1);
}

status lapack_multiply_polled(block c, block a, bool adjoint, block b, const task *t) {
  for (size_t j = 0; j < c.columns; j += POLLED_COLUMNS) {
    TRY(task_poll(t));
    const size_t columns = c.columns - j < POLLED_COLUMNS ? c.columns - j : POLLED_COLUMNS;
    lapack_multiply(block_part(c, 0, j, c.rows, columns), a, adjoint,
                    block_part(b, 0, j, b.rows, columns), 0);
  }
  return STATUS_OK;
}

status lapack_invert(block a, task *t) {
  SCOPED(memory_release) integer *pivots = NULL;
  SCOPED(memory_release) double *work = NULL;
  const size_t size = WORK_PER_ROW * a.rows;
  TAKE(t, pivots, a.rows);
  TAKE(t, work, size * a.parts);
  count n = SIZE(a.rows);
  integer info = 0;
  (a.parts == 1 ? dgetrf_ : zgetrf_)(n, n, a.at, SIZE(a.stride), pivots, &info);
  TRY(task_poll(t));
  if (info == 0)
    (a.parts == 1 ? dgetri_ : zgetri_)(n, a.at, SIZE(a.stride), pivots, work, SIZE(size), &info);
  return outcome(info, a);
}

status lapack_solve_definite(double *b, block a, const task *t) {
  TRY(task_poll(t));
  integer info = 0;
  dposv_("L", SIZE(a.rows), SIZE(1), a.at, SIZE(a.stride), b, SIZE(a.rows), &info, 1);
  return outcome(info, (block){b, a.rows, 1, a.rows, 1});
}

status lapack_divide(block *a, block b, task *t) {
  SCOPED(block_clear) block inverse = {0};
  SCOPED(block_clear) block quotient = {0};
  TRY(block_take(&inverse, t, b.rows, b.rows, b.parts));
  TRY(block_take(&quotient, t, b.rows, b.rows, b.parts));
  block_copy(inverse, b);
  TRY(lapack_invert(inverse, t));
  TRY(lapack_multiply_polled(quotient, inverse, false, *a, t));
  block_move(a, &quotient);
  return STATUS_OK;
}

status lapack_balance(int *exponents, block a, task *t) {
  SCOPED(memory_release) double *scale = NULL;
  TAKE(t, scale, a.rows);
  integer range[2];
  integer info = 0;
  (a.parts == 1 ? dgebal_ : zgebal_)("S", SIZE(a.rows), a.at, SIZE(a.stride), &range[0], &range[1],
                                     scale, &info, 1);
  for (size_t i = 0; i < a.rows; i++)
    exponents[i] = ilogb(scale[i]);
  return outcome(info, a);
}

status lapack_hermitian(double complex *values, block a, block b, task *t) {
  const size_t square = b.at ? a.rows * a.rows : 0;
  const size_t size = 2 * square / a.parts + WORK_PER_ROW * a.rows + WORK_BESIDES;
  const size_t real_size = a.parts == 1 ? 0 : 2 * square + 5 * a.rows + 1;
  const size_t whole_size = 5 * a.rows + 3;
  if (size + real_size > INT32_MAX)
    return STATUS_DECLINED;
  SCOPED(memory_release) double *real = NULL;
  SCOPED(memory_release) integer *whole = NULL;
  TAKE(t, real, a.rows + real_size + size * a.parts);
  TAKE(t, whole, whole_size);
  double *real_work = real + a.rows;
  double *work = real_work + real_size;
  letter job = b.at ? "V" : "N";
  count n = SIZE(a.rows);
  count lda = SIZE(a.stride);
  integer info = 0;
  if (!b.at && a.parts == 1)
    dsyevd_(job, "L", n, a.at, lda, real, work, SIZE(size), whole, SIZE(whole_size), &info, 1, 1);
  else if (!b.at)
    zheevd_(job, "L", n, a.at, lda, real, work, SIZE(size), real_work, SIZE(real_size), whole,
            SIZE(whole_size), &info, 1, 1);
  else if (a.parts == 1)
    dsygvd_(&ONE, job, "L", n, a.at, lda, b.at, SIZE(b.stride), real, work, SIZE(size), whole,
            SIZE(whole_size), &info, 1, 1);
  else
    zhegvd_(&ONE, job, "L", n, a.at, lda, b.at, SIZE(b.stride), real, work, SIZE(size), real_work,
            SIZE(real_size), whole, SIZE(whole_size), &info, 1, 1);
  for (size_t i = 0; i < a.rows; i++)
    values[i] = real[i];
  return outcome(info, (block){real, a.rows, 1, a.rows, 1});
}

status lapack_hermitian_band(double *values, block a, block b, task *t) {
  SCOPED(memory_release) double *work = NULL;
  TAKE(t, work, 5 * a.columns);
  double *real_work = work + 2 * a.columns;
  count n = SIZE(a.columns);
  count band = SIZE(a.rows - 1);
  count lda = SIZE(a.stride);
  integer info = 0;
  if (!b.at && a.parts == 1)
    dsbev_("N", "L", n, band, a.at, lda, values, NULL, &ONE, work, &info, 1, 1);
  else if (!b.at)
    zhbev_("N", "L", n, band, a.at, lda, values, NULL, &ONE, work, real_work, &info, 1, 1);
  else if (a.parts == 1)
    dsbgv_("N", "L", n, band, band, a.at, lda, b.at, lda, values, NULL, &ONE, work, &info, 1, 1);
  else
    zhbgv_("N", "L", n, band, band, a.at, lda, b.at, lda, values, NULL, &ONE, work, real_work,
           &info, 1, 1);
  return outcome(info, (block){values, a.columns, 1, a.columns, 1});
}

status lapack_general(double complex *values, block vectors, block a, task *t) {
  TRY(outcome(0, a));
  const size_t size = WORK_PER_ROW * a.rows + WORK_BESIDES;
  SCOPED(memory_release) double *re = NULL;
  TAKE(t, re, 2 * a.rows + size * a.parts);
  double *im = re + a.rows;
  double *work = im + a.rows;
  letter job = vectors.at ? "V" : "N";
  count ldv = SIZE(vectors.at ? vectors.stride : 1);
  integer info = 0;
  if (a.parts == 1) {
    dgeev_("N", job, SIZE(a.rows), a.at, SIZE(a.stride), re, im, NULL, &ONE, vectors.at, ldv, work,
           SIZE(size), &info, 1, 1);
    for (size_t i = 0; i < a.rows; i++)
      values[i] = __builtin_complex(re[i], im[i]);
  } else {
    zgeev_("N", job, SIZE(a.rows), a.at, SIZE(a.stride), values, NULL, &ONE, vectors.at, ldv, work,
           SIZE(size), re, &info, 1, 1);
  }
  return outcome(info, vectors);
}
