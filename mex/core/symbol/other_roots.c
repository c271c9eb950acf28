#include "symbol/other_roots.h"

#include "base/memory.h"
#include "zeros/poly.h"

#include <stdlib.h>
#include <string.h>

/* Roots further off in log modulus than this matter to no order. */
static const double FAR = 40;

status other_roots_open(other_roots *o, task *t, const symbol *s, bool conjugate) {
  if (o->at)
    return STATUS_OK;
  const size_t size = (size_t)s->degree + 1;
  o->count = s->degree - 2;
  o->sides = conjugate ? 1 : 2;
  TAKE(t, o->z, 2 * size); /* and then the coefficients */
  TAKE(t, o->errors, 3 * size);
  TAKE(t, o->at, size);
  return STATUS_OK;
}

void other_roots_clear(other_roots *o) {
  free(o->at);
  free(o->z);
  free(o->errors);
}

status other_roots_in_doubles(other_roots *o, task *t, const symbol *s, double complex mu,
                              const double complex pair[2], bool warm) {
  double complex *z = o->z;
  double complex *c = z + s->degree + 1;
  memcpy(c, s->approximate, ((size_t)s->degree + 1) * sizeof *c);
  c[s->p] = -mu;
  if (!warm) {
    poly_start(z, o->errors, c, s->degree);
    memmove(z + 2, z, (size_t)(s->p - 1) * sizeof *z);
  }
  /* A real polynomial's iteration cannot leave the real line. */
  for (int i = 2; i < s->degree && warm && o->sides == 1; i++)
    z[i] *= 1 + 0x1p-20 * I;
  z[0] = pair[0];
  z[1] = pair[1];
  TRY(poly_roots(z, o->errors, t, c, s->degree, 2));
  for (int i = 2; i < s->degree; i++) {
    other_root *root = &o->at[i - 2];
    root->number = i;
    root->inner = dc_norm(z[i]) < dc_norm(z[0]);
    root->error = o->errors[i] / sqrt(dc_norm(z[i]));
    for (int k = 0; k < o->sides; k++)
      root->from[k] = 1 - (root->inner ? z[i] * dc_inv(z[k]) : z[k] * dc_inv(z[i]));
  }
  return STATUS_OK;
}

static int nearest_root(const roots *r, mpc_srcptr z, int except, mpc_ptr tmp) {
  int nearest = -1;
  log2_size least = INFINITY;
  for (int i = 0; i < (int)r->z.count; i++) {
    cx_sub(tmp, r->z.at[i], z);
    if (i != except && (nearest < 0 || cx_mag(tmp) < least)) {
      least = cx_mag(tmp);
      nearest = i;
    }
  }
  return nearest;
}

void other_roots_from(other_roots *o, const roots *r, mpc_srcptr a, mpc_srcptr b) {
  CX_LOCAL(tmp, r->prec);
  cx_set_si(tmp, 0);
  mpc_srcptr pair[2] = {a, b};
  const int first = nearest_root(r, a, -1, tmp);
  const int second = nearest_root(r, b, first, tmp);
  other_root *root = o->at;
  for (int i = 0; i < (int)r->z.count; i++) {
    if (i == first || i == second)
      continue;
    root->number = i;
    root->inner = mpc_cmp_abs(r->z.at[i], a) < 0;
    root->error = exp2(r->facts[i].error - r->facts[i].size);
    for (int k = 0; k < o->sides; k++) {
      mpc_srcptr larger = root->inner ? pair[k] : r->z.at[i];
      cx_sub(tmp, larger, root->inner ? r->z.at[i] : pair[k]);
      root->from[k] = cx_get(tmp, cx_mag(larger)) * dc_inv(cx_get(larger, cx_mag(larger)));
    }
    root++;
  }
}

double other_root_gap(const other_roots *o, const other_root *root) {
  double excess = -1; /* of the squared ratio of the moduli over 1 */
  for (int k = 0; k < o->sides; k++)
    excess = fmax(excess, dc_norm(root->from[k]) - 2 * creal(root->from[k]));
  return -log1p(excess) / 2;
}

double other_roots_gap(const other_roots *o) {
  double gap = FAR;
  for (const other_root *root = o->at; root < o->at + o->count; root++)
    gap = fmin(gap, other_root_gap(o, root));
  return gap;
}

double complex other_roots_logarithm(const other_roots *o, int side) {
  double complex sum = 0;
  for (const other_root *root = o->at; root < o->at + o->count; root++) {
    const double complex from = root->from[side];
    const double complex term =
        __builtin_complex(o->sides == 1 ? 0 : log(dc_norm(from)) / 2, carg(from));
    sum += root->inner ? term : -term;
  }
  return sum;
}
