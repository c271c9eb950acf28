/* Vector instructions, chosen when the program loads. */
#ifndef MATRIXLESS_SIMD_H
#define MATRIXLESS_SIMD_H

#include <stdlib.h> /* defines __GLIBC__, whose loader makes the choice */

/* Marks a static function whose loops should be compiled once for each instruction set. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
#define SIMD_CLONES __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define SIMD_CLONES
#endif

/* Marks a helper of such a function, which must be compiled with it. */
#define SIMD_INLINE static inline __attribute__((always_inline))

/* Sums keep this many partial results, whatever the registers hold, so the bits never vary. */
enum { SIMD_LANES = 8 };

#endif
