/* The polynomial from products with a vector, against that of the full matrix. */
#include "base/memory.h"
#include "determinant/full_modular.h"
#include "determinant/krylov_modular.h"
#include "number/cx.h"
#include "require.h"

#include <stdio.h>
#include <stdlib.h>

/* With `largest`, the entries have the largest digits and one sign. */
static status check_band(task *t, int n, int p, int q, bool largest) {
  const modulus m = modulus_below(MODULUS_START);
  const size_t order = (size_t)n;
  SCOPED(memory_release) uint32_t *a = NULL;
  SCOPED(memory_release) uint32_t *rows = NULL;
  SCOPED(memory_release) uint32_t *c = NULL;
  TAKE(t, a, 2 * order);
  TAKE(t, rows, order * order);
  TAKE(t, c, 2 * (order + 1));
  for (int k = 0; k <= p + q; k++)
    a[k] = largest ? (m.prime / 2 & ~0x8000U) - (uint32_t)(64 * scatter((uint64_t)k))
                   : (uint32_t)(scatter(~(uint64_t)k) * (m.prime - 1));
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      rows[i * n + j] = j - i >= -p && j - i <= q ? a[p + j - i] : 0;
  TRY(full_polynomial(c, rows, order, t, m));
  TRY(krylov_polynomial(c + n + 1, t, (residue_band){a, p, q, n}, m));
  for (int k = 0; k <= n; k++)
    REQUIRE(t, c[k] == c[n + 1 + k], "coefficient %d for n = %d, p = %d, q = %d", k, n, p, q);
  return STATUS_OK;
}

static status check_all(task *t) {
  static const int ORDERS[] = {2, 31, 32, 33, 290};
  for (size_t k = 0; k < sizeof ORDERS / sizeof *ORDERS; k++) {
    const int n = ORDERS[k];
    TRY(check_band(t, n, n - 1, n - 1, true));
    TRY(check_band(t, n, n - 1, 1, false));
    TRY(check_band(t, n, n / 3, n - 1, false));
  }
  static const uint32_t ONES[] = {1, 1, 1, 1, 1};
  uint32_t c[4];
  REQUIRE(t,
          krylov_polynomial(c, t, (residue_band){ONES, 2, 2, 3}, modulus_below(MODULUS_START)) ==
              STATUS_DECLINED,
          "a double eigenvalue with two vectors was not declined");
  return STATUS_OK;
}

int main(void) {
  task t = {.threads = 1};
  const status result = check_all(&t);
  if (result != STATUS_OK)
    printf("status %d, %s\n", (int)result, t.message);
  return result == STATUS_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
