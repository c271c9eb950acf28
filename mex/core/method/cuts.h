/* Settling the cells of an ordering that are wanted. They are halved until they lack few
   eigenvalues, and then searched. */
#ifndef MATRIXLESS_CUTS_H
#define MATRIXLESS_CUTS_H

#include "method/ordering.h"

/* Settles the cells that hold these indices, or the eigenvalues of these estimates. It may
   decline, and then the census says why. */
status cuts_settle(ordering *o, const indices *set);
status cuts_settle_around(ordering *o, const estimate_list *points);

/* Finds all that a census lacks, and declines once so many are loose. Contours serve only to locate
   those that the search passes by. */
status cuts_complete(census *c, double most_loose);

#endif
