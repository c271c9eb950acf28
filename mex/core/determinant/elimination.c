#include "determinant/elimination.h"

#include "base/memory.h"
#include "determinant/front.h"

#include <stdlib.h>

static int64_t halved(int64_t repeats, int halvings) {
  return ((repeats - 1) >> halvings) + 1;
}

int64_t elimination_order(const pencil *p, int halvings) {
  int64_t n = 0;
  for (const pencil_segment *s = p->segments; s < p->segments + p->count; s++)
    n += s->rows * halved(s->repeats, halvings);
  return n;
}

/* A row of the matrix that is left once the stretches are summed up. */
typedef struct {
  int64_t index;
  int64_t needed;          /* the first column whose elimination needs it */
  const front_row *summed; /* its row in a summary, or NULL for a row of the pencil */
  int64_t left, right;     /* how far the two ends of that summary are moved */
} pending_row;

typedef struct {
  planner planner;
  const pencil *pencil;
  int64_t origin;                      /* the row on which every summary is taken to start */
  front summaries[ELIMINATION_LEVELS]; /* number k is of 2^k blocks */
  pending_row *pending;
  size_t count, capacity;
} draft;

static void draft_clear(draft *d) {
  planner_clear(&d->planner);
  for (int level = 0; level < ELIMINATION_LEVELS; level++)
    front_clear(&d->summaries[level]);
  free(d->pending);
}

/* A summary's rows and columns lie under this at its start, and from it on at its end. */
static int64_t middle_of(const draft *d) {
  return d->origin + d->pencil->above;
}

/* A diagonal scaling that jumps in the middle of a stretch multiplies one off-diagonal block of its
   summary and divides the other. It leaves the rest alone, unless a change reaches across. */
static status balance(draft *d, const front *summary) {
  const int64_t middle = middle_of(d);
  if (d->planner.exchanged) /* then a block may share its slots with a shorter summary */
    return STATUS_OK;
  for (step_code code = STEP_WEIGH; code <= STEP_BALANCE; code++)
    for (const front_row *r = summary->rows; r < summary->rows + summary->count; r++)
      for (const front_entry *x = r->at; x < r->at + r->count; x++)
        if ((r->index < middle) != (x->column < middle))
          TRY(planner_emit(&d->planner,
                           (elimination_step){code, x->slot, 0, r->index < middle, 0}));
  return STATUS_OK;
}

static status sum_up(draft *d, int level) {
  const pencil *p = d->pencil;
  planner *w = &d->planner;
  front *summary = &d->summaries[level];
  int64_t from = d->origin + p->above; /* the columns that no other rows touch */
  int64_t to = d->origin + p->block - p->below;
  if (level == 0) {
    for (int64_t i = d->origin; i < d->origin + p->block; i++) {
      TRY(front_load(summary, w, i));
      if (from < to && from <= i - p->below)
        TRY(front_eliminate(summary, w, from++));
    }
  } else {
    const front *half = summary - 1;
    const int64_t length = p->block << (level - 1);
    for (int64_t moved = 0; moved <= length; moved += length) {
      for (size_t k = 0; k < half->count; k++)
        TRY(front_place(summary, w, &half->rows[k], 0, moved, moved, INT64_MAX));
      TRY(planner_emit(w, (elimination_step){.code = STEP_RECALL, .a = (uint32_t)level - 1}));
    }
    from = d->origin + length - p->below;
    to = d->origin + length + p->above;
  }
  for (; from < to; from++)
    TRY(front_eliminate(summary, w, from));
  if (level > 0 && !w->pivoting && !p->linked && !w->plan->pencil->hermitian)
    TRY(balance(d, summary));
  return planner_emit(w, (elimination_step){.code = STEP_SAVE, .a = (uint32_t)level});
}

static status add_pending(draft *d, pending_row row, int64_t first_column) {
  GROW(d->planner.task, d->pending, d->count, d->capacity);
  row.needed = first_column < row.index ? first_column : row.index;
  d->pending[d->count++] = row;
  return STATUS_OK;
}

static status list_plain_rows(draft *d, const pencil_segment *s) {
  for (int64_t i = s->first; i < s->first + s->rows; i++) {
    pencil_row r = pencil_row_start(d->pencil, i);
    TRY(add_pending(d, (pending_row){.index = i}, pencil_row_next(&r) ? r.column : i));
  }
  return STATUS_OK;
}

/* Covers a stretch with one summary for each binary digit of `repeats`. If that is less than its
   true length, the last one is drawn out to the end. */
static status list_summed_rows(draft *d, const pencil_segment *s, int64_t repeats) {
  const int64_t middle = middle_of(d);
  int64_t first = s->first;
  for (int level = 0; repeats >> level != 0; level++) {
    if ((repeats >> level) % 2 == 0)
      continue;
    const int64_t length = s->rows << level;
    const int64_t left = first - d->origin;
    const int64_t right = left + (repeats >> level == 1 ? (s->repeats - repeats) * s->rows : 0);
    const front *summary = &d->summaries[level];
    for (size_t k = 0; k < summary->count; k++) {
      const front_row *r = &summary->rows[k];
      const pending_row row = {r->index + (r->index < middle ? left : right), 0, r, left, right};
      const int64_t column = r->count > 0 ? r->at[0].column : r->index;
      TRY(add_pending(d, row, column + (column < middle ? left : right)));
    }
    TRY(planner_emit(&d->planner, (elimination_step){.code = STEP_RECALL, .a = (uint32_t)level}));
    first += length;
  }
  return STATUS_OK;
}

static int by_index(const void *a, const void *b) {
  const int64_t x = ((const pending_row *)a)->index;
  const int64_t y = ((const pending_row *)b)->index;
  return (x > y) - (x < y);
}

static int by_need(const void *a, const void *b) {
  const int64_t x = ((const pending_row *)a)->needed;
  const int64_t y = ((const pending_row *)b)->needed;
  return x == y ? by_index(a, b) : (x > y) - (x < y);
}

/* Each row joins the front only when it is needed, so a band keeps the front small. */
static status eliminate_pending(draft *d) {
  if (d->count == 0)
    return STATUS_OK;
  SCOPED(memory_release) int64_t *columns = NULL;
  TAKE(d->planner.task, columns, d->count);
  qsort(d->pending, d->count, sizeof *d->pending, by_index);
  for (size_t k = 0; k < d->count; k++)
    columns[k] = d->pending[k].index;
  qsort(d->pending, d->count, sizeof *d->pending, by_need);
  SCOPED(front_clear) front f = {0};
  const pending_row *next = d->pending;
  for (size_t k = 0; k < d->count; k++) {
    for (; next < d->pending + d->count && next->needed <= columns[k]; next++)
      TRY(next->summed ? front_place(&f, &d->planner, next->summed, middle_of(d), next->left,
                                     next->right, d->pencil->n)
                       : front_load(&f, &d->planner, next->index));
    TRY(front_eliminate(&f, &d->planner, columns[k]));
  }
  return STATUS_OK;
}

status elimination_plan(elimination *e, task *t, const standard_pencil *s, bool pivoting,
                        int halvings) {
  const pencil *p = &s->pencil;
  *e = (elimination){.pencil = s, .pivoting = pivoting, .n = elimination_order(p, halvings)};
  SCOPED(draft_clear) draft d = {.pencil = p};
  TRY(planner_init(&d.planner, e, t, pivoting));
  int64_t longest = 0;
  for (const pencil_segment *x = p->segments; x < p->segments + p->count; x++) {
    if (x->repeats > 1 && halved(x->repeats, halvings) > longest) {
      longest = halved(x->repeats, halvings);
      d.origin = pencil_sample(x);
    }
  }
  for (int level = 0; longest >> level != 0; level++)
    TRY(sum_up(&d, level));
  for (const pencil_segment *x = p->segments; x < p->segments + p->count; x++)
    TRY(x->repeats > 1 ? list_summed_rows(&d, x, halved(x->repeats, halvings))
                       : list_plain_rows(&d, x));
  return eliminate_pending(&d);
}

void elimination_clear(elimination *e) {
  free(e->steps);
  free(e->cells);
  *e = (elimination){0};
}

double elimination_length(const pencil *p) {
  const double width = p->below + p->above;
  double rows = 0;
  double summing = 0;
  for (const pencil_segment *s = p->segments; s < p->segments + p->count; s++) {
    const double levels = log2((double)s->repeats);
    rows += s->repeats > 1 ? width * levels / 2 : (double)s->rows;
    if (s->repeats > 1)
      summing = fmax(summing, ((double)s->rows + 2 * levels * width) * (width + 1) * (width + 1));
  }
  /* Each pivot updates about as many rows, and columns, as a row reaches to its left, and right. */
  double reach[2] = {0, 0};
  double sampled = 0;
  double fullest = 0;
  for (pencil_walk w = {.pencil = p}; pencil_walk_next(&w);) {
    sampled++;
    int64_t ends[2] = {w.row, w.row};
    double beyond = 0;
    for (pencil_row r = pencil_row_start(p, w.row); pencil_row_next(&r);) {
      beyond += r.column > w.row;
      ends[0] = r.column < ends[0] ? r.column : ends[0];
      ends[1] = r.column > ends[1] ? r.column : ends[1];
    }
    fullest = fmax(fullest, beyond);
    reach[0] += fmin((double)(w.row - ends[0]), rows);
    reach[1] += fmin((double)(ends[1] - w.row), rows);
  }
  /* One full row, as a companion matrix has, fills in those under it. */
  return summing + rows * (reach[0] / sampled + 2) * (fmax(reach[1] / sampled, fullest / 2) + 2);
}
