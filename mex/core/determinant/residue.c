#include "determinant/residue.h"

#include "base/memory.h"

uint32_t residue_of(const exact *x, modulus m) {
  const uint32_t re = (uint32_t)mpz_fdiv_ui(mpq_numref(x->re), m.prime);
  const uint32_t im = (uint32_t)mpz_fdiv_ui(mpq_numref(x->im), m.prime);
  return (re + mod_mul(im, m.unit, m)) % m.prime;
}

status residue_polynomial(uint32_t *c, task *t, const integer_polynomial *b, modulus m) {
  const status result = b->expand ? b->expand(b->self, c, t, m) : STATUS_DECLINED;
  if (result != STATUS_DECLINED)
    return result;
  TRY(b->evaluate(b->self, c, b->degree + 1, t, m));
  return mod_interpolate(c, t, b->degree, RESIDUE_FIRST_POINT, m);
}

status residue_degree(int *degree, task *t, const integer_polynomial *b) {
  SCOPED(memory_release) uint32_t *c = NULL;
  TAKE(t, c, (size_t)b->degree + 1);
  *degree = -1;
  for (uint32_t bound = MODULUS_START, seen = 0; *degree < b->degree && seen < RESIDUE_WITNESSES;) {
    const modulus m = modulus_below(bound);
    bound = m.prime;
    const status result = residue_polynomial(c, t, b, m);
    if (result == STATUS_DECLINED)
      continue;
    TRY(result);
    for (int k = *degree + 1; k <= b->degree; k++)
      *degree = c[k] != 0 ? k : *degree;
    seen++;
  }
  return STATUS_OK;
}

status residue_is_real(bool *real, task *t, const integer_polynomial *b) {
  *real = true;
  for (uint32_t bound = MODULUS_START, agreed = 0;
       !b->real && *real && agreed < RESIDUE_WITNESSES;) {
    modulus m = modulus_below(bound);
    bound = m.prime;
    uint32_t values[2][RESIDUE_LANES];
    status result = b->evaluate(b->self, values[0], RESIDUE_LANES, t, m);
    m.unit = m.prime - m.unit;
    if (result == STATUS_OK)
      result = b->evaluate(b->self, values[1], RESIDUE_LANES, t, m);
    if (result == STATUS_DECLINED)
      continue;
    TRY(result);
    /* The conjugate polynomial must be a multiple of this one. */
    for (int l = 0; l < RESIDUE_LANES; l++)
      *real =
          *real && mod_mul(values[0][l], values[1][0], m) == mod_mul(values[1][l], values[0][0], m);
    agreed++;
  }
  return STATUS_OK;
}
