#include "vector/full.h"

#include "dense/dense.h"
#include "dense/lapack.h"
#include "matrix/arithmetic.h"

enum {
  UNSURE_BITS = 4, /* of an eigenvalue from the solver */
  ENTRY_GUARD = 4  /* bits of the entries beyond those of the result */
};

/* The first entries of a smooth vector of norm 1 are about n to minus this power. */
static const double EDGE_POWER = 1.5;

static double entry_bits(int64_t n, long bits) {
  return (double)bits + ENTRY_GUARD + EDGE_POWER * log2((double)n);
}

static dense_problem problem_of(const matrix *a, const matrix *b, bool standard, bool definite) {
  return (dense_problem){.a = a, .b = standard ? NULL : b, .hermitian = definite};
}

double full_vectors_seconds(const pencil *p, bool definite, long bits) {
  const dense_problem whole = problem_of(p->a, p->b, p->standard, definite);
  return dense_seconds(&whole, (long)entry_bits(p->n, bits)) + 2e-7 * (double)p->n * (double)p->n;
}

void full_vectors_clear(full_vectors *f) {
  for (full_side *side = f->at; side < f->at + SIDES; side++) {
    for (size_t k = 0; k < 2; k++) {
      eigenbasis_clear(&side->parts[k]);
      source_clear(&side->sources[k]);
      matrix_clear(&side->transposed[k]);
    }
  }
  *f = (full_vectors){0};
}

typedef struct {
  full_vectors *vectors;
  task *task;
  eigenbasis_goal wanted;
} job;

/* The two sides have as many parts. */
static status solve_part(void *context, size_t item, int thread) {
  (void)thread;
  const job *b = context;
  const size_t count = b->vectors->at[0].count;
  full_side *side = &b->vectors->at[item / count];
  return eigenbasis_find(&side->parts[item % count], b->task, &side->sources[item % count],
                         b->wanted);
}

static status open_side(full_side *side, task *t, const pencil *p, bool definite, bool left) {
  const matrix *given[2] = {p->a, p->b};
  for (size_t k = 0; k < 2 && left; k++) {
    TRY(matrix_transpose(&side->transposed[k], t, given[k], false));
    given[k] = &side->transposed[k];
  }
  side->problem = problem_of(given[0], given[1], p->standard, definite);
  const source_form form = source_best_form(&side->problem);
  side->count = source_is_half(form) ? 2 : 1;
  for (size_t k = 0; k < side->count; k++)
    TRY(source_init(&side->sources[k], t, &side->problem, k == 0 ? form : SOURCE_ODD));
  return STATUS_OK;
}

static status solve_sides(job *b, const pencil *p, bool definite, int sides) {
  LAPACK_SCOPE(b->task);
  for (int side = 0; side < sides; side++)
    TRY(open_side(&b->vectors->at[side], b->task, p, definite, side == SIDE_LEFT));
  return task_for(b->task, "eigenvectors", (size_t)sides * b->vectors->at[0].count, solve_part, b);
}

status full_vectors_init(full_vectors *f, task *t, const pencil *p, bool definite, int sides,
                         long bits, const cluster_list *clusters) {
  job b = {f, t, {-entry_bits(p->n, bits), INFINITY, false}};
  for (const cluster *c = clusters->at; c < clusters->at + clusters->count; c++) {
    b.wanted.gap = fmin(b.wanted.gap, c->gap - 1);
    b.wanted.multiple = b.wanted.multiple || c->count > 1;
  }
  const status result = solve_sides(&b, p, definite, sides);
  return result == STATUS_TOO_LARGE ? STATUS_DECLINED : result;
}

/* One vector of a part. */
typedef struct {
  const source *source;
  const eigenbasis *part;
  size_t column;
  log2_size error;
} found;

/* Lists the vectors whose eigenvalues might be the target. Every eigenvalue has one that is within
   its error, so if their number is right, they are the target's. */
static status find_columns(found *list, const full_side *side, const target *at) {
  const log2_size unsure = cx_mag(at->value) + UNSURE_BITS - (double)at->sharpness;
  int64_t count = 0;
  for (size_t k = 0; k < side->count; k++) {
    const eigenbasis *e = &side->parts[k];
    for (size_t i = 0; i < e->values.values.count; i++) {
      if (clusters_distance(e->values.values.at[i], at->value) >
          fmax(unsure, e->values.error[i]) + 2)
        continue;
      const log2_size error = fmax(e->error[i], e->error[e->partner[i]]);
      if (count == at->multiplicity || !isfinite(error))
        return STATUS_DECLINED;
      list[count++] = (found){&side->sources[k], e, i, error + 1};
    }
  }
  return count == at->multiplicity ? STATUS_OK : STATUS_DECLINED;
}

/* Where an entry of the whole vector comes from: one number of x plus i times another, each with
   its sign. If the second sign is 0 the first number stands alone, and may be complex. */
typedef struct {
  size_t row[2], column[2];
  int sign[2];
  bool middle; /* it is to be multiplied by sqrt (2) */
} origin;

/* This undoes the forms of load.c. Those that have a pair of columns are not the real form. */
static origin origin_of(const found *v, size_t row) {
  const source_form form = v->source->form;
  const size_t last = (size_t)v->source->problem->a->n - 1;
  const bool mirrored = form != SOURCE_WHOLE && 2 * row > last;
  const bool middle = form != SOURCE_WHOLE && 2 * row == last;
  const size_t i = mirrored ? last - row : row;
  const int odd = middle ? 0 : mirrored ? -1 : 1;
  if (form == SOURCE_REAL)
    return (origin){{i, last / 2 + 1 + i}, {v->column, v->column}, {1, odd}, middle};
  const int side = eigenbasis_side(v->part, v->column);
  const size_t other = v->part->partner[v->column];
  const int sign = form == SOURCE_ODD ? odd : 1;
  return (origin){{i, i},
                  {side < 0 ? other : v->column, side < 0 ? v->column : other},
                  {sign, sign * side},
                  middle};
}

static void read_entry(scalar *out, const arithmetic *ar, fixed x, origin from, long exponent,
                       mpc_ptr z, mpc_ptr piece) {
  if (ar->prec == SCALAR_QUICK && !from.middle) {
    ddc value = ddc_scale(fixed_get_dd(x, from.row[0], from.column[0]), from.sign[0]);
    if (from.sign[1] != 0)
      value.im = ddc_scale(fixed_get_dd(x, from.row[1], from.column[1]), from.sign[1]).re;
    scalar_from_dd(out, value, exponent);
    return;
  }
  cx_set_si(z, 0);
  for (int k = 0; k < 2; k++) {
    if (from.sign[k] == 0)
      continue;
    fixed_get(piece, x, from.row[k], from.column[k]);
    if (k == 1)
      mpfr_swap(RE(piece), IM(piece));
    (from.sign[k] > 0 ? cx_add : cx_sub)(z, z, piece);
  }
  if (from.middle) {
    mpfr_sqrt_ui(RE(piece), 2, NEAR);
    cx_mul_real(z, z, RE(piece));
  }
  mpc_mul_2si(z, z, exponent, MPC_RNDNN);
  scalar_from(ar, out, z);
}

/* Reads the vector, or B times it, into both runs. */
static status read_vector(scalar *const out[RUNS], const eigenspace *e, const found *v,
                          bool image) {
  const arithmetic *ar = e->arithmetic;
  const fixed x = image ? v->part->bx : v->part->x;
  const log2_size error =
      ceil(ar->prec == SCALAR_QUICK ? fmax(v->error, QUICK_MARGIN - DD_BITS) : v->error);
  CX_LOCAL(z, fixed_precision(x.format));
  CX_LOCAL(piece, cx_bits(z));
  for (size_t row = 0; row < e->layout->order; row++) {
    const origin from = origin_of(v, row);
    const long exponent = (v->source->form == SOURCE_WHOLE ? v->source->balance[row] : 0) +
                          (image ? v->source->scale[1] : 0);
    read_entry(&out[RUN_MAIN][row], ar, x, from, exponent, z, piece);
    scalars_copy(ar, &out[RUN_CHECK][row], &out[RUN_MAIN][row], 1);
    const double share = scatter((uint64_t)v->column << 32U | row << 1U | image);
    scalar_nudge(ar, &out[RUN_CHECK][row], share < 0.5 ? share - 1.5 : share + 0.5,
                 error + (double)exponent);
  }
  return task_poll(ar->task);
}

/* LAPACK's basis of an eigenspace tends to have zeros that others have not, and those would have to
   be settled. So a random combination is added to each vector. */
static status mix(const eigenspace *e, int side, int run) {
  arithmetic *ar = e->arithmetic;
  const size_t order = e->layout->order;
  scalar *sum = NULL;
  TRY(scalars_take(&sum, ar, order + e->count));
  scalar *weights = sum + order;
  for (size_t k = 0; k < e->count; k++) {
    scalar_nudge(ar, &weights[k], (1 + scatter(k)) / sqrt((double)e->count), -1);
    scalars_add(ar, sum, 1, &weights[k], eigenspace_vector(e, side, run, k), order);
  }
  for (size_t k = 0; k < e->count; k++)
    scalars_add(ar, eigenspace_vector(e, side, run, k), 1, &weights[k], sum, order);
  return task_poll(ar->task);
}

status full_vectors_solve(eigenspace *e, const full_vectors *f, const target *at) {
  const size_t count = (size_t)at->multiplicity;
  SCOPED(memory_release) found *list = NULL;
  TAKE(e->arithmetic->task, list, count);
  e->bounded = count == 1;
  for (int side = 0; side < e->sides; side++) {
    TRY(find_columns(list, &f->at[side], at));
    TRY(eigenspace_take(e, side, count));
    for (size_t k = 0; k < count; k++) {
      if (e->arithmetic->real && eigenbasis_side(list[k].part, list[k].column) != 0)
        return STATUS_DECLINED;
      TRY(read_vector((scalar *[]){eigenspace_vector(e, side, RUN_MAIN, k),
                                   eigenspace_vector(e, side, RUN_CHECK, k)},
                      e, &list[k], false));
    }
    for (int run = 0; run < RUNS && count > 1; run++)
      TRY(mix(e, side, run));
    if (side != SIDE_RIGHT || count > 1 || !list->source->pencil)
      continue;
    for (int run = 0; run < RUNS; run++)
      TRY(scalars_take(&e->images[run], e->arithmetic, e->layout->order));
    TRY(read_vector(e->images, e, list, true));
  }
  return STATUS_OK;
}
