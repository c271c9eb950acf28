/* A small matrix for each route through the solver, and the calls that the gateways make. */
#ifndef MATRIXLESS_TEST_ROUTES_H
#define MATRIXLESS_TEST_ROUTES_H

#include "method/solver.h"

#include <complex.h>

enum { BAND_SIDE = 7 };

/* In ROUTES the entries are small Gaussian integers, so that the traces of powers are exact in
   doubles. */
typedef struct {
  double complex column[BAND_SIDE], row[BAND_SIDE];
} band;

extern const band TRIDIAGONAL, BILAPLACIAN, EXAMPLE4, NONMONOTONE, GRCAR, STAR;

typedef struct {
  const char *name;
  const char *method; /* that the solver must report */
  const band *band;
  int64_t n;
  bool real;
  bool interpolated; /* doubles must be, and n is too large for a quick answer in more bits */
} route;

extern const route ROUTES[];
extern const size_t ROUTE_COUNT;

/* In place of a precision: go through solver_doubles. */
enum { IN_DOUBLES = 0 };

typedef struct {
  const band *band;
  int64_t n;
  long bits;
  const indices *set;  /* or NULL for all */
  bool angles;         /* the perfect grid, in place of the eigenvalues */
  const matrix *a, *b; /* in place of the band, if a is not NULL */
} question;

status ask_solver(vec *out, report *how, task *t, question q);
status ask_spectral(vec *out, task *t, const band *b, const vec *theta, long bits);
status ask_arcs(vec *out, task *t, const band *b, long bits);

#endif
