/* A few periods are proposed by stretches of rows that repeat. For each, the pattern is what most
   entries agree on, and the period that leaves the fewest changes wins. These choices affect only
   speed and size: whatever differs from the pattern is kept as a change. */
#include "matrix/detect.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "matrix/build.h"
#include "number/cx.h"

#include <math.h>
#include <string.h>

enum {
  SAMPLES = 128,   /* of the entries of a full matrix, to see whether any pattern is possible */
  TILE_ROWS = 8,   /* are copied together, since they share their lines of the cache */
  STRETCHES = 16,  /* tried for a period, so that some begin clear of the changed entries */
  LEAST_SHARE = 4, /* a pattern must account for one in so many nonzero entries */
  PATTERN_ROOM = 4 /* a pattern may have so many numbers for each row and each nonzero entry */
};

typedef struct {
  int64_t n;
  const entries *values;
  const matrix_place *places;
  task *task;
  int64_t nonzeros;
  int64_t *on_diagonal; /* the nonzero entries (i, j), counted at n - 1 + j - i */
} source;

/* A walk over the nonzero entries, in the order in which they are stored. */
typedef struct {
  size_t next;
  matrix_place place;
  entry value;
} walk;

static const walk WALK_START = {.place = {-1, 0}};

static inline bool walk_on(walk *w, const source *s) {
  while (w->next < s->values->count) {
    if (s->places)
      w->place = s->places[w->next];
    else if (++w->place.row == s->n)
      w->place = (matrix_place){0, w->place.column + 1};
    w->value = (entry){s->values, w->next++};
    if (!entry_is_zero(w->value))
      return true;
  }
  return false;
}

/* How far the pattern should reach on the side `sign`. A diagonal counts by its entries if there
   are enough to fill most of a period's places, and otherwise counts against a wider band. So the
   corners of a ring stay outside. */
static int64_t worthwhile_reach(const source *s, int period, int sign) {
  int64_t reach = 0;
  int64_t gain = 0; /* of the diagonals past that reach */
  for (int64_t d = 1; d < s->n && d <= MAX_BANDWIDTH; d++) {
    const int64_t count = s->on_diagonal[s->n - 1 + sign * d];
    gain += 2 * count * period > s->n - d ? count : -1;
    if (gain > 0) {
      reach = d;
      gain = 0;
    }
  }
  return reach;
}

static int64_t whole_reach(const source *s, int sign) {
  int64_t reach = s->n - 1;
  while (reach > 0 && s->on_diagonal[s->n - 1 + sign * reach] == 0)
    reach--;
  return reach;
}

/* The entries of the matrix that one number of the pattern stands for. */
typedef struct {
  entry leader;
  int64_t lead, votes;
} ballot;

static inline ballot *ballot_at(ballot *ballots, const matrix *a, matrix_place place) {
  const entry number = matrix_pattern_at(a, place.row, place.column);
  return number.list ? &ballots[number.at] : NULL;
}

/* A value that most of a ballot's nonzero entries have is the leader after one pass, in which each
   entry adds to the lead or takes from it. A second pass counts its votes. */
static status hold_vote(ballot *ballots, const matrix *a, const source *s) {
  for (walk w = WALK_START; walk_on(&w, s);) {
    ballot *b = ballot_at(ballots, a, w.place);
    if (!b)
      continue;
    if (b->lead == 0)
      b->leader = w.value;
    b->lead += entry_equals(b->leader, w.value, false) ? 1 : -1;
  }
  TRY(task_poll(s->task));
  for (walk w = WALK_START; walk_on(&w, s);) {
    ballot *b = ballot_at(ballots, a, w.place);
    if (b)
      b->votes += entry_equals(b->leader, w.value, false);
  }
  return task_poll(s->task);
}

/* A pattern without its changes, and how well it fits. */
typedef struct {
  matrix matrix;
  int64_t explained; /* nonzero entries that agree with it */
  int64_t changes;
} fit;

static void fit_clear(fit *f) {
  matrix_clear(&f->matrix);
}

static status fit_pattern(fit *f, const source *s, int period, int64_t below, int64_t above) {
  matrix *a = &f->matrix;
  TRY(matrix_start(a, s->task, s->n, period, below, above));
  SCOPED(memory_release) ballot *ballots = NULL;
  TAKE(s->task, ballots, matrix_pattern_count(a));
  TRY(hold_vote(ballots, a, s));
  int64_t missing = 0; /* places where the pattern has a number and the matrix another, or zero */
  for (size_t k = 0; k < matrix_pattern_count(a); k++) {
    const int64_t places = matrix_pattern_repeats(a, k, NULL);
    const bool elected = 2 * ballots[k].votes > places;
    TRY(entries_push(&a->pattern, s->task, elected ? ballots[k].leader : (entry){0}));
    f->explained += elected ? ballots[k].votes : 0;
    missing += elected ? places - ballots[k].votes : 0;
  }
  /* This counts a nonzero change to a nonzero number twice, which does for comparing fits. */
  f->changes = s->nonzeros - f->explained + missing;
  return matrix_shorten(a, s->task);
}

static uint64_t mix(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15); /* 2^64 over the golden ratio */
  return hash ^ (hash >> 32);
}

static uint64_t hash_entry(int64_t offset, entry x) {
  const exact *q = entry_rational(x);
  uint64_t words[4] = {0};
  if (q) {
    const mpz_srcptr parts[] = {mpq_numref(q->re), mpq_denref(q->re), mpq_numref(q->im),
                                mpq_denref(q->im)};
    for (int k = 0; k < 4; k++)
      words[k] = mpz_fdiv_ui(parts[k], UINT32_MAX - 4); /* a prime */
  } else {
    const double complex z = entry_approximate(x, 0);
    const double parts[] = {creal(z) + 0.0, cimag(z) + 0.0};
    memcpy(words, parts, sizeof parts);
  }
  uint64_t hash = mix(1, (uint64_t)offset);
  for (int k = 0; k < 4; k++)
    hash = mix(hash, words[k]);
  return hash;
}

/* The period of the longest stretch at the start of `rows` that holds its period twice, or 1.
   borders[k] is the longest proper prefix of rows[0 .. k] that is also a suffix. */
static int leading_period(const uint64_t *rows, int count, int *borders) {
  int period = 1;
  for (int k = 1, border = 0; k < count; k++) {
    while (border > 0 && rows[k] != rows[border])
      border = borders[border - 1];
    border += rows[k] == rows[border];
    borders[k] = border;
    if (2 * border >= k + 1 && k + 1 - border <= MAX_PERIOD)
      period = k + 1 - border;
  }
  return period;
}

/* Rows are compared by their entries within n/4 of the diagonal, so that even in a full matrix half
   of them are not cut by its edges. */
static status propose_periods(bool proposed[MAX_PERIOD + 1], const source *s) {
  enum { LONGEST_STRETCH = 4 * MAX_PERIOD };
  SCOPED(memory_release) uint64_t *rows = NULL;
  SCOPED(memory_release) int *borders = NULL;
  TAKE(s->task, rows, (size_t)s->n);
  TAKE(s->task, borders, LONGEST_STRETCH);
  for (walk w = WALK_START; walk_on(&w, s);) {
    const int64_t offset = w.place.column - w.place.row;
    if (offset >= -s->n / 4 && offset <= s->n / 4)
      rows[w.place.row] += hash_entry(offset, w.value);
  }
  proposed[1] = true;
  for (int k = 0; k < STRETCHES; k++) {
    const int64_t first = s->n * k / STRETCHES;
    const int count = (int)fmin((double)(s->n - first), LONGEST_STRETCH);
    proposed[leading_period(rows + first, count, borders)] = true;
  }
  return STATUS_OK;
}

/* A longer period has to save a few changes, or any two equal defects would make one. */
static double fit_cost(const fit *f) {
  return (double)f->changes + 2 * log2(f->matrix.period);
}

static status best_pattern(fit *best, const source *s) {
  bool proposed[MAX_PERIOD + 1] = {false};
  TRY(propose_periods(proposed, s));
  TRY(fit_pattern(best, s, 1, 0, 0));
  const double room = fmin(MAX_PATTERN, PATTERN_ROOM * (double)(s->nonzeros + s->n));
  for (int period = 1; period <= MAX_PERIOD; period++) {
    if (!proposed[period])
      continue;
    const int64_t below = worthwhile_reach(s, period, -1);
    const int64_t above = worthwhile_reach(s, period, 1);
    if ((double)(period * (below + above + 1)) > room)
      continue;
    SCOPED(fit_clear) fit other = {0};
    TRY(fit_pattern(&other, s, period, below, above));
    if (fit_cost(&other) < fit_cost(best)) {
      const fit worse = *best;
      *best = other;
      other = worse;
    }
  }
  return STATUS_OK;
}

/* Lists the changes of a, which has its pattern, in row i. A listed source has it from value *next
   on. */
static status list_row(matrix *a, const source *s, const int *gaps, int64_t i, size_t *next) {
  task *t = s->task;
  if (!s->places) {
    for (int64_t j = 0; j < s->n; j++)
      TRY(matrix_change(a, t, (matrix_place){i, j}, (entry){s->values, (size_t)(j * s->n + i)}));
    return STATUS_OK;
  }
  /* A number of the pattern that the source lacks is changed to zero. */
  const matrix pattern = matrix_pattern_view(a, a->n);
  matrix_row r = matrix_row_start_leaping(&pattern, i, gaps);
  for (bool more = matrix_row_next(&r);; ++*next) {
    const bool listed = *next < s->values->count && s->places[*next].row == i;
    const int64_t j = listed ? s->places[*next].column : s->n;
    for (; more && r.column <= j; more = matrix_row_next(&r))
      if (r.column < j)
        TRY(matrix_change(a, t, (matrix_place){i, r.column}, (entry){0}));
    if (!listed)
      return STATUS_OK;
    TRY(matrix_change(a, t, s->places[*next], (entry){s->values, *next}));
  }
}

/* Whether every diagonal is either empty or full, as those of a Toeplitz matrix are. */
static bool has_whole_diagonals(const source *s) {
  for (int64_t d = 0; d < s->n; d++)
    for (int sign = -1; sign <= 1; sign += 2) {
      const int64_t count = s->on_diagonal[s->n - 1 + sign * d];
      if (count != 0 && (count != s->n - d || d > MAX_BANDWIDTH))
        return false;
    }
  return true;
}

/* For all n^2 values. Declines unless they are those of a Toeplitz matrix. */
static status read_toeplitz(matrix *result, task *t, int64_t n, const entries *values) {
  const size_t order = (size_t)n;
  if (values->count != order * order)
    return STATUS_DECLINED;
  for (size_t j = 1; j < order; j++) {
    TRY(task_poll(t));
    for (size_t k = j * order + 1; k < (j + 1) * order; k++)
      if (!entry_equals((entry){values, k}, (entry){values, k - order - 1}, false))
        return STATUS_DECLINED;
  }
  TRY(matrix_start(result, t, n, 1, n - 1, n - 1));
  for (int64_t offset = 1 - n; offset < n; offset++)
    TRY(entries_push(&result->pattern, t,
                     (entry){values, (size_t)(offset < 0 ? -offset : offset * n)}));
  return matrix_shorten(result, t);
}

/* Whether a nonzero entry of column j, picked at random, comes twice more along its diagonal. */
static bool sample_recurs(const entries *values, size_t n, size_t j) {
  size_t i = 0;
  for (size_t k = 0, nonzeros = 0; k < n; k++)
    if (!entry_is_zero((entry){values, j * n + k}) && scatter(j * n + k) * (double)++nonzeros < 1)
      i = k;
  const size_t back = i < j ? i : j;
  int found = 0;
  for (size_t row = i - back, column = j - back; row < n && column < n && found < 3;
       row++, column++)
    found += entry_equals((entry){values, column * n + row}, (entry){values, j * n + i}, false);
  return found == 3;
}

/* For all n^2 values in doubles. If samples show that too few recur to make a pattern, this lists
   them all, and else it declines. */
static status read_irregular(matrix *result, task *t, int64_t n, const entries *values) {
  const size_t order = (size_t)n;
  if (order < SAMPLES || !values->re || values->count != order * order ||
      values->count > MAX_CHANGES)
    return STATUS_DECLINED;
  int recurring = 0;
  for (size_t k = 0; k < SAMPLES; k++)
    recurring += sample_recurs(values, order, k * order / SAMPLES);
  if (4 * LEAST_SHARE * recurring > SAMPLES)
    return STATUS_DECLINED;
  SCOPED(memory_release) size_t *next = NULL; /* the place in the list for each row's next entry */
  TAKE(t, next, order + 1);
  bool is_complex = false;
  for (size_t j = 0; j < order; j++) {
    for (size_t i = 0; i < order; i++) {
      const double complex z = entry_doubles((entry){values, j * order + i});
      next[i + 1] += z != 0;
      is_complex = is_complex || cimag(z) != 0;
    }
  }
  for (size_t i = 0; i < order; i++)
    next[i + 1] += next[i];
  TRY(matrix_zero(result, t, n));
  entries *list = &result->changes;
  TRY(entries_reset_doubles(list, t, next[order], is_complex));
  TAKE(t, result->places, list->count);
  result->capacity = list->capacity = list->count;
  for (size_t top = 0; top < order; top += TILE_ROWS) {
    TRY(task_poll(t));
    for (size_t j = 0; j < order; j++) {
      for (size_t i = top; i < top + TILE_ROWS && i < order; i++) {
        const double complex z = entry_doubles((entry){values, j * order + i});
        if (z == 0)
          continue;
        result->places[next[i]] = (matrix_place){(int64_t)i, (int64_t)j};
        if (is_complex) /* adding zero turns -0 into 0 */
          list->im[next[i]] = cimag(z) + 0.0;
        list->re[next[i]++] = creal(z) + 0.0;
      }
    }
  }
  return STATUS_OK;
}

status matrix_detect(matrix *result, task *t, int64_t n, const entries *values,
                     const matrix_place *places) {
  status plain =
      places || n > MAX_BANDWIDTH ? STATUS_DECLINED : read_toeplitz(result, t, n, values);
  if (plain == STATUS_DECLINED && !places)
    plain = read_irregular(result, t, n, values);
  if (plain != STATUS_DECLINED)
    return plain;
  SCOPED(memory_release) int64_t *on_diagonal = NULL;
  TRY(memory_check(t, 3.0 * (double)n * sizeof *on_diagonal));
  TAKE(t, on_diagonal, (size_t)(2 * n - 1));
  source s = {n, values, places, t, 0, on_diagonal};
  for (walk w = WALK_START; walk_on(&w, &s); s.nonzeros++)
    on_diagonal[n - 1 + w.place.column - w.place.row]++;

  SCOPED(fit_clear) fit f = {0};
  if (has_whole_diagonals(&s)) {
    TRY(fit_pattern(&f, &s, 1, whole_reach(&s, -1), whole_reach(&s, 1)));
    if (f.changes == 0)
      return matrix_copy_pattern(result, t, &f.matrix);
  }
  SCOPED(fit_clear) fit best = {0};
  TRY(best_pattern(&best, &s));
  TRY(LEAST_SHARE * best.explained >= s.nonzeros ? matrix_copy_pattern(result, t, &best.matrix)
                                                 : matrix_zero(result, t, n));
  SCOPED(memory_release) int *gaps = NULL;
  TRY(matrix_find_gaps(&gaps, t, result));
  size_t next = 0;
  for (int64_t i = 0; i < n; i++)
    TRY(list_row(result, &s, gaps, i, &next));
  return STATUS_OK;
}
