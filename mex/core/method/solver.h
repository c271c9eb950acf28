/* A solver gives the eigenvalues of one matrix by index. Each method fills in one of these. */
#ifndef MATRIXLESS_SOLVER_H
#define MATRIXLESS_SOLVER_H

#include "base/indices.h"
#include "matrix/matrix.h"
#include "problem/problem.h"
#include "symbol/spectral.h"

/* Bits computed beyond those of a result. */
enum { SOLVER_GUARD_BITS = 8 };

/* How the answer was reached; one is shared by all the solvers of a call. */
typedef struct {
  const char *method;
  bool interpolated;
  bool estimated;  /* some error is an estimate and not a proved bound */
  log2_size error; /* the largest relative error */
  mpfr_prec_t precision;
} report;

typedef struct {
  const matrix *a, *b; /* the problem A x = lambda B x; b is NULL for the identity */
  coefficients f;      /* in place of those, if a is NULL: a Toeplitz matrix */
  int64_t stride;      /* as for symbol_init */
  int64_t n;
  long bits;
  long fewer_bits; /* that may prove enough, or 0 */
  double count;    /* about how many eigenvalues will be asked for */
  bool crowded;    /* the nearly Hermitian method has failed */
  bool whole;      /* `real` must be known of the whole spectrum, not just of those */
  spectral *grid;  /* if not NULL, give the angles at which it takes the eigenvalues instead */
  task *task;
  report *report;
} request;

typedef struct {
  int64_t first, last;
} span;

enum { SOLVER_MAX_SPANS = 16 };

typedef struct solver solver;
struct solver {
  request request;
  problem problem;
  matrix ring;           /* of request.a, if the request named a Toeplitz matrix that is a ring */
  exact_vec column, row; /* of request.f, if the request named a matrix that is Toeplitz */
  void *state;
  /* out holds one number for each index, of the precision wanted. */
  status (*values)(solver *s, vec *out, const indices *set);
  /* A way to doubles that beats solver_doubles' own, or NULL. */
  status (*doubles)(solver *s, double *re, double *im, const indices *set);
  /* The indices of the `count` eigenvalues nearest to sigma, or furthest from it, the most wanted
     first. NULL if the method has no way of its own to them; it may decline. */
  status (*by_distance)(solver *s, double *found, size_t count, const exact *sigma, bool furthest);
  void (*close)(void *state);
  bool real; /* no value has an imaginary part */
  /* With those of the order n + 1, if that solver says so too: exactly where both are smooth, and
     elsewhere to within one place. */
  bool interlaces;
  bool straight; /* the values lie along one line, though it may not be horizontal */
  /* Where the value is a smooth function of the index, in order. */
  span smooth[SOLVER_MAX_SPANS];
  int spans;
};

/* Chooses a method and opens it. s starts zeroed, and needs solver_close even after a failure. */
status solver_open(solver *s, const request *r);
void solver_close(solver *s);

/* STATUS_NOT_REAL, naming the order, unless every eigenvalue is real. */
status solver_require_real(const solver *s);

/* Doubles, by interpolation where the solver is smooth. im is NULL if the solver is real. */
status solver_doubles(solver *s, double *re, double *im, const indices *set);

/* For the methods. */

/* What a value must meet to be stored in `out`. */
goal solver_goal(const solver *s, const vec *out);

/* Stores the eigenvalue that mu stands for, and reports its error. From any thread. */
void solver_store(const solver *s, mpc_ptr lambda, mpc_srcptr mu, log2_size error, const goal *g);

void solver_report(const solver *s, log2_size relative_error, mpfr_prec_t prec);

/* Adds a span after the last, unless it is empty or there is no room. */
void solver_mark_smooth(solver *s, int64_t first, int64_t last);

/* Whether real values mu give real eigenvalues. */
bool solver_shift_is_real(const solver *s);

#endif
