/* The dense route: all eigenvalues of a pencil that is held in full. */
#ifndef MATRIXLESS_DENSE_H
#define MATRIXLESS_DENSE_H

#include "dense/part.h"

/* v comes with its goal. Values are left unfinished where the route cannot serve
   them, or not within the budget. Declines if LAPACK's vectors are of no use, or if memory is
   short. */
status dense_eigenvalues(estimates *v, task *t, const dense_problem *p, dense_budget budget);

/* The same for a pencil with a singular B, as the reciprocals of those with A and B exchanged. Some
   may be infinite. Declines unless all are finished. */
status dense_reciprocals(estimates *v, task *t, const dense_problem *p, dense_budget budget);

/* Such a pencil is read off. */
bool dense_is_triangular(const dense_problem *p);

/* Rough seconds for any other, if the eigenvalues are well conditioned and of like size. */
double dense_seconds(const dense_problem *p, long bits);

/* The least of those for any matrix of the order n. */
double dense_least_seconds(int64_t n);

#endif
