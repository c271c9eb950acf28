/* Arrays of multiprecision complex numbers. */
#ifndef MATRIXLESS_VEC_H
#define MATRIXLESS_VEC_H

#include "base/task.h"

#include <stdint.h>

#include <mpc.h>

#define RE(z) mpc_realref(z)
#define IM(z) mpc_imagref(z)

/* A zeroed vec is empty. Its elements are ordinary MPC numbers. */
typedef struct {
  mpc_t *at;
  size_t count;
  size_t capacity;
  mpfr_prec_t reserved; /* the precision that memory has been checked for */
} vec;

/* Makes v hold `count` zeros of the given precision, reusing its memory. Checks the precision and
   the memory first. */
status vec_reset(vec *v, task *t, size_t count, mpfr_prec_t prec);

void vec_clear(vec *v);

/* Whether every imaginary part is zero. */
bool vec_is_real(const vec *v);

#endif
