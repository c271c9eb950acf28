/* arb BITS F(1-N) ... F0 ... F(N-1): Arb's dense QR on the real Toeplitz matrix (F(i-j)). */
#include "driver.h"

#include <acb_mat.h>
#include <omp.h>

int main(int argc, char **argv) {
  if (argc < 3 || argc % 2 == 0)
    driver_fail("usage: arb BITS F(1-N) ... F0 ... F(N-1)");
  const slong bits = (slong)driver_number(argv[1]), n = (argc - 1) / 2;
  acb_mat_t T;
  acb_mat_init(T, n, n);
  for (slong i = 0; i < n; i++)
    for (slong j = 0; j < n; j++)
      acb_set_d(acb_mat_entry(T, i, j), driver_number(argv[n + 1 + i - j]));
  acb_ptr lambda = _acb_vec_init(n);

  flint_set_num_threads(omp_get_max_threads());
  const double started = omp_get_wtime();
  const int converged = acb_mat_approx_eig_qr(lambda, NULL, NULL, T, NULL, 0, bits);
  printf("%.9f\n", omp_get_wtime() - started);
  if (!converged)
    driver_fail("acb_mat_approx_eig_qr did not converge");
  for (slong i = 0; i < n; i++) {
    arf_printd(arb_midref(acb_realref(lambda + i)), bits / 3);
    printf(" ");
    arf_printd(arb_midref(acb_imagref(lambda + i)), bits / 3);
    printf("\n");
  }
  _acb_vec_clear(lambda, n);
  acb_mat_clear(T);
  flint_cleanup_master();
  return EXIT_SUCCESS;
}
