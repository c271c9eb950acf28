#include "method/zero_list.h"

#include "base/memory.h"
#include "zeros/poly.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { DISTINCT_BITS = 8 }; /* two zeros differ if they are this far apart beyond their errors */

status zero_list_open(zero_list *list, const census *c) {
  list->census = c;
  return vec_reset(&list->near, c->problem->task, ZERO_LIST_NEAR, 2);
}

void zero_list_clear(zero_list *list) {
  for (size_t i = 0; i < list->count; i++) {
    estimate_clear(&list->at[i].estimate);
    mpfr_clear(list->sorted[i].projection);
  }
  free(list->at);
  free(list->sorted);
  vec_clear(&list->near);
}

static void project(mpfr_ptr projection, mpc_srcptr mu) {
  mpfr_mul_d(projection, IM(mu), IRREGULAR_INSIDE, NEAR);
  mpfr_add(projection, projection, RE(mu), NEAR);
}

static size_t listed_below(const zero_list *list, mpfr_srcptr projection) {
  size_t low = 0;
  for (size_t high = list->count; low < high;) {
    const size_t middle = low + (high - low) / 2;
    if (mpfr_less_p(list->sorted[middle].projection, projection))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

status zero_list_add(zero_list *list, const estimate *e) {
  task *t = list->census->problem->task;
  GROW(t, list->at, list->count, list->capacity);
  GROW(t, list->sorted, list->count, list->sorted_capacity);
  listing own = {.rounded = cx_get(e->mu, 0), .number = list->count};
  mpfr_init2(own.projection,
             cx_precision(fmax((double)cx_bits(e->mu), cx_mag(e->mu) - e->reach + DBL_MANT_DIG)));
  project(own.projection, e->mu);
  const size_t position = listed_below(list, own.projection);
  memmove(list->sorted + position + 1, list->sorted + position,
          (list->count - position) * sizeof *list->sorted);
  list->sorted[position] = own;
  zero *z = &list->at[list->count++];
  *z = (zero){.lag = 1, .step = INFINITY};
  estimate_init(&z->estimate);
  estimate_copy(&z->estimate, e);
  return STATUS_OK;
}

bool zero_list_gather(zero_list *list, mpc_srcptr x, log2_size radius) {
  CX_LOCAL(image_of_x, 2);
  CX_LOCAL(ends, cx_precision(fmin(cx_mag(x) - radius + 8, 2.0 * (double)cx_bits(x))));
  MPFR_DECL_INIT(width, 2);
  mpfr_set_si_2exp(
      width, 1, (long)fmax(fmin(radius, 64), fmax(cx_mag(x), -0x1p20) - (double)cx_bits(ends)) + 3,
      NEAR);
  list->nears = 0;
  for (unsigned image = 0; image <= MIRROR_BOTH; image++) {
    if (!census_has_image(list->census, 0, image))
      continue;
    cx_copy(image_of_x, x);
    mirror_reflect(image_of_x, image);
    project(RE(ends), image_of_x);
    mpfr_add(IM(ends), RE(ends), width, MPFR_RNDU);
    mpfr_sub(RE(ends), RE(ends), width, MPFR_RNDD);
    /* The strip may hold thousands, and doubles rule out most. */
    const double complex rounded = cx_get(image_of_x, 0);
    const double far = 1.001 * exp2(radius) + 4 * DBL_EPSILON * dc_bulk(rounded);
    const size_t end = listed_below(list, IM(ends));
    for (size_t i = listed_below(list, RE(ends)); i < end; i++) {
      if (dc_norm(list->sorted[i].rounded - rounded) > far * far + DBL_MIN)
        continue;
      const estimate *e = &list->at[list->sorted[i].number].estimate;
      if (!census_has_image(list->census, e->on, image) || cx_distance(e->mu, image_of_x) > radius)
        continue;
      for (int copy = 0; copy < e->copies; copy++) {
        if (list->nears == ZERO_LIST_NEAR)
          return false;
        cx_copy(list->near.at[list->nears], e->mu);
        mirror_reflect(list->near.at[list->nears], image);
        list->numbers[list->nears++] = list->sorted[i].number;
      }
    }
  }
  return true;
}

void zero_list_gather_nearest(zero_list *list, mpc_srcptr x, log2_size radius) {
  while (!zero_list_gather(list, x, radius))
    radius--;
}

bool zero_list_admits(zero_list *list, estimate *e, log2_size radius) {
  zero_list_gather_nearest(list, e->mu, radius);
  for (size_t k = 0; k < list->nears; k++)
    if (cx_distance(e->mu, list->near.at[k]) <
        fmax(e->error, list->at[list->numbers[k]].estimate.error) + DISTINCT_BITS)
      return false;
  for (size_t k = 0; k < list->nears; k++) {
    estimate *known = &list->at[list->numbers[k]].estimate;
    const log2_size clear = cx_distance(e->mu, list->near.at[k]) - 1;
    known->reach = fmin(known->reach, clear);
    e->reach = fmin(e->reach, clear);
  }
  return true;
}
