/* mu -> det (T_n - mu) as a function, by whichever formula is cheaper. */
#ifndef MATRIXLESS_DETERMINANT_H
#define MATRIXLESS_DETERMINANT_H

#include "solver/schur.h"
#include "solver/widom.h"

/* One thread's evaluator. */
typedef struct {
  evaluator f;
  const symbol *symbol;
  int64_t n;
  widom_work widom;
  schur_work schur;
} determinant;

/* One evaluator for each thread. Zeroed at first. */
typedef struct {
  determinant *at;
  int count;
} determinants;

status determinants_init(determinants *d, task *t, const symbol *s, int64_t n);
void determinants_clear(determinants *d);

/* The thread's function, with no memory of what it evaluated before. */
evaluator *determinants_take(const determinants *d, int thread);

/* The most bits that any of them has used. */
mpfr_prec_t determinants_peak(const determinants *d);

/* Rough seconds for one evaluation; only for choosing between methods. */
double determinant_cost(const symbol *s, int64_t n, double bits);

#endif
