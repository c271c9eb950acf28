/* A libFuzzer target for the number parser; run.sh builds and runs it. Beyond what the sanitizers
   see, it checks that the two readers agree and that what is written reads back. */
#include "number/text.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
  if (!condition)
    abort();
}

static bool same(mpfr_srcptr x, mpfr_srcptr y) {
  return mpfr_equal_p(x, y) || (mpfr_nan_p(x) && mpfr_nan_p(y));
}

/* A refusal has one of two codes, and a reason in printable ASCII. */
static void check_outcome(status code, const task *t) {
  require(code == STATUS_OK || code == STATUS_INVALID || code == STATUS_TOO_LARGE);
  require(code == STATUS_OK || t->message[0] != 0);
  for (const char *c = t->message; *c; c++)
    require(*c >= ' ' && *c <= '~');
}

static void check_round_trip(mpc_ptr scratch, mpc_srcptr z) {
  task t = {0};
  const int digits = text_digits(mpc_get_prec(z));
  char *text = malloc(text_size(digits));
  require(text != NULL);
  text_write(text, z, digits);
  require(text_read(scratch, &t, text, strlen(text), "X") == STATUS_OK);
  require(same(RE(scratch), RE(z)) && same(IM(scratch), IM(z)));
  free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const mpfr_prec_t PRECISIONS[] = {2, 24, 53, 64, 257};
  SCOPED(vec_clear) vec z = {0};
  SCOPED(exact_clear) exact q;
  exact_init(&q);
  task first = {0};
  task second = {0};
  require(vec_reset(&z, &first, 2, PRECISIONS[size % (sizeof PRECISIONS / sizeof *PRECISIONS)]) ==
          STATUS_OK);

  const status rounded = text_read(z.at[0], &first, (const char *)data, size, "X");
  const status exactly = text_read_exact(&q, &second, (const char *)data, size, "X");
  check_outcome(rounded, &first);
  check_outcome(exactly, &second);
  if (exactly == STATUS_OK) {
    require(rounded == STATUS_OK);
    exact_round(z.at[1], &q);
    require(mpc_cmp(z.at[0], z.at[1]) == 0);
  }
  if (rounded == STATUS_OK)
    check_round_trip(z.at[1], z.at[0]);
  return 0;
}
