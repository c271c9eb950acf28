/* What the general and the Hermitian method know of a matrix. Each kind of matrix fills in one of
   these, for its standard form, whose eigenvalues are called mu. */
#ifndef MATRIXLESS_PROBLEM_H
#define MATRIXLESS_PROBLEM_H

#include "dense/problem.h"
#include "determinant/residue.h"
#include "symbol/symbol.h"

typedef struct problem problem;

typedef struct {
  /* The thread's own function mu -> prod (eigenvalue - mu) over the finite ones, with no memory of
     earlier points. A Hermitian problem may multiply it by a positive number. */
  evaluator *(*determinant)(const problem *p, int thread);
  /* Rough seconds for one value of it; only for choosing between methods. */
  double (*determinant_seconds)(const problem *p, double bits);
  /* A starting value for each finite eigenvalue, less the smallest ones if `points` is shorter.
     Poor ones cost time, never accuracy. */
  status (*starts)(const problem *p, vec *points);
  /* The exact characteristic polynomial, which the problem keeps. */
  status (*polynomial)(const problem *p, integer_polynomial *out);
  /* The exact matrices for the dense route, which the problem keeps. */
  status (*entries)(const problem *p, dense_problem *out);

  /* The next four serve a Hermitian problem only. */

  /* The number of eigenvalues under mu, from prec bits up. It may decline a point. */
  status (*count)(const problem *p, int thread, int64_t *under, mpc_srcptr mu, mpfr_prec_t prec);
  /* All eigenvalues in doubles, rising, each within *radius of the true one. It may decline. */
  status (*estimates)(const problem *p, double *values, double *radius);
  /* Rough seconds for that, or infinity where it would decline. */
  double (*estimates_seconds)(const problem *p);
  /* Intervals of mu, in order, over which the eigenvalues are a smooth function of their index.
   *count is the room for them, and then their number. NULL if none are known. */
  status (*smooth_ranges)(const problem *p, double (*ranges)[2], int *count);

  /* The most bits that a determinant or a count has used. */
  mpfr_prec_t (*peak)(const problem *p);
  void (*close)(void *self);
} problem_kind;

/* Zeroed at first. It needs problem_close even after a failure to open it. */
struct problem {
  const problem_kind *kind;
  void *self;
  task *task;
  int64_t n;
  int64_t infinite; /* how many of the n eigenvalues are, since B is singular */
  standard_form form;
  double bound;         /* on the moduli of the finite eigenvalues */
  bool hermitian;       /* at least after a diagonal scaling, and B is definite */
  const symbol *symbol; /* of a scalar Toeplitz matrix, for the methods that need one; else NULL */
  bool ill_conditioned; /* the dense route has failed, so LAPACK's values will be far off */
  const char *hardness; /* why no method gives single eigenvalues, for messages */
};

static inline evaluator *problem_determinant(const problem *p, int thread) {
  return p->kind->determinant(p, thread);
}

static inline void problem_close(problem *p) {
  if (p->self)
    p->kind->close(p->self);
  *p = (problem){0};
}

#endif
