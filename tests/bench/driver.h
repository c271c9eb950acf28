/* What the peers' drivers share. Each takes numbers as arguments, and prints the seconds that its
   solver took, then "real imaginary" for each eigenvalue. */
#ifndef MATRIXLESS_BENCH_DRIVER_H
#define MATRIXLESS_BENCH_DRIVER_H

#include <stdio.h>
#include <stdlib.h>

static inline _Noreturn void driver_fail(const char *reason) {
  (void)fprintf(stderr, "%s\n", reason);
  exit(EXIT_FAILURE);
}

static inline double driver_number(const char *text) {
  char *end;
  const double value = strtod(text, &end);
  if (end == text || *end != '\0')
    driver_fail("an argument is not a number");
  return value;
}

#endif
