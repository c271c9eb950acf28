/* All n eigenvalues of a banded Toeplitz matrix, accounted for without computing them. Most lie on
   stretches, where the phase equation names each one. The loose ones, near branch points and flat
   ends, are found singly on the determinant. All are distinct, so if their number is n, none is
   missed. Where the loose ones are too many for that, cuts.h completes it in parts. */
#ifndef MATRIXLESS_CENSUS_H
#define MATRIXLESS_CENSUS_H

#include "determinant/widom_dd.h"
#include "problem/problem.h"
#include "symbol/stretch.h"

/* On a stretch, the reach is so many bits under the spacing. The determinant is a sine of the
   phase, times a factor that grows by some e^c from one zero to the next. This allows for c up to
   about 100; beyond that the secant shortens its own reach. */
enum { CENSUS_REACH_BITS = 7 };

/* An eigenvalue mu of the standard form, as far as it is known. */
typedef struct {
  mpc_t mu;
  log2_size error;
  log2_size reach; /* as for secant_refine */
  unsigned on;     /* the mirrors that it lies on */
  int copies;      /* within the error */
} estimate;

#define ESTIMATE_LOCAL(name)                                                                       \
  SCOPED(estimate_clear) estimate name;                                                            \
  estimate_init(&(name))

void estimate_init(estimate *e);
void estimate_clear(estimate *e);
void estimate_copy(estimate *e, const estimate *from);

/* Zeroed at first. */
typedef struct {
  estimate *at;
  size_t count, capacity;
} estimate_list;

/* Appends the image of an estimate. */
status estimate_list_add(estimate_list *list, task *t, const estimate *e, unsigned image);
void estimate_list_clear(estimate_list *list);

/* The estimate that a point of a stretch gives. */
void estimate_from(estimate *e, const arc_point *p, const stretch *r, int64_t n);

/* Zeroed at first. It holds what lies on the positive side of the mirrors, or on them. */
typedef struct {
  const problem *problem;
  goal cluster; /* eigenvalues that agree to this are not told apart */
  arc_work works[TASK_MAX_THREADS];
  stretches stretches;
  estimate_list loose;
  int64_t total;     /* eigenvalues that are known, with their images */
  unsigned edition;  /* rises whenever those change */
  struct hunt *hunt; /* for more loose ones */
  evaluator quick;   /* see census_determinant */
  evaluator *determinant;
  double effort; /* spent on that, in values in double-doubles */
  widom_dd_work quick_work;
  bool degenerate;      /* samples show whole arcs that no stretch covers */
  const char *hardness; /* why it declined, for messages */
} census;

/* Declines unless the count comes to n with at most `most_loose` loose eigenvalues and that effort.
   It is then incomplete, but what it holds is right. */
status census_take(census *c, const problem *p, long bits, double most_loose, double effort);
void census_clear(census *c);

/* Why it, or the work on it, has declined. */
const char *census_hardness(const census *c);

static inline bool census_is_complete(const census *c) {
  return c->total == c->problem->n;
}

/* The determinant on the calling thread, for which the least precision means double-doubles. */
evaluator *census_determinant(census *c);

/* Whether the eigenvalues on the mirrors `on` have a distinct image under this set of mirrors. */
static inline bool census_has_image(const census *c, unsigned on, unsigned image) {
  return (image & ~c->stretches.mirrors) == 0 && (image & on) == 0;
}

/* The name of one eigenvalue. */
typedef struct {
  int stretch; /* or CENSUS_LOOSE */
  int64_t k;   /* on the stretch, or among the loose */
  int copy;    /* of a multiple eigenvalue */
  unsigned image;
} place;

enum { CENSUS_LOOSE = -1 };

/* Whether two places are images or copies of one another. */
static inline bool place_is_akin(place a, place b) {
  return a.stretch == b.stretch && a.k == b.k;
}

/* The eigenvalue before any reflection. The phase equation is solved to 2^-bits of the spacing. */
status census_estimate(estimate *e, census *c, place at, double bits, int thread);

/* Improves an estimate on the determinant until it meets the goal. */
status census_refine(estimate *e, const census *c, const goal *g, int thread);

#endif
