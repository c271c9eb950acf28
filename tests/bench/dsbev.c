/* dsbev N F0 F1 ...: LAPACK's dsbev on a symmetric band Toeplitz matrix. */
#include "driver.h"

#include <omp.h>
#include <stdint.h>

void dsbev_(const char *jobz, const char *uplo, const LAPACK_INT *n, const LAPACK_INT *kd,
            double *ab, const LAPACK_INT *ldab, double *w, double *z, const LAPACK_INT *ldz,
            double *work, LAPACK_INT *info, size_t jobz_length, size_t uplo_length);

int main(int argc, char **argv) {
  if (argc < 3)
    driver_fail("usage: dsbev N F0 F1 ...");
  const size_t n = (size_t)driver_number(argv[1]), rows = (size_t)argc - 2;
  double *band = malloc((rows + 4) * n * sizeof *band);
  if (!band)
    driver_fail("out of memory");
  double *lambda = band + rows * n, *work = lambda + n;
  for (size_t i = 0; i < rows * n; i++)
    band[i] = driver_number(argv[2 + i % rows]);

  const LAPACK_INT order = (LAPACK_INT)n, ldab = (LAPACK_INT)rows, kd = ldab - 1, ldz = 1;
  LAPACK_INT info;
  const double started = omp_get_wtime();
  dsbev_("N", "L", &order, &kd, band, &ldab, lambda, NULL, &ldz, work, &info, 1, 1);
  printf("%.9f\n", omp_get_wtime() - started);
  if (info != 0)
    driver_fail("dsbev did not converge");
  for (size_t i = 0; i < n; i++)
    printf("%.17g 0\n", lambda[i]);
  free(band);
  return EXIT_SUCCESS;
}
