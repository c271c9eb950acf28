/* The methods. Each takes a solver that holds its request and problem, and fills in the rest; or
   declines, if the matrix does not meet its conditions. */
#ifndef MATRIXLESS_METHODS_H
#define MATRIXLESS_METHODS_H

#include "method/solver.h"

/* Offsets with a common divisor: the matrix is interleaved copies of two smaller ones. */
status interleaved_open(solver *s);

/* Triangular and tridiagonal matrices. */
status closed_open(solver *s);

/* Real coefficients whose limiting spectrum is one real interval, traced by one pair of roots. */
status phase_open(solver *s);

/* Any matrix that is so full, or a band so wide, that LAPACK beats determinants. */
status dense_open(solver *s);

/* solver_open, for what that leaves. */
status solver_open_without_dense(solver *s, const request *r);

/* Hermitian after a diagonal scaling. */
status hermitian_open(solver *s);

/* A complex multiple of one of the last two, with any diagonal. */
status turned_open(solver *s);

/* Any other narrow band of large order, along all arcs of its limiting spectrum. */
status arc_phase_open(solver *s);

/* Whether that would find only the loose eigenvalues near the wanted ones. */
bool arc_phase_cuts(const solver *s);

/* Within rounding of Hermitian, and of large order. */
status near_hermitian_open(solver *s);
bool near_hermitian_applies(const solver *s);

/* Any matrix of moderate order, all eigenvalues at once. Never declines. */
status general_open(solver *s);

enum {
  GENERAL_SMALL_ORDER = 64,  /* up to this order it proves its errors */
  GENERAL_QUICK_ORDER = 4096 /* on a narrow band, this order takes about a second */
};

/* The angles at which request.grid, if there is one, takes the eigenvalues. */
status grid_open(solver *s);

#endif
