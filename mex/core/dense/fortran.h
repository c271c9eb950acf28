/* The routines of LAPACK and the BLAS that are used. */
#ifndef MATRIXLESS_FORTRAN_H
#define MATRIXLESS_FORTRAN_H

#include "dense/block.h"

#include <stdint.h>

#ifndef LAPACK_INT
#define LAPACK_INT int32_t
#endif
typedef LAPACK_INT integer;

/* Fortran takes every argument by its address, and then the length of each character argument. A
   complex number is passed as two doubles. */
typedef const integer *count;
typedef const char *letter;

typedef void gemm(letter, letter, count m, count n, count k, const double *alpha, const double *a,
                  count lda, const double *b, count ldb, const double *beta, double *c, count ldc,
                  size_t, size_t);
typedef void gemv(letter, count m, count n, const double *alpha, const double *a, count lda,
                  const double *x, count, const double *beta, double *y, count, size_t);
typedef void hemv(letter, count n, const double *alpha, const double *a, count lda, const double *x,
                  count, const double *beta, double *y, count, size_t);
typedef void larfg(count n, double *first, double *rest, count, double *factor);
gemv dgemv_, zgemv_;
hemv dsymv_, zhemv_;
larfg dlarfg_, zlarfg_;
typedef void getrf(count m, count n, double *a, count lda, integer *pivots, integer *info);
typedef void getri(count n, double *a, count lda, const integer *pivots, double *work, count size,
                   integer *info);
typedef void gebal(letter, count n, double *a, count lda, integer *low, integer *high,
                   double *scale, integer *info, size_t);
gemm dgemm_, zgemm_;
getrf dgetrf_, zgetrf_;
getri dgetri_, zgetri_;
gebal dgebal_, zgebal_;

void dposv_(letter, count n, count sides, double *a, count lda, double *b, count ldb, integer *info,
            size_t);
void dsyevd_(letter, letter, count n, double *a, count lda, double *values, double *work, count,
             integer *whole_work, count, integer *info, size_t, size_t);
void zheevd_(letter, letter, count n, double *a, count lda, double *values, double *work, count,
             double *real_work, count, integer *whole_work, count, integer *info, size_t, size_t);
typedef void hetrd(letter, count n, double *a, count lda, double *diagonal, double *links,
                   double *factors, double *work, count, integer *info, size_t);
typedef void larft(letter, letter, count rows, count k, double *v, count ldv, const double *factors,
                   double *triangle, count ldt, size_t, size_t);
typedef void larfb(letter, letter, letter, letter, count rows, count columns, count k,
                   const double *v, count ldv, const double *triangle, count ldt, double *c,
                   count ldc, double *work, count, size_t, size_t, size_t, size_t);
hetrd dsytrd_, zhetrd_;
larft dlarft_, zlarft_;
larfb dlarfb_, zlarfb_;
void dstedc_(letter, count n, double *diagonal, double *links, double *vectors, count ldv,
             double *work, count, integer *whole_work, count, integer *info, size_t);
void dlaed2_(integer *kept, count n, count cut, double *values, double *vectors, count ldv,
             integer *order, double *link, double *z, double *poles, double *weights,
             double *packed, integer *, integer *rows, integer *, integer *kinds, integer *info);
void dlaed4_(count n, count i, const double *poles, const double *weights, double *distances,
             const double *link, double *value, integer *info);
void dsygvd_(count type, letter, letter, count n, double *a, count lda, double *b, count ldb,
             double *values, double *work, count, integer *whole_work, count, integer *info, size_t,
             size_t);
void zhegvd_(count type, letter, letter, count n, double *a, count lda, double *b, count ldb,
             double *values, double *work, count, double *real_work, count, integer *whole_work,
             count, integer *info, size_t, size_t);
void dsbev_(letter, letter, count n, count band, double *a, count lda, double *values,
            double *vectors, count ldv, double *work, integer *info, size_t, size_t);
void zhbev_(letter, letter, count n, count band, double *a, count lda, double *values,
            double *vectors, count ldv, double *work, double *real_work, integer *info, size_t,
            size_t);
void dsbgv_(letter, letter, count n, count band, count, double *a, count lda, double *b, count ldb,
            double *values, double *vectors, count ldv, double *work, integer *info, size_t,
            size_t);
void zhbgv_(letter, letter, count n, count band, count, double *a, count lda, double *b, count ldb,
            double *values, double *vectors, count ldv, double *work, double *real_work,
            integer *info, size_t, size_t);
void dgeev_(letter, letter, count n, double *a, count lda, double *re, double *im, double *left,
            count, double *right, count, double *work, count, integer *info, size_t, size_t);
void zgeev_(letter, letter, count n, double *a, count lda, double complex *values, double *left,
            count, double *right, count, double *work, count, double *real_work, integer *info,
            size_t, size_t);

static const integer ONE = 1;

/* The address of a size, as LAPACK's integer. */
#define SIZE(x) (&(integer){(integer)(x)})

/* The address of a real number, for a routine that may read it as a complex one. */
#define NUMBER(x) ((const double[2]){(x), 0})

/* Blocked routines run at full speed with this much workspace for each row, and some more. */
enum { WORK_PER_ROW = 160, WORK_BESIDES = 8192 };

static inline status outcome(integer info, block result) {
  return info == 0 && isfinite(block_squares(result)) ? STATUS_OK : STATUS_DECLINED;
}

#endif
