/* The factors are found modulo many primes, and lifted by Chinese remainders. Each is given the
   leading coefficient of the whole polynomial, which by Gauss's lemma makes its own coefficients
   Gaussian integers, and their roots bound those. A prime can merge roots but never split them, so
   only the primes that show the most distinct roots are used. */
#include "determinant/charpoly.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
  PRIMES_AT_ONCE = 64, /* in one parallel loop; more would only take memory */
  HASTY_PRIMES = 8,    /* the same where each may be the last */
  PRIME_BITS = 30,     /* that each prime adds to the modulus, at least */
  MARGIN_BITS = 40     /* over the coefficients' bound, so that a wrong lift shows by its size */
};

/* Empirical seconds for one coefficient and one prime: for each earlier prime, and in any case. */
static const double LIFT_SECONDS = 5e-10;
static const double OVERHEAD_SECONDS = 1e-7;

/* The polynomial modulo one prime, with i taken to one root of -1. */
typedef struct {
  modulus m;
  bool usable;
  int zeros, distinct;
  int kept; /* of the distinct roots, those whose factors are wanted */
  /* The factors as mod_squarefree leaves them, and a 1, all times the leading coefficient. */
  uint32_t *c;
  int *degrees; /* by multiplicity */
} image;

typedef struct {
  const integer_polynomial *polynomial;
  task *task;
  image *images;
  size_t count;
  bool squarefree; /* the polynomial is known to have no multiple root other than 0 */
  int zeros;       /* the multiplicity of 0 is then at most this */
  bool repeated_only;
} batch;

static status batch_init(batch *w, size_t count) {
  const size_t size = (size_t)w->polynomial->degree + 1;
  TAKE(w->task, w->images, count);
  for (; w->count < count;) {
    image *m = &w->images[w->count++];
    TAKE(w->task, m->c, size);
    TAKE(w->task, m->degrees, size);
  }
  return STATUS_OK;
}

static void batch_clear(batch *w) {
  for (size_t k = 0; k < w->count; k++) {
    free(w->images[k].c);
    free(w->images[k].degrees);
  }
  free(w->images);
}

static void scale_image(const image *m, int last, uint32_t multiplier) {
  for (int k = 0; k <= last && multiplier != 1; k++)
    m->c[k] = mod_mul(m->c[k], multiplier, m->m);
}

static status find_image(void *context, size_t item, int thread) {
  (void)thread;
  const batch *w = context;
  image *m = &w->images[item];
  const int n = w->polynomial->degree;
  const status result = residue_polynomial(m->c, w->task, w->polynomial, m->m);
  m->usable = result == STATUS_OK && m->c[n] != 0;
  if (!m->usable)
    return result == STATUS_DECLINED ? STATUS_OK : result;
  const uint32_t leading = m->c[n];
  scale_image(m, n, mod_inv(leading, m->m));
  for (m->zeros = 0; m->c[m->zeros] == 0;)
    m->zeros++;
  const int degree = n - m->zeros;
  memmove(m->c, m->c + m->zeros, ((size_t)degree + 1) * sizeof *m->c);
  memset(m->degrees, 0, ((size_t)n + 1) * sizeof *m->degrees);
  m->degrees[0] = degree;
  if (degree > 0 && !(w->squarefree && m->zeros == w->zeros))
    TRY(mod_squarefree(m->c, m->degrees, w->task, degree, m->m));
  m->distinct = 0;
  for (int k = 0; k < n; k++)
    m->distinct += m->degrees[k];
  const int left_out = w->repeated_only ? m->degrees[0] : 0;
  m->kept = m->distinct - left_out;
  m->degrees[0] -= left_out;
  memmove(m->c, m->c + left_out, (size_t)m->kept * sizeof *m->c);
  m->c[m->kept] = 1;
  scale_image(m, m->kept, leading);
  return STATUS_OK;
}

/* Fills the first `count` images with new primes, each with both roots of -1 if `paired`. */
static status next_images(batch *w, size_t count, bool paired, uint32_t *bound) {
  for (size_t k = 0; k < count; k++) {
    modulus *m = &w->images[k].m;
    if (paired && k % 2 == 1) {
      *m = w->images[k - 1].m;
      m->unit = m->prime - m->unit;
    } else {
      *m = modulus_below(*bound);
      *bound = m->prime;
    }
  }
  return task_for(w->task, NULL, count, find_image, w);
}

/* More distinct roots away from 0, and then a lower multiplicity there, is nearer the truth. */
static bool is_better(const image *a, const image *b) {
  return a->usable && (!b->usable || a->distinct > b->distinct ||
                       (a->distinct == b->distinct && a->zeros < b->zeros));
}

status charpoly_probe(multiplicities *found, task *t, const integer_polynomial *b) {
  SCOPED(batch_clear) batch w = {.polynomial = b, .task = t};
  TRY(batch_init(&w, 2));
  uint32_t bound = MODULUS_START;
  const image *best = w.images;
  while (!best->usable) {
    TRY(next_images(&w, 2, false, &bound));
    best = &w.images[is_better(&w.images[1], &w.images[0])];
  }
  *found = (multiplicities){best->zeros, b->degree - best->zeros - best->degrees[0],
                            best->distinct - best->degrees[0], b->degree};
  while (found->highest > 1 && best->degrees[found->highest - 1] == 0)
    found->highest--;
  return STATUS_OK;
}

double charpoly_cost(const integer_polynomial *b) {
  const double n = b->degree;
  const double primes = b->coefficients / PRIME_BITS + 2;
  return (b->real ? 1 : 2) * primes * n * (b->seconds + LIFT_SECONDS * primes + OVERHEAD_SECONDS);
}

/* Coefficients modulo the product of the primes so far; the last number is that product. */
typedef struct {
  exact_vec c;
  image pattern; /* its degrees are owned here */
  int idle;      /* primes in a row that have changed nothing */
} lift;

static void lift_clear(lift *l) {
  exact_vec_clear(&l->c);
  free(l->pattern.degrees);
}

static mpz_ptr lift_modulus(const lift *l) {
  return mpq_numref(l->c.at[l->c.count - 1].re);
}

static status lift_restart(lift *l, task *t, const image *m, int n) {
  int *degrees = l->pattern.degrees;
  l->pattern = *m;
  l->pattern.degrees = memcpy(degrees, m->degrees, ((size_t)n + 1) * sizeof *degrees);
  TRY(exact_vec_reset(&l->c, t, (size_t)m->kept + 2));
  mpz_set_ui(lift_modulus(l), 1);
  return STATUS_OK;
}

static bool matches(const image *m, const image *pattern, int n) {
  return m->usable && m->zeros == pattern->zeros && m->distinct == pattern->distinct &&
         memcmp(m->degrees, pattern->degrees, (size_t)n * sizeof *m->degrees) == 0;
}

/* Keeps x in the symmetric range, and tells whether it has changed. */
static bool lift_number(mpz_ptr x, uint32_t residue, mpz_srcptr product, uint32_t inverse,
                        modulus m) {
  const uint32_t digit =
      mod_mul(mod_sub(residue, (uint32_t)mpz_fdiv_ui(x, m.prime), m), inverse, m);
  if (digit > m.prime / 2)
    mpz_submul_ui(x, product, m.prime - digit);
  else
    mpz_addmul_ui(x, product, digit);
  return digit != 0;
}

/* u and v are x + y unit and x - y unit, or one image of a real polynomial twice. */
static void lift_prime(lift *l, const image *u, const image *v) {
  const modulus m = u->m;
  mpz_ptr product = lift_modulus(l);
  const uint32_t inverse = mod_inv((uint32_t)mpz_fdiv_ui(product, m.prime), m);
  const uint32_t half = (m.prime + 1) / 2;
  bool changed = false;
  for (int k = 0; k <= u->kept; k++) {
    const uint32_t turned = mod_mul(mod_sub(u->c[k], v->c[k], m), half, m); /* y unit */
    changed |=
        lift_number(mpq_numref(l->c.at[k].re), mod_sub(u->c[k], turned, m), product, inverse, m);
    if (u != v)
      changed |= lift_number(mpq_numref(l->c.at[k].im), mod_mul(turned, m.prime - m.unit, m),
                             product, inverse, m);
  }
  l->idle = changed ? 0 : l->idle + 1;
  mpz_mul_ui(product, product, m.prime);
}

static void set_whole(mpc_ptr z, const exact *x) {
  const size_t re = mpz_sizeinbase(mpq_numref(x->re), 2);
  const size_t im = mpz_sizeinbase(mpq_numref(x->im), 2);
  mpc_set_prec(z, (mpfr_prec_t)(re > im ? re : im) + 1);
  mpc_set_z_z(z, mpq_numref(x->re), mpq_numref(x->im), MPC_RNDNN);
}

/* Also sets *bits to the size of the factors' product. While that is under the modulus, the product
   is the characteristic polynomial itself and not merely congruent to it. If the polynomial is not
   monic, or factors are left out, there is no such proof, and *bits is the size of the largest
   factor. */
static status store_factors(charpoly *x, double *bits, task *t, const lift *l, int n,
                            bool provable) {
  const exact *c = l->c.at;
  const exact *leading = c + l->pattern.kept;
  TAKE(t, x->at, (size_t)n);
  x->zeros = l->pattern.zeros;
  x->real = true;
  *bits = 0;
  for (int k = 0; k < n; k++) {
    const int degree = l->pattern.degrees[k];
    if (degree == 0)
      continue;
    factor *f = &x->at[x->count++];
    f->multiplicity = k + 1;
    TRY(vec_reset(&f->c, t, (size_t)degree + 1, 2));
    for (int i = 0; i <= degree; i++)
      set_whole(f->c.at[i], i < degree ? c++ : leading);
    TRY(factor_measure(f, t));
    log2_size sum = -INFINITY;
    for (int i = 0; i <= degree; i++)
      sum = log2_sum(sum, f->size[i]);
    *bits = provable ? *bits + sum * f->multiplicity : fmax(*bits, sum);
    x->real = x->real && vec_is_real(&f->c);
  }
  return STATUS_OK;
}

/* `size` bounds the coefficients that are wanted. */
static status lift_factors(charpoly *x, task *t, const integer_polynomial *b, log2_size size,
                           bool repeated_only, bool hasty) {
  const bool provable = b->monic && !repeated_only && !hasty;
  charpoly_clear(x);
  const int n = b->degree;
  const size_t each = b->real ? 1 : 2;
  const double needed = size + MARGIN_BITS;
  TRY(memory_check(t, needed * n));
  SCOPED(batch_clear) batch w = {.polynomial = b, .task = t, .repeated_only = repeated_only};
  SCOPED(lift_clear) lift l = {0};
  TRY(batch_init(&w, PRIMES_AT_ONCE));
  TAKE(t, l.pattern.degrees, (size_t)n + 1);
  uint32_t bound = MODULUS_START;
  for (double have = 0; have < needed && !(hasty && l.idle >= RESIDUE_WITNESSES);) {
    task_report(t, "exact polynomial", have / needed);
    const double primes = have == 0 ? 2 : ceil((needed - have) / PRIME_BITS);
    const size_t count = (size_t)fmin(primes * (double)each, hasty ? HASTY_PRIMES : PRIMES_AT_ONCE);
    TRY(next_images(&w, count, each == 2, &bound));
    for (const image *m = w.images; m < w.images + count; m += each) {
      TRY(task_poll(t));
      if (is_better(m, &l.pattern))
        TRY(lift_restart(&l, t, m, n));
      if (!matches(m, &l.pattern, n) || !matches(m + each - 1, &l.pattern, n))
        continue;
      lift_prime(&l, m, m + each - 1);
      have = (double)mpz_sizeinbase(lift_modulus(&l), 2) - 1;
    }
    w.zeros = l.pattern.zeros;
    w.squarefree = l.pattern.usable && l.pattern.distinct + w.zeros == n;
  }
  double bits = 0;
  TRY(store_factors(x, &bits, t, &l, n, provable));
  if (bits > needed - (provable ? 2 : MARGIN_BITS - 1))
    return TASK_FAIL(t, STATUS_NO_CONVERGENCE,
                     "the factors of the characteristic polynomial disagree");
  TRY(vec_reset(&x->constants, t, 1, 2));
  set_whole(x->constants.at[0], b->denominator);
  cx_shift(x->constants.at[0], -(double)mpz_scan1(mpq_denref(b->denominator->re), 0));
  for (int k = 0; k < x->count; k++)
    x->at[k].denominator = x->constants.at[0];
  return STATUS_OK;
}

status charpoly_compute(charpoly *x, task *t, const integer_polynomial *b, bool hasty) {
  return lift_factors(x, t, b, b->coefficients, false, hasty);
}

/* A monic factor of degree k has coefficients that sum to at most (1 + its largest root)^k. */
log2_size charpoly_repeated_size(const integer_polynomial *b, const multiplicities *found,
                                 double bound) {
  const log2_size each = log2_sum(0, log2(bound) + exact_log2(b->denominator));
  return b->monic ? fmin(found->distinct * each, b->coefficients) : b->coefficients;
}

status charpoly_repeated(charpoly *x, task *t, const integer_polynomial *b, log2_size size) {
  return lift_factors(x, t, b, size, true, true);
}

void charpoly_clear(charpoly *x) {
  for (int k = 0; k < x->count; k++)
    factor_clear(&x->at[k]);
  free(x->at);
  vec_clear(&x->constants);
  *x = (charpoly){0};
}
