/* Let J reverse a vector. J T is symmetric, so the vectors x_k = T^k x_0 give two moments each:
   x_0' J T^(i+j) x_0 = x_i' J x_j. The shortest recurrence of the moments divides the
   characteristic polynomial, and is that polynomial if its degree is n.

   D. H. Wiedemann, Solving sparse linear equations over finite fields, IEEE Trans. Inform. Theory
   32 (1986), 54-62. J. L. Massey, Shift-register synthesis and BCH decoding, ibid. 15 (1969),
   122-127. */
#include "determinant/krylov_modular.h"

#include "base/memory.h"
#include "number/cx.h"

#include <string.h>

/* A digit of the band is at most 2^15, and an entry of a vector under 2^30. So a double holds the
   sum of 2^8 products, and a 64-bit integer that of 2^17. */
enum { RADIX = 1 << 16, TERMS_IN_DOUBLES = 1 << 8, LONGEST = 1 << 17, ROWS = 32 };

typedef struct {
  residue_band band;
  modulus m;
  double *digits[2]; /* of the band: the low ones, and the high ones */
  int planes;        /* 1 if no high digit is set */
  double *x;         /* the vector, with ROWS zeros before and after it */
} product;

static int64_t centered(uint32_t x, modulus m) {
  return x > m.prime / 2 ? (int64_t)x - m.prime : x;
}

static void split_band(product *w) {
  w->planes = 1;
  for (int k = 0; k <= w->band.p + w->band.q; k++) {
    const int64_t entry = centered(w->band.a[k], w->m);
    const int64_t high = (entry + (entry < 0 ? -RADIX : RADIX) / 2) / RADIX;
    w->digits[0][k] = (double)(entry - high * RADIX);
    w->digits[1][k] = (double)high;
    w->planes = high != 0 ? 2 : w->planes;
  }
}

/* sums[l] += the sum over k < count of a[k] x[k + l] */
SIMD_CLONES static void add_products(int64_t *sums, const double *a, const double *x, int count) {
  double lanes[ROWS] = {0};
  for (int k = 0; k < count; k++) {
#pragma GCC unroll 32
    for (int l = 0; l < ROWS; l++)
      lanes[l] += a[k] * x[k + l];
  }
  for (int l = 0; l < ROWS; l++)
    sums[l] += (int64_t)lanes[l];
}

static void multiply(uint32_t *y, const product *w, const uint32_t *x) {
  const residue_band b = w->band;
  const int64_t prime = w->m.prime;
  for (int i = 0; i < b.n; i++)
    w->x[i] = (double)centered(x[i], w->m);
  for (int i = 0; i < b.n; i += ROWS) {
    int64_t sums[2][ROWS] = {{0}};
    const int first = b.p < i + ROWS ? -b.p : 1 - i - ROWS;
    const int end = b.q < b.n - i ? b.q + 1 : b.n - i;
    for (int plane = 0; plane < w->planes; plane++)
      for (int k = first; k < end; k += TERMS_IN_DOUBLES)
        add_products(sums[plane], w->digits[plane] + b.p + k, w->x + i + k,
                     end - k < TERMS_IN_DOUBLES ? end - k : TERMS_IN_DOUBLES);
    for (int l = 0; l < ROWS && i + l < b.n; l++) {
      const int64_t rest = (sums[0][l] + sums[1][l] % prime * RADIX) % prime;
      y[i + l] = (uint32_t)(rest < 0 ? rest + prime : rest);
    }
  }
}

/* x' J y */
static uint32_t reversed_product(const uint32_t *x, const uint32_t *y, int count, modulus m) {
  uint64_t sum = 0;
  for (int i = 0; i < count; i++)
    sum += mod_reduce((uint64_t)x[i] * y[count - 1 - i], m);
  return mod_lift((uint32_t)(sum % m.prime), m);
}

static status find_moments(uint32_t *moments, task *t, residue_band b, modulus m) {
  const size_t n = (size_t)b.n;
  const size_t diagonals = (size_t)b.p + (size_t)b.q + 1;
  SCOPED(memory_release) double *room = NULL;
  SCOPED(memory_release) uint32_t *vectors = NULL;
  TAKE(t, room, 2 * (diagonals + ROWS) + n);
  TAKE(t, vectors, 2 * n);
  product w = {b, m, {room, room + diagonals}, 0, room + 2 * diagonals + ROWS};
  split_band(&w);
  for (size_t i = 0; i < n; i++)
    vectors[i] = (uint32_t)(scatter(i) * (m.prime - 1));
  for (size_t k = 0; k < n; k++) {
    TRY(task_poll(t));
    const uint32_t *x = vectors + k % 2 * n;
    uint32_t *next = vectors + (k + 1) % 2 * n;
    multiply(next, &w, x);
    moments[2 * k] = reversed_product(x, x, b.n, m);
    moments[2 * k + 1] = reversed_product(x, next, b.n, m);
  }
  return STATUS_OK;
}

/* Berlekamp and Massey's algorithm. `rule` is the shortest recurrence of the moments so far, and
   `former` the one before it last grew, which then missed by 1 / `inverse`, `age` moments ago. */
static status find_recurrence(uint32_t *c, task *t, const uint32_t *moments, int n, modulus m) {
  const size_t room = (size_t)n + 1;
  SCOPED(memory_release) uint32_t *rule = NULL;
  TAKE(t, rule, 3 * room);
  uint32_t *former = rule + room;
  uint32_t *kept = former + room;
  rule[0] = former[0] = 1;
  uint32_t inverse = 1;
  int degree = 0;
  for (int k = 0, age = 1; k < 2 * n; k++, age++) {
    TRY(task_poll(t));
    const uint32_t miss = reversed_product(rule, moments + k - degree, degree + 1, m);
    if (miss == 0)
      continue;
    memcpy(kept, rule, room * sizeof *rule);
    mod_subtract_multiple(rule + age, former, n + 1 - age, mod_lift(mod_mul(miss, inverse, m), m),
                          m);
    if (2 * degree <= k) {
      memcpy(former, kept, room * sizeof *rule);
      degree = k + 1 - degree;
      inverse = mod_inv(miss, m);
      age = 0;
    }
  }
  for (int k = 0; k <= n; k++)
    c[k] = rule[n - k];
  return degree == n ? STATUS_OK : STATUS_DECLINED;
}

status krylov_polynomial(uint32_t *c, task *t, residue_band band, modulus m) {
  if (band.n >= LONGEST)
    return STATUS_DECLINED;
  SCOPED(memory_release) uint32_t *moments = NULL;
  TAKE(t, moments, 2 * (size_t)band.n);
  TRY(find_moments(moments, t, band, m));
  return find_recurrence(c, t, moments, band.n, m);
}
