#include "number/function.h"

#include "base/bounds.h"

#include <math.h>
#include <string.h>

/* To round correctly, MPC raises its precision until it sees the smallest term that matters, in one
   call that cannot be interrupted. These bounds on exponents keep that call short. */
enum {
  MAX_SPREAD = 8192,             /* on top of the precision */
  MAX_ANGLE_EXPONENT = MAX_BITS, /* reducing an angle takes this many bits of pi */
  GUARD_BITS = 64
};

typedef enum {
  NEEDS_NOTHING,
  NEEDS_BALANCE,   /* the two parts of a complex argument are within the spread of each other */
  NEEDS_MODERATION /* each is within the spread of 1 */
} need;

struct function {
  const char *name;
  /* The real kernel serves real arguments from `low` to `high`; both 0 stands for all of them. */
  int (*real)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  int (*general)(mpc_ptr, mpc_srcptr, mpc_rnd_t);
  int (*real2)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
  int (*general2)(mpc_ptr, mpc_srcptr, mpc_srcptr, mpc_rnd_t);
  double low, high;
  need need;
  bool periodic; /* the real kernel takes an angle */
  bool partwise; /* the real kernel serves each part of a complex argument */
};

static bool is_real(mpc_srcptr z) {
  return mpfr_zero_p(IM(z));
}

static mpfr_prec_t precision(mpc_srcptr z) {
  return mpfr_get_prec(RE(z));
}

static int real_sign(mpfr_ptr r, mpfr_srcptr x, mpfr_rnd_t mode) {
  return mpfr_nan_p(x) ? mpfr_set(r, x, mode) : mpfr_set_si(r, mpfr_sgn(x), mode);
}

/* The distance from |x| to the next number up. */
static int real_spacing(mpfr_ptr r, mpfr_srcptr x, mpfr_rnd_t mode) {
  if (mpfr_regular_p(x))
    return mpfr_set_ui_2exp(r, 1, mpfr_get_exp(x) - mpfr_get_prec(x), MPFR_RNDU);
  if (mpfr_zero_p(x))
    return mpfr_set_ui_2exp(r, 1, mpfr_get_emin() - 1, mode);
  mpfr_set_nan(r);
  return 0;
}

/* For a tiny quotient that happens to be exact, MPFR would compute on until its cube shows. */
static int real_atan2(mpfr_ptr r, mpfr_srcptr y, mpfr_srcptr x, mpfr_rnd_t mode) {
  if (mpfr_regular_p(x) && mpfr_regular_p(y) && mpfr_sgn(x) > 0 &&
      mpfr_get_exp(x) - mpfr_get_exp(y) > mpfr_get_prec(r) + GUARD_BITS)
    return mpfr_div(r, y, x, mode);
  return mpfr_atan2(r, y, x, mode);
}

static int general_real(mpc_ptr r, mpc_srcptr z, mpc_rnd_t mode) {
  return mpc_set_fr(r, RE(z), mode);
}

static int general_imag(mpc_ptr r, mpc_srcptr z, mpc_rnd_t mode) {
  return mpc_set_fr(r, IM(z), mode);
}

static int general_abs(mpc_ptr r, mpc_srcptr z, mpc_rnd_t mode) {
  return mpc_abs(RE(r), z, MPC_RND_RE(mode));
}

static int general_arg(mpc_ptr r, mpc_srcptr z, mpc_rnd_t mode) {
  return real_atan2(RE(r), IM(z), RE(z), MPC_RND_RE(mode));
}

static int general_sign(mpc_ptr r, mpc_srcptr z, mpc_rnd_t mode) {
  mpfr_t modulus;
  mpfr_init2(modulus, precision(r) + GUARD_BITS);
  mpc_abs(modulus, z, MPFR_RNDN);
  const int inexact = mpc_div_fr(r, z, modulus, mode);
  mpfr_clear(modulus);
  return inexact;
}

static int general_log2(mpc_ptr r, mpc_srcptr z, mpc_rnd_t mode) {
  mpc_t natural;
  mpfr_t log_two;
  mpc_init2(natural, precision(r) + GUARD_BITS);
  mpfr_init2(log_two, precision(natural));
  mpc_log(natural, z, MPC_RNDNN);
  mpfr_const_log2(log_two, MPFR_RNDN);
  const int inexact = mpc_div_fr(r, natural, log_two, mode);
  mpfr_clear(log_two);
  mpc_clear(natural);
  return inexact;
}

/* On the real axis past 1, Octave takes asin and acos from the other side of the cut than C. */
static int cross_cut(mpc_ptr r, mpc_srcptr z, mpc_rnd_t mode) {
  return is_real(z) && mpfr_sgn(RE(z)) > 0 ? mpc_conj(r, r, mode) : 0;
}

static int general_asin(mpc_ptr r, mpc_srcptr z, mpc_rnd_t mode) {
  mpc_asin(r, z, mode);
  return cross_cut(r, z, mode);
}

static int general_acos(mpc_ptr r, mpc_srcptr z, mpc_rnd_t mode) {
  mpc_acos(r, z, mode);
  return cross_cut(r, z, mode);
}

/* A real factor scales each part, so that Inf does not meet a zero imaginary part. */
static int general_mul(mpc_ptr r, mpc_srcptr x, mpc_srcptr y, mpc_rnd_t mode) {
  if (is_real(x))
    return mpc_mul_fr(r, y, RE(x), mode);
  return is_real(y) ? mpc_mul_fr(r, x, RE(y), mode) : mpc_mul(r, x, y, mode);
}

static int general_div(mpc_ptr r, mpc_srcptr x, mpc_srcptr y, mpc_rnd_t mode) {
  return is_real(y) ? mpc_div_fr(r, x, RE(y), mode) : mpc_div(r, x, y, mode);
}

static int general_complex(mpc_ptr r, mpc_srcptr x, mpc_srcptr y, mpc_rnd_t mode) {
  return mpc_set_fr_fr(r, RE(x), RE(y), mode);
}

static const function FUNCTIONS[] = {
    {.name = "uplus", .general = mpc_set},
    {.name = "uminus", .general = mpc_neg},
    {.name = "conj", .general = mpc_conj},
    {.name = "real", .general = general_real},
    {.name = "imag", .general = general_imag},
    {.name = "abs", .general = general_abs},
    {.name = "arg", .general = general_arg},
    {"sign", real_sign, .general = general_sign},
    {"eps", .real = real_spacing},
    {"floor", mpfr_rint_floor, .partwise = true},
    {"ceil", mpfr_rint_ceil, .partwise = true},
    {"round", mpfr_rint_round, .partwise = true},
    {"fix", mpfr_rint_trunc, .partwise = true},
    {"sqrt", mpfr_sqrt, mpc_sqrt, .high = INFINITY, .need = NEEDS_BALANCE},
    {"cbrt", .real = mpfr_cbrt},
    {"exp", mpfr_exp, mpc_exp, .need = NEEDS_MODERATION},
    {"expm1", .real = mpfr_expm1},
    {"log", mpfr_log, mpc_log, .high = INFINITY, .need = NEEDS_BALANCE},
    {"log2", mpfr_log2, general_log2, .high = INFINITY, .need = NEEDS_BALANCE},
    {"log10", mpfr_log10, mpc_log10, .high = INFINITY, .need = NEEDS_BALANCE},
    {"log1p", mpfr_log1p, .low = -1, .high = INFINITY},
    {"sin", mpfr_sin, mpc_sin, .need = NEEDS_MODERATION, .periodic = true},
    {"cos", mpfr_cos, mpc_cos, .need = NEEDS_MODERATION, .periodic = true},
    {"tan", mpfr_tan, mpc_tan, .need = NEEDS_MODERATION, .periodic = true},
    {"sinh", mpfr_sinh, mpc_sinh, .need = NEEDS_MODERATION},
    {"cosh", mpfr_cosh, mpc_cosh, .need = NEEDS_MODERATION},
    {"tanh", mpfr_tanh, mpc_tanh, .need = NEEDS_MODERATION},
    {"asin", mpfr_asin, general_asin, .low = -1, .high = 1, .need = NEEDS_MODERATION},
    {"acos", mpfr_acos, general_acos, .low = -1, .high = 1, .need = NEEDS_MODERATION},
    {"atan", mpfr_atan, mpc_atan, .need = NEEDS_MODERATION},
    {"asinh", mpfr_asinh, mpc_asinh, .need = NEEDS_MODERATION},
    {"acosh", mpfr_acosh, mpc_acosh, .low = 1, .high = INFINITY, .need = NEEDS_MODERATION},
    {"atanh", mpfr_atanh, mpc_atanh, .low = -1, .high = 1, .need = NEEDS_MODERATION},
    {"plus", .real2 = mpfr_add, .general2 = mpc_add},
    {"minus", .real2 = mpfr_sub, .general2 = mpc_sub},
    {"times", .real2 = mpfr_mul, .general2 = general_mul},
    {"rdivide", .real2 = mpfr_div, .general2 = general_div, .need = NEEDS_BALANCE},
    {"power", .real2 = mpfr_pow, .general2 = mpc_pow, .high = INFINITY, .need = NEEDS_MODERATION},
    {"atan2", .real2 = real_atan2},
    {"hypot", .real2 = mpfr_hypot},
    {"complex", .general2 = general_complex}};

const function *function_find(const char *name, int arguments) {
  for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++) {
    const function *f = &FUNCTIONS[i];
    if (strcmp(name, f->name) == 0 && arguments == (f->real2 || f->general2 ? 2 : 1))
      return f;
  }
  return NULL;
}

bool function_widens(const function *f) {
  return f->low < f->high || f->general2 == general_complex;
}

/* A negative base has real powers if the exponent is whole. NaN compares equal, and stays real. */
static bool stays_real(const function *f, mpc_srcptr x, mpc_srcptr y) {
  if (!(f->real || f->real2) || !is_real(x) || (y && !is_real(y)))
    return false;
  if (f->low == f->high || (y && (mpfr_integer_p(RE(y)) || !mpfr_number_p(RE(y)))))
    return true;
  return mpfr_cmp_d(RE(x), f->low) >= 0 && mpfr_cmp_d(RE(x), f->high) <= 0;
}

static double exponent(mpfr_srcptr x) {
  return mpfr_regular_p(x) ? (double)mpfr_get_exp(x) : NAN;
}

static bool meets(need what, mpc_srcptr z, double spread) {
  if (what == NEEDS_BALANCE)
    return !(fabs(exponent(RE(z)) - exponent(IM(z))) > spread);
  return what == NEEDS_NOTHING ||
         !(fabs(exponent(RE(z))) > spread || fabs(exponent(IM(z))) > spread);
}

static status apply_general(mpc_ptr result, task *t, const function *f, mpc_srcptr x,
                            mpc_srcptr y) {
  if (!f->general && !f->general2)
    return TASK_FAIL(t, STATUS_INVALID,
                     "the arguments and the value must be real; use exp, log or powers for complex "
                     "numbers");
  const double spread = (double)precision(result) + MAX_SPREAD;
  if (!meets(f->need, x, spread) || (y && !meets(f->need, y, spread)))
    return TASK_FAIL(t, STATUS_TOO_LARGE,
                     "in complex arithmetic the real and imaginary parts must be 0 or within a "
                     "factor of 2^%.0f of %s; scale them, or drop the negligible one",
                     spread, f->need == NEEDS_BALANCE ? "each other" : "1");
  if (y)
    f->general2(result, x, y, MPC_RNDNN);
  else
    f->general(result, x, MPC_RNDNN);
  return STATUS_OK;
}

status function_apply(mpc_ptr result, task *t, const function *f, mpc_srcptr x, mpc_srcptr y) {
  mpfr_set_zero(IM(result), 1);
  if (f->partwise)
    f->real(IM(result), IM(x), MPFR_RNDN);
  else if (!stays_real(f, x, y))
    return apply_general(result, t, f, x, y);
  if (f->periodic && exponent(RE(x)) > MAX_ANGLE_EXPONENT)
    return TASK_FAIL(t, STATUS_TOO_LARGE, "an angle must be under 2^%d; reduce it first",
                     MAX_ANGLE_EXPONENT);
  if (y)
    f->real2(RE(result), RE(x), RE(y), MPFR_RNDN);
  else
    f->real(RE(result), RE(x), MPFR_RNDN);
  return STATUS_OK;
}

void function_polar(mpc_ptr result, mpc_srcptr z) {
  mpc_abs(RE(result), z, MPFR_RNDN);
  real_atan2(IM(result), IM(z), RE(z), MPFR_RNDN);
  if (is_real(z))
    mpfr_abs(IM(result), IM(result), MPFR_RNDN);
}
