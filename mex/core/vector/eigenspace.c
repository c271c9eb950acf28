#include "vector/eigenspace.h"

static const weight IDENTITY = {.kind = WEIGHT_IDENTITY};

status eigenspace_take(eigenspace *e, int side, size_t count) {
  e->count = count;
  for (int run = 0; run < RUNS; run++)
    TRY(scalars_take(&e->at[side][run].vectors, e->arithmetic, count * e->layout->order));
  return STATUS_OK;
}

static bool is_infinite(const target *at) {
  return mpfr_inf_p(RE(at->value));
}

status target_weight(weight *w, arithmetic *ar, const target *at) {
  *w = (weight){.kind = WEIGHT_B};
  if (is_infinite(at))
    return STATUS_OK;
  scalar *lambda = NULL;
  TRY(scalars_take(&lambda, ar, 1));
  scalar_from(ar, lambda, at->value);
  *w = (weight){.kind = WEIGHT_SHIFTED, .lambda = lambda};
  return STATUS_OK;
}

void disturb_weight(weight *w, const arithmetic *ar, log2_size scale, long sharpness, int run) {
  const bool quick = ar->prec == SCALAR_QUICK;
  const int margin = quick ? QUICK_MARGIN : PRECISE_MARGIN;
  const int depth = (quick ? DD_BITS : (int)sharpness) - (run == RUN_CHECK ? margin : 0);
  w->lift = scale - depth;
  w->shake = run == RUN_CHECK ? -1 - depth : 0;
  w->jitter = run == RUN_CHECK ? margin / 2 - (quick ? DD_BITS : (int)ar->prec) : 0;
}

/* Whether two runs agree to so many bits of a number that is not zero. */
static bool runs_agree(const arithmetic *ar, const scalar *main, const scalar *check, double bits) {
  const log2_size size = scalar_size(ar, main);
  return isfinite(size) && scalar_distance(ar, main, check) <= size - bits;
}

/* The weight between left and right vectors. */
static weight mass(const eigenspace *e, const target *at) {
  if (is_infinite(at))
    return (weight){.kind = WEIGHT_A};
  return e->layout->pencil->standard ? IDENTITY : (weight){.kind = WEIGHT_B};
}

/* A product between vectors of one run, with room for what it makes of one. */
typedef struct {
  product product;
  const scalar *known; /* that, if the eigenspace holds it */
  scalar *image;
  size_t from, to; /* outside these the image is zero */
} inner;

/* Between conjugated and plain vectors of one side. */
static status open_inner(inner *p, const eigenspace *e, int side, int run, const weight *w) {
  scalar *steps = e->at[side][run].steps;
  scalar *conjugates = steps;
  if (!e->arithmetic->real) {
    const size_t count = fold_step_count(e->layout);
    TRY(scalars_take(&conjugates, e->arithmetic, count));
    scalars_conj(e->arithmetic, conjugates, steps, count);
  }
  TRY(product_open(&p->product, e->arithmetic, e->layout, w, conjugates, steps));
  p->known = w->kind == WEIGHT_B ? e->images[run] : NULL;
  return scalars_take(&p->image, e->arithmetic, e->layout->order);
}

/* Between left and right vectors. */
static status open_pairing(inner *p, const eigenspace *e, int run, const weight *w) {
  TRY(product_open(&p->product, e->arithmetic, e->layout, w, e->at[SIDE_LEFT][run].steps,
                   e->at[SIDE_RIGHT][run].steps));
  p->known = w->kind == WEIGHT_B ? e->images[run] : NULL;
  return scalars_take(&p->image, e->arithmetic, e->layout->order);
}

/* The many vectors of a flat band are short, and would otherwise cost n for each pair of them. */
static status find_image(inner *p, const scalar *x) {
  const arithmetic *ar = p->product.arithmetic;
  if (p->known)
    scalars_copy(ar, p->image, p->known, p->product.layout->order);
  else
    TRY(product_apply(p->image, &p->product, x));
  for (p->to = p->product.layout->order; p->to > 0 && scalar_is_zero(ar, &p->image[p->to - 1]);)
    p->to--;
  for (p->from = 0; p->from < p->to && scalar_is_zero(ar, &p->image[p->from]);)
    p->from++;
  return STATUS_OK;
}

static void pair_with_image(scalar *result, const inner *p, const scalar *y) {
  scalars_zero(p->product.arithmetic, result, 1);
  scalar_dot(p->product.arithmetic, result, 1, y + p->from, p->image + p->from, 1, p->to - p->from);
}

/* Leaves the image of x conjugated, which spares conjugating the vectors that it meets. */
static status conjugate_image(inner *p, const scalar *x) {
  TRY(find_image(p, x));
  scalars_conj(p->product.arithmetic, p->image, p->image, p->product.layout->order);
  return STATUS_OK;
}

status eigenspace_pairing(scalar *result, const eigenspace *e, int run, size_t k, const weight *w) {
  inner p;
  TRY(open_pairing(&p, e, run, w));
  TRY(find_image(&p, eigenspace_vector(e, SIDE_RIGHT, run, k)));
  pair_with_image(result, &p, eigenspace_vector(e, SIDE_LEFT, run, k));
  return STATUS_OK;
}

/* Whether a change to a vector of that size is too small to matter. Symmetry often makes two
   vectors orthogonal or dual already, and mixing them by what rounding leaves would spoil their
   zeros. */
static bool is_slight(const eigenspace *e, log2_size change, log2_size size) {
  return change <= size - (double)e->bits - QUICK_MARGIN;
}

/* x -= factor y. The check run shakes the factor, so that what cancels shows as noise. */
static void subtract_vector(const eigenspace *e, int run, scalar *x, scalar *factor,
                            const scalar *y, uint64_t key) {
  const arithmetic *ar = e->arithmetic;
  weight w = {0};
  disturb_weight(&w, ar, 0, ar->prec - SPARE_BITS, run);
  if (w.shake != 0)
    scalar_shake(ar, factor, 1 + scatter(key), w.shake);
  scalars_add(ar, x, -1, factor, y, e->layout->order);
}

/* Gram-Schmidt, or with `orthogonal` false only its scaling. */
static status normalize_side(const eigenspace *e, int side, int run, const weight *w,
                             bool orthogonal) {
  arithmetic *ar = e->arithmetic;
  const size_t order = e->layout->order;
  inner p;
  scalar *factor = NULL;
  TRY(open_inner(&p, e, side, run, w));
  TRY(scalars_take(&factor, ar, 1));
  for (size_t k = 0; k < e->count; k++) {
    scalar *x = eigenspace_vector(e, side, run, k);
    if (orthogonal && k > 0) {
      TRY(conjugate_image(&p, x));
      pair_with_image(factor, &p, x);
    }
    const log2_size norm = scalar_size(ar, factor) / 2;
    for (size_t earlier = 0; orthogonal && earlier < k; earlier++) {
      const scalar *q = eigenspace_vector(e, side, run, earlier);
      pair_with_image(factor, &p, q);
      scalars_conj(ar, factor, factor, 1);
      if (!is_slight(e, scalar_size(ar, factor), norm))
        subtract_vector(e, run, x, factor, q, k * e->count + earlier);
      TRY(task_poll(ar->task));
    }
    TRY(conjugate_image(&p, x));
    pair_with_image(factor, &p, x);
    scalar_inverse_root(ar, factor);
    scalars_scale(ar, x, factor, order);
    if (side == SIDE_RIGHT && e->images[run])
      scalars_scale(ar, e->images[run], factor, order);
  }
  return STATUS_OK;
}

static log2_size largest_entry(const eigenspace *e, const scalar *x) {
  log2_size size = -INFINITY;
  for (size_t i = 0; i < e->layout->order; i++)
    size = fmax(size, scalar_size(e->arithmetic, &x[i]));
  return size;
}

/* Makes left vector k the only one that pairs with right vector k. The main run picks the pivot.
   `pairs` is scratch for one number a vector. */
static status isolate_pair(const eigenspace *e, inner *p, int run, size_t k, size_t *pivot,
                           scalar *pairs) {
  const arithmetic *ar = e->arithmetic;
  TRY(find_image(p, eigenspace_vector(e, SIDE_RIGHT, run, k)));
  for (size_t i = 0; i < e->count; i++) {
    pair_with_image(&pairs[i], p, eigenspace_vector(e, SIDE_LEFT, run, i));
    if (run == RUN_MAIN && i > k && scalar_size(ar, &pairs[i]) > scalar_size(ar, &pairs[*pivot]))
      *pivot = i;
  }
  scalar *y = eigenspace_vector(e, SIDE_LEFT, run, *pivot);
  scalar_invert(ar, &pairs[*pivot]);
  scalars_scale(ar, y, &pairs[*pivot], e->layout->order);
  const log2_size size = largest_entry(e, y);
  for (size_t i = 0; i < e->count; i++) {
    scalar *other = eigenspace_vector(e, SIDE_LEFT, run, i);
    if (i != *pivot && !scalar_is_zero(ar, &pairs[i]) &&
        !is_slight(e, scalar_size(ar, &pairs[i]) + size, largest_entry(e, other)))
      subtract_vector(e, run, other, &pairs[i], y, k * e->count + i);
    TRY(task_poll(ar->task));
  }
  scalars_swap(y, eigenspace_vector(e, SIDE_LEFT, run, k), e->layout->order);
  return STATUS_OK;
}

/* Gauss-Jordan elimination among the left vectors, until W' B V is diagonal. */
static status make_dual(const eigenspace *e, const weight *w) {
  inner p[RUNS];
  scalar *pairs = NULL;
  TRY(scalars_take(&pairs, e->arithmetic, e->count));
  for (int run = 0; run < RUNS; run++)
    TRY(open_pairing(&p[run], e, run, w));
  for (size_t k = 0; k < e->count; k++) {
    size_t pivot = k;
    for (int run = 0; run < RUNS; run++)
      TRY(isolate_pair(e, &p[run], run, k, &pivot, pairs));
  }
  return STATUS_OK;
}

static bool is_defective(const eigenspace *e, const target *at) {
  return (int64_t)e->count < at->multiplicity;
}

status eigenspace_normalize(eigenspace *e, const target *at) {
  const weight between = mass(e, at);
  for (int run = 0; run < RUNS; run++)
    TRY(normalize_side(e, SIDE_RIGHT, run, at->definite ? &between : &IDENTITY, !e->distinct));
  if (e->sides < SIDES)
    return STATUS_OK;
  if (e->count > 1 && !e->distinct && !is_defective(e, at))
    TRY(make_dual(e, &between));
  for (int run = 0; run < RUNS; run++)
    TRY(normalize_side(e, SIDE_LEFT, run, &IDENTITY, is_defective(e, at)));
  return STATUS_OK;
}

/* Double-doubles have no bits to spare, so their runs may agree by chance on what a cancellation
   leaves. An entry so far under the next ones is therefore not taken to be the first. */
enum { SUSPECT_BITS = 64 };

/* A real entry has only its sign to give, but noise must not pass by chance. */
enum { SIGN_BITS = 24 };

static bool is_suspect(const eigenspace *e, const scalar *x, size_t count) {
  const arithmetic *ar = e->arithmetic;
  for (size_t i = 1; ar->prec == SCALAR_QUICK && !e->bounded && i < count; i++)
    if (i <= e->layout->reach && scalar_size(ar, &x[i]) > scalar_size(ar, x) + SUSPECT_BITS)
      return true;
  return false;
}

/* Sets *place to the first of `count` entries that is not zero, or to `count`. */
static status find_nonzero(size_t *place, const eigenspace *e, scalar *const x[RUNS],
                           size_t count) {
  const arithmetic *ar = e->arithmetic;
  const double bits = ar->real ? SIGN_BITS : fmax((double)e->bits, SIGN_BITS);
  for (*place = 0; *place < count; ++*place) {
    const scalar *main = &x[RUN_MAIN][*place];
    const scalar *check = &x[RUN_CHECK][*place];
    if (runs_agree(ar, main, check, bits))
      return is_suspect(e, main, count - *place) ? STATUS_DECLINED : STATUS_OK;
    if (scalar_size(ar, main) > e->negligible || scalar_size(ar, check) > e->negligible)
      return STATUS_DECLINED;
  }
  return STATUS_OK;
}

/* The link before the first nonzero entry that is kept may hide an earlier one. Each level halves
   the stretch in which it can lie, whose near end is zero. */
static status search_link(scalar *lead[RUNS], const eigenspace *e, int side, int level,
                          scalar *after[RUNS]) {
  scalar *zeros = NULL;
  TRY(scalars_take(&zeros, e->arithmetic, e->layout->block));
  for (; level >= 0; level--) {
    const size_t rows = fold_rows(e->layout, level);
    scalar *middle[RUNS];
    for (int run = 0; run < RUNS; run++) {
      TRY(scalars_take(&middle[run], e->arithmetic, rows));
      fold_middle(e->arithmetic, e->layout, middle[run], e->at[side][run].steps, level, zeros,
                  after[run]);
    }
    size_t place = 0;
    TRY(find_nonzero(&place, e, middle, rows));
    for (int run = 0; run < RUNS && place < rows; run++) {
      after[run] = middle[run];
      lead[run] = &middle[run][place];
    }
  }
  return STATUS_OK;
}

static status find_lead(scalar *lead[RUNS], const eigenspace *e, int side, size_t k) {
  for (size_t i = 0; i < e->layout->segment_count; i++) {
    const segment *s = &e->layout->segments[i];
    scalar *x[RUNS] = {eigenspace_vector(e, side, RUN_MAIN, k) + s->at,
                       eigenspace_vector(e, side, RUN_CHECK, k) + s->at};
    size_t place = 0;
    TRY(find_nonzero(&place, e, x, s->count));
    if (place == s->count)
      continue;
    for (int run = 0; run < RUNS; run++)
      lead[run] = &x[run][place];
    return i > 0 ? search_link(lead, e, side, s[-1].level, x) : STATUS_OK;
  }
  return STATUS_DECLINED;
}

/* x *= conj (lead) / |lead|. `work` is scratch of two numbers. */
static void turn_vector(const eigenspace *e, scalar *x, const scalar *lead, scalar *work) {
  const arithmetic *ar = e->arithmetic;
  scalars_conj(ar, &work[0], lead, 1);
  scalars_zero(ar, &work[1], 1);
  scalar_dot(ar, &work[1], 1, &work[0], lead, 1, 1);
  scalar_inverse_root(ar, &work[1]);
  scalars_scale(ar, &work[0], &work[1], 1);
  scalars_scale(ar, x, &work[0], e->layout->order);
}

status eigenspace_turn(eigenspace *e) {
  scalar *work = NULL;
  TRY(scalars_take(&work, e->arithmetic, 2));
  for (int side = 0; side < e->sides; side++) {
    for (size_t k = 0; k < e->count; k++) {
      scalar *lead[RUNS];
      TRY(find_lead(lead, e, side, k));
      for (int run = 0; run < RUNS; run++)
        turn_vector(e, eigenspace_vector(e, side, run, k), lead[run], work);
    }
  }
  return STATUS_OK;
}

/* The reciprocal of the condition number, but for its phase. */
static status overlap(scalar *result, const eigenspace *e, const target *at, int run, size_t k) {
  if (!at->definite) {
    const weight between = mass(e, at);
    return eigenspace_pairing(result, e, run, k, &between);
  }
  inner p;
  const scalar *x = eigenspace_vector(e, SIDE_RIGHT, run, k);
  TRY(open_inner(&p, e, SIDE_RIGHT, run, &IDENTITY));
  TRY(conjugate_image(&p, x));
  pair_with_image(result, &p, x);
  scalar_invert(e->arithmetic, result);
  return STATUS_OK;
}

status eigenspace_condition(mpc_ptr result, const eigenspace *e, const target *at, size_t k) {
  arithmetic *ar = e->arithmetic;
  cx_set_si(result, 1);
  if (is_defective(e, at))
    mpfr_set_inf(RE(result), 1);
  if (is_defective(e, at) || (at->definite && e->layout->pencil->standard))
    return STATUS_OK;
  scalar *value = NULL;
  TRY(scalars_take(&value, ar, RUNS + 2));
  scalar *found = value + RUNS;
  for (int run = 0; run < RUNS; run++) {
    TRY(overlap(&found[0], e, at, run, k));
    scalars_conj(ar, &found[1], &found[0], 1);
    scalar_dot(ar, &value[run], 1, &found[0], &found[1], 1, 1);
    scalar_inverse_root(ar, &value[run]);
  }
  if (!runs_agree(ar, &value[RUN_MAIN], &value[RUN_CHECK], (double)e->bits))
    return STATUS_DECLINED;
  if (scalar_size(ar, &value[RUN_MAIN]) >= MPFR_EMAX_DEFAULT)
    return TASK_FAIL(ar->task, STATUS_TOO_LARGE,
                     "a condition number is about 2^%.4g, which not even an mparray can hold; take "
                     "a smaller order",
                     scalar_size(ar, &value[RUN_MAIN]));
  scalar_to(ar, result, &value[RUN_MAIN]);
  return STATUS_OK;
}
