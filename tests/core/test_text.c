/* The number parser gives exact values, and stays inside text that has no null byte. */
#include "base/bounds.h"
#include "number/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char *text;
  status outcome;
  const char *re, *im;
} CASES[] = {{"0.1", STATUS_OK, "1/10", "0"},
             {" +.5 ", STATUS_OK, "1/2", "0"},
             {"-12.50D-3", STATUS_OK, "-1/80", "0"},
             {"6/4 - 2.5e1/15j", STATUS_OK, "3/2", "-5/3"},
             {"-i/3+1e25", STATUS_OK, "10000000000000000000000000", "-1/3"},
             {"1e70000/1e70001", STATUS_OK, "1/10", "0"},
             {"\xEF\xBB\xBF\xE2\x88\x92"
              "1\xE2\x81\x84"
              "3\xC2\xA0",
              STATUS_OK, "-1/3", "0"},
             {"0.000e-99999999999999999999", STATUS_OK, "0", "0"},
             {.text = "", STATUS_INVALID},
             {.text = "1,5", STATUS_INVALID},
             {.text = "1/0.0", STATUS_INVALID},
             {.text = "Inf", STATUS_INVALID},
             {.text = "1+NaNi", STATUS_INVALID},
             {.text = "pi", STATUS_INVALID},
             {.text = "1e", STATUS_INVALID},
             {.text = "1\xE2\x88", STATUS_INVALID},
             {.text = "1\xF0", STATUS_INVALID},
             {.text = "1e20000", STATUS_TOO_LARGE},
             {.text = "1e-99999999999999999999", STATUS_TOO_LARGE},
             {.text = "1e99999999999/1e99999999998", STATUS_TOO_LARGE}};

static int failures;

static void check(bool condition, const char *what) {
  if (!condition) {
    printf("failed: %.60s\n", what);
    failures++;
  }
}

static bool equals(mpq_srcptr q, const char *text) {
  mpq_t expected;
  mpq_init(expected);
  const bool equal = mpq_set_str(expected, text, 10) == 0 && mpq_equal(q, expected);
  mpq_clear(expected);
  return equal;
}

/* Reads from a block of exactly the text's length, so that the sanitizer sees any overrun. */
static status read_prefix(exact *x, const char *text, size_t length) {
  task t = {0};
  char *block = malloc(length ? length : 1);
  if (!block)
    abort();
  memcpy(block, text, length);
  const status outcome = text_read_exact(x, &t, block, length, "X");
  free(block);
  return outcome;
}

static void test_longest(exact *x) {
  static char text[MAX_TEXT + 1];
  memset(text, '0', sizeof text);
  text[0] = '3';
  text[1] = '.';
  check(read_prefix(x, text, MAX_TEXT) == STATUS_OK && equals(x->re, "3"), "the longest text");
  check(read_prefix(x, text, MAX_TEXT + 1) == STATUS_TOO_LARGE, "one byte more");
}

/* The numbers next to 0 and to Inf have the longest exponents. */
static void test_extremes(mpfr_prec_t bits) {
  task t = {0};
  SCOPED(vec_clear) vec z = {0};
  char *text = malloc(text_size(text_digits(bits)));
  if (!text || vec_reset(&z, &t, 2, bits) != STATUS_OK)
    abort();
  mpfr_nextbelow(RE(z.at[0]));
  mpfr_set_inf(IM(z.at[0]), -1);
  mpfr_nextabove(IM(z.at[0]));
  text_write(text, z.at[0], text_digits(bits));
  check(text_read(z.at[1], &t, text, strlen(text), "X") == STATUS_OK &&
            mpc_cmp(z.at[0], z.at[1]) == 0,
        text);
  free(text);
}

int main(void) {
  SCOPED(exact_clear) exact x;
  exact_init(&x);
  for (size_t k = 0; k < sizeof CASES / sizeof *CASES; k++) {
    const char *text = CASES[k].text;
    for (size_t length = 0; length < strlen(text); length++)
      (void)read_prefix(&x, text, length); /* cut anywhere, for the sanitizer */
    const status outcome = read_prefix(&x, text, strlen(text));
    check(outcome == CASES[k].outcome &&
              (outcome != STATUS_OK || (equals(x.re, CASES[k].re) && equals(x.im, CASES[k].im))),
          text);
  }
  test_longest(&x);
  for (mpfr_prec_t bits = MIN_BITS; bits < 300; bits += 7)
    test_extremes(bits);
  mpfr_free_cache();
  return failures != 0;
}
