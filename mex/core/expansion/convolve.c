#include "expansion/convolve.h"

#include "expansion/scratch.h"

enum { PRODUCTS_PER_ROOT = 100, PRODUCTS_PER_BUTTERFLY = 6 };

typedef struct {
  vec *a, *b;
  vec roots; /* exp (2 pi i k / size), for k < size / 2 */
  scratch work;
  batches steps;
  size_t half; /* the distance between the two ends of a butterfly */
  bool back;
} job;

static void job_clear(job *j) {
  vec_clear(&j->roots);
  scratch_clear(&j->work);
}

/* result = x y, without MPC's costly promise to round each part correctly. The result must not be
   an operand. */
static void multiply(mpc_ptr result, mpc_srcptr x, mpc_srcptr y) {
  mpfr_fmms(RE(result), RE(x), RE(y), IM(x), IM(y), MPFR_RNDN);
  mpfr_fmma(IM(result), RE(x), IM(y), IM(x), RE(y), MPFR_RNDN);
}

static status fill_roots(void *context, size_t item, int thread) {
  (void)thread;
  job *j = context;
  for (size_t k = batches_start(j->steps, item); k < batches_start(j->steps, item + 1); k++)
    mpc_rootofunity(j->roots.at[k], j->a->count, k, MPC_RNDNN);
  return STATUS_OK;
}

/* (x, y) becomes (x + y, w (x - y)). */
static void split(mpc_ptr x, mpc_ptr y, mpc_srcptr w, mpc_ptr difference) {
  mpc_sub(difference, x, y, MPC_RNDNN);
  mpc_add(x, x, y, MPC_RNDNN);
  multiply(y, difference, w);
}

/* (x, y) becomes (x + w y, x - w y). */
static void join(mpc_ptr x, mpc_ptr y, mpc_srcptr w, mpc_ptr turned) {
  multiply(turned, y, w);
  mpc_sub(y, x, turned, MPC_RNDNN);
  mpc_add(x, x, turned, MPC_RNDNN);
}

static status butterflies(void *context, size_t item, int thread) {
  job *j = context;
  mpc_ptr spare = j->work.of[thread].at[0];
  for (size_t i = batches_start(j->steps, item); i < batches_start(j->steps, item + 1); i++) {
    const size_t turn = i % j->half;
    const size_t low = 2 * i - turn;
    mpc_srcptr w = j->roots.at[turn * (j->roots.count / j->half)];
    if (j->back) {
      join(j->a->at[low], j->a->at[low + j->half], w, spare);
    } else {
      split(j->a->at[low], j->a->at[low + j->half], w, spare);
      split(j->b->at[low], j->b->at[low + j->half], w, spare);
    }
  }
  return STATUS_OK;
}

static status multiply_spectra(void *context, size_t item, int thread) {
  job *j = context;
  mpc_ptr product = j->work.of[thread].at[0];
  for (size_t k = batches_start(j->steps, item); k < batches_start(j->steps, item + 1); k++) {
    multiply(product, j->a->at[k], j->b->at[k]);
    mpc_div_ui(j->a->at[k], product, j->a->count, MPC_RNDNN);
  }
  return STATUS_OK;
}

status convolve_cyclic(vec *a, vec *b, task *t) {
  const size_t size = a->count;
  const mpfr_prec_t prec = mpfr_get_prec(RE(a->at[0]));
  SCOPED(job_clear) job j = {.a = a, .b = b};
  TRY(vec_reset(&j.roots, t, size / 2, prec));
  TRY(scratch_reset(&j.work, t, 1, prec));
  j.steps = batches_of(size / 2, PRODUCTS_PER_ROOT, prec);
  TRY(task_for(t, "roots of unity", batches_count(j.steps), fill_roots, &j));

  /* Splitting leaves the spectra in bit-reversed order, which is the order that joining takes. */
  const batches pairs = batches_of(size / 2, PRODUCTS_PER_BUTTERFLY, prec);
  j.steps = pairs;
  for (j.half = size / 2; j.half >= 1; j.half /= 2)
    TRY(task_for(t, "transforming", batches_count(pairs), butterflies, &j));
  j.steps = batches_of(size, PRODUCTS_PER_BUTTERFLY, prec);
  TRY(task_for(t, NULL, batches_count(j.steps), multiply_spectra, &j));
  j.steps = pairs;
  j.back = true;
  for (j.half = 1; j.half < size; j.half *= 2)
    TRY(task_for(t, "transforming back", batches_count(pairs), butterflies, &j));

  /* The same transform taken twice turns the order around. */
  for (size_t k = 1; k < size / 2; k++)
    mpc_swap(a->at[k], a->at[size - k]);
  return STATUS_OK;
}
