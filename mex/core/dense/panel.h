/* Some of the eigenvectors in fixed point, with the operations that improve them. */
#ifndef MATRIXLESS_PANEL_H
#define MATRIXLESS_PANEL_H

#include "dense/families.h"

/* The norms of the factors in a residual stay under this. */
static const double PANEL_NORM = 1.5;

enum {
  PANEL_LEAST_GAIN = 4,    /* bits in a step, or an iteration has stalled */
  PANEL_LONGEST_STEP = -8, /* log2; a longer one is past what first order describes */
  PANEL_UNDERFLOW = -120   /* log2; the columns share one exponent, and so much under it is lost */
};

/* What all panels of a pass share. The caller sets the first three and zeroes the rest. */
typedef struct {
  task *task;
  const basis *basis;
  const families *families;
  fixed a, b; /* b has no numbers for the identity */
} panel_pencil;

status panel_pencil_load(panel_pencil *p, const source *s, fixed_format f);
void panel_pencil_clear(panel_pencil *p);

/* Zeroed at first. It may be started again and again, and keeps its memory. */
typedef struct {
  const panel_pencil *pencil;
  const size_t *members; /* whole families, in their order */
  size_t count;
  basis_range rows; /* of z that are formed */
  fixed x, residual, bx;
  block z, step; /* the residuals in the basis, and the steps that they call for */
  long exponent; /* of both */
  block rounded;
  double complex *coordinates; /* scratch for one column */
  fixed_work products;
  bool shared; /* products run on all threads */
} panel;

/* Starts from LAPACK's vectors. Only with `moving` is there room for steps. */
status panel_start(panel *p, const panel_pencil *pencil, const size_t *members, size_t count,
                   bool moving);
void panel_clear(panel *p);

/* For an orthonormal basis, and without steps: forms only the coordinates along the members and
   their neighbours. The norm of a residual bounds its others. */
void panel_narrow(panel *p);

/* The squared norm of column k of the residuals, in the units of z. */
double panel_squared_residual(const panel *p, size_t k);

/* Sets the residuals to A x, and *bx to B x. The caller completes them with panel_subtract. */
status panel_multiply(fixed *bx, panel *p);

/* Takes bx theta from the residuals from column k on. */
status panel_subtract(panel *p, size_t k, fixed bx, fixed theta);

/* Sets z from the residuals, and clears the steps. */
status panel_resolve(panel *p);

/* Sets the coordinates from column k of z. */
void panel_read(const panel *p, size_t k);

/* Turns those into the step of that vector, and returns its squared norm. Lowers *gap to the
   distance from its eigenvalue to the nearest of another cluster. */
double panel_find_step(double *gap, const panel *p, size_t k);

status panel_take_steps(const panel *p);

#endif
