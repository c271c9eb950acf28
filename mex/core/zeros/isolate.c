#include "zeros/isolate.h"

#include "base/bounds.h"
#include "base/memory.h"
#include "zeros/nodes.h"
#include "zeros/secular.h"

#include <stdlib.h>

enum {
  HEAVIEST_WEIGHT = 200, /* log2; a secular equation is scaled down to it, or squares overflow */
  SETTLED_BITS = 30,  /* a settled node's correction is this far under the distance to the next */
  QUIET_BITS = 12,    /* and the others' pull on it is this far under 1 */
  VALUE_BITS = 50,    /* of a correction that matters */
  LINK_BITS = 20,     /* nodes that pull on each other more than this are solved together */
  SAMPLE_STRIDE = 16, /* one node in so many goes first, and shows what a round will cost */
  RESOLVED_BITS = 44  /* nodes closer than this, in their group's size, wait for a smaller group */
};

typedef enum { ACTIVE, SETTLED, CLUSTERED } state;

typedef struct {
  state state;
  sample value;
  mpfr_prec_t prec; /* 0 until the value is that of the present point */
  mpfr_prec_t last_prec;
  wide correction;
  log2_size size;  /* of the correction, noise included */
  log2_size noise; /* of the correction */
  log2_size nearest, slope, pull;
  size_t group, next; /* the group's first node, and the one after this */
  log2_size radius;   /* of the cluster that this is the first node of */
} node;

typedef struct {
  const isolate_problem *problem;
  nodes nodes;
  node *at;
  size_t count;
  size_t *active;
  size_t actives;
  uint64_t round;
} isolation;

static void isolation_clear(isolation *s) {
  for (size_t i = 0; i < s->count; i++)
    sample_clear(&s->at[i].value);
  nodes_clear(&s->nodes);
  free(s->at);
  free(s->active);
}

static mpc_ptr point(const isolation *s, size_t i) {
  return s->nodes.points->at[i];
}

static void move_node(const isolation *s, size_t i, double complex move, double exponent) {
  cx_nudge(point(s, i), move, exponent);
  const double modulus = cabs(cx_get(point(s, i), 0));
  if (!(modulus <= 2 * s->problem->bound)) {
    const double complex way = cx_get(point(s, i), cx_mag(point(s, i)));
    cx_put(point(s, i), way / cabs(way) * s->problem->bound * (1 + scatter(i + s->round) / 2), 0);
  }
  nodes_update(&s->nodes, i);
  s->at[i].prec = 0;
}

static status correct(void *context, size_t item, int thread) {
  const isolation *s = context;
  const size_t i = s->active[item];
  node *b = &s->at[i];
  const wide product = nodes_product(&b->nearest, &s->nodes, i);
  if (product.value == 0) { /* on top of another node, and soon to be kicked off it */
    b->nearest = fmax(cx_mag(point(s, i)), -(double)FLOOR_BITS) - (double)cx_bits(point(s, i));
    b->correction = (wide){0, 0};
    b->size = b->nearest + 2 * VALUE_BITS;
    nodes_weigh(&s->nodes, i, b->size);
    return STATUS_OK;
  }
  b->slope = wide_size(product);
  const log2_size enough = b->slope + b->nearest - VALUE_BITS - 4;
  if (b->prec == 0 || (sample_bits(&b->value) < VALUE_BITS &&
                       b->value.noise + (double)b->value.exponent > enough)) {
    b->prec = b->last_prec;
    TRY(evaluator_resolve(&b->value, s->problem->take(s->problem->self, thread), point(s, i),
                          VALUE_BITS, enough, &b->prec));
    b->last_prec = b->prec;
  }
  const log2_size own = fmax(cx_mag(b->value.value), b->value.noise);
  const double exponent = (double)b->value.exponent - product.exponent;
  b->correction = (wide){cx_get(b->value.value, own) / product.value, own + exponent};
  b->noise = log2_sum(b->value.noise + (double)b->value.exponent - b->slope,
                      wide_size(b->correction) + log2((double)s->count + 4) - VALUE_BITS);
  b->size = log2_sum(wide_size(b->correction), b->noise);
  nodes_weigh(&s->nodes, i, b->size);
  return STATUS_OK;
}

static status correct_sampled(void *context, size_t item, int thread) {
  return correct(context, item * SAMPLE_STRIDE + SAMPLE_STRIDE / 2, thread);
}

/* The sample gets its share of what is left, for this round and one more. Its values are kept. */
static status correct_sample(isolation *s) {
  isolate_budget *b = s->problem->budget;
  if (!b || b->allowed == INFINITY)
    return STATUS_OK;
  const double whole = b->allowed;
  const double spent = (double)b->spent;
  b->allowed = spent + (whole - spent) / (2 * SAMPLE_STRIDE);
  TRY(task_for(s->problem->task, NULL, s->actives / SAMPLE_STRIDE, correct_sampled, s));
  b->allowed = whole;
  return STATUS_OK;
}

/* On the circle of radius 2 |W| around a node, the other terms cannot outweigh its own. */
static status try_to_settle(void *context, size_t item, int thread) {
  (void)thread;
  const isolation *s = context;
  node *b = &s->at[s->active[item]];
  if (b->size <= b->nearest - SETTLED_BITS) {
    b->pull = nodes_pull(&s->nodes, s->active[item], b->nearest);
    b->state = b->pull <= -QUIET_BITS ? SETTLED : ACTIVE;
  }
  return STATUS_OK;
}

static void list_active(isolation *s) {
  s->actives = 0;
  for (size_t i = 0; i < s->count; i++)
    if (s->at[i].state == ACTIVE)
      s->active[s->actives++] = i;
}

static size_t group_of(const isolation *s, size_t i) {
  while (s->at[i].group != i)
    i = s->at[i].group = s->at[s->at[i].group].group;
  return i;
}

static void join(const isolation *s, size_t i, size_t j) {
  i = group_of(s, i);
  j = group_of(s, j);
  s->at[i > j ? i : j].group = i > j ? j : i;
}

/* The nodes that doubles can tell apart form one group; crowded ones join those they are linked to.
 */
static status form_groups(const isolation *s) {
  size_t open = s->count;
  for (size_t k = 0; k < s->actives; k++) {
    const size_t i = s->active[k];
    if (open == s->count && s->at[i].nearest >= NODES_CROWDED)
      open = i;
    s->at[i].group = s->at[i].nearest >= NODES_CROWDED ? open : i;
    s->at[i].next = s->count;
  }
  for (size_t k = 0; k < s->actives; k++) {
    const size_t i = s->active[k];
    TRY(task_poll(s->problem->task));
    for (size_t m = 0; m < s->actives && s->at[i].nearest < NODES_CROWDED; m++) {
      const size_t j = s->active[m];
      if (group_of(s, i) != group_of(s, j) && fmax(s->at[i].size, s->at[j].size) + LINK_BITS >
                                                  wide_size(nodes_difference(&s->nodes, i, j)))
        join(s, i, j);
    }
  }
  for (size_t k = s->actives; k-- > 0;) {
    const size_t i = s->active[k];
    const size_t first = s->at[i].group = group_of(s, i);
    if (first != i) {
      s->at[i].next = s->at[first].next;
      s->at[first].next = i;
    }
  }
  return STATUS_OK;
}

typedef struct {
  size_t first, count;
  log2_size extent;  /* from the first node */
  log2_size largest; /* correction */
} group;

static group survey(const isolation *s, size_t first) {
  group g = {first, 0, -INFINITY, -INFINITY};
  for (size_t i = first; i < s->count; i = s->at[i].next) {
    g.count++;
    g.largest = fmax(g.largest, s->at[i].size);
    if (i != first)
      g.extent = fmax(g.extent, wide_size(nodes_difference(&s->nodes, i, first)));
  }
  return g;
}

static bool is_member(const isolation *s, size_t i, const group *g) {
  return s->at[i].state == ACTIVE && s->at[i].group == g->first;
}

/* On a circle that clears the group by four times its corrections, those pull by at most a quarter.
   If all other nodes do so too, it holds as many zeros as nodes. */
static bool encloses_cluster(const isolation *s, const group *g) {
  const log2_size radius = log2_sum(g->extent, g->largest + log2(4.0 * (double)g->count));
  if (g->count < 2 || radius > goal_tolerance(&s->problem->goal, point(s, g->first), radius))
    return false;
  log2_size pull = -INFINITY;
  for (size_t j = 0; j < s->count; j++) {
    if (is_member(s, j, g))
      continue;
    const log2_size distance = wide_size(nodes_difference(&s->nodes, j, g->first));
    if (!(distance > radius + QUIET_BITS))
      return false;
    pull = log2_sum(pull, s->at[j].size + 1 - distance);
  }
  s->at[g->first].radius = radius;
  return pull < -2;
}

static double complex in_frame(wide x, log2_size frame) {
  return x.value == 0 ? 0 : x.value * exp2(fmin(x.exponent - frame, 1000));
}

/* A round shrinks m nodes around a cluster by only 2^(VALUE_BITS / m). So if p is seen to be an
   m-th power on a much smaller circle around the zeros' mean, the nodes are put there at once. */
static status leap(bool *leapt, const isolation *s, const group *g, log2_size frame) {
  double complex mean = 0;
  for (size_t i = g->first; i < s->count; i = s->at[i].next)
    mean += (in_frame(nodes_difference(&s->nodes, i, g->first), frame) -
             in_frame(s->at[i].correction, frame)) /
            (double)g->count;
  *leapt = false;
  if (g->count < 3 || g->extent > -2 || !(cabs(mean) < 1))
    return STATUS_OK;
  CX_LOCAL(center, 2);
  CX_LOCAL(x, 2);
  CX_LOCAL(difference, 63);
  SAMPLE_LOCAL(value);
  cx_copy(center, point(s, g->first));
  cx_nudge(center, mean, frame);
  mpfr_prec_t prec = s->at[g->first].last_prec;
  int reached = 0;
  for (int depth = 3 + VALUE_BITS / (int)fmin((double)g->count, VALUE_BITS);
       depth < 2 * RESOLVED_BITS; depth *= 2) {
    cx_copy(x, center);
    cx_nudge(x, scatter_direction(s->round), frame - depth);
    TRY(evaluator_resolve(&value, s->problem->take(s->problem->self, 0), x, 4, -INFINITY, &prec));
    log2_size excess =
        cx_log2(value.value) + (double)value.exponent - (double)g->count * (frame - depth);
    for (size_t j = 0; j < s->count; j++) {
      cx_sub(difference, x, point(s, j));
      excess -= is_member(s, j, g) ? 0 : cx_log2(difference);
    }
    if (!(fabs(excess) < 1))
      break;
    reached = depth;
  }
  *leapt = reached > 0;
  double turn = scatter(s->round);
  for (size_t i = g->first; i < s->count && *leapt; i = s->at[i].next) {
    cx_copy(point(s, i), center);
    move_node(s, i, cexp(2 * PI * I * turn), frame - reached);
    turn += 1 / (double)g->count;
  }
  return STATUS_OK;
}

/* Solves the group's own secular equation, in a frame of its own size around its first node. */
static status advance(const isolation *s, const group *g, secular_term *terms) {
  const log2_size frame =
      ceil(g->count > 1 ? fmax(g->extent, s->at[g->first].nearest) : g->largest);
  bool leapt = false;
  TRY(leap(&leapt, s, g, frame));
  if (leapt)
    return STATUS_OK;
  const log2_size excess = fmax(g->largest - frame - HEAVIEST_WEIGHT, 0);
  bool any = false;
  secular_term *term = terms;
  for (size_t i = g->first; i < s->count; i = s->at[i].next, term++) {
    term->node = i == g->first ? 0 : in_frame(nodes_difference(&s->nodes, i, g->first), frame);
    term->weight = in_frame(s->at[i].correction, frame + excess);
    term->moving = s->at[i].nearest > frame - RESOLVED_BITS && term->weight != 0;
  }
  TRY(secular_solve(terms, g->count, exp2(-excess), s->problem->task));
  term = terms;
  for (size_t i = g->first; i < s->count; i = s->at[i].next, term++) {
    /* Nodes that crowd where the zeros do not have huge corrections, which keep them in a group too
       large for them to move in, and drown the others. */
    if (s->at[i].nearest <= frame - RESOLVED_BITS && s->at[i].size > frame - LINK_BITS) {
      move_node(s, i, scatter_direction(i + s->round), frame - LINK_BITS);
      any = true;
      continue;
    }
    if (!(log2(cabs(term->move)) + frame > s->at[i].nearest - SETTLED_BITS - QUIET_BITS))
      continue;
    /* The last bits are scattered, so that no symmetry can hold the nodes. */
    move_node(s, i, term->move * (1 + 0x1p-48 * scatter_direction(i + s->round)), frame);
    any = true;
  }
  /* Two nodes that have met by accident each have a correction of distance^2 / nearest. */
  for (size_t i = g->first; i < s->count && !any; i = s->at[i].next)
    if (s->at[i].size > s->at[i].nearest - SETTLED_BITS)
      move_node(s, i, scatter_direction(i + s->round),
                floor(fmin(fmin(s->at[i].size, (s->at[i].size + s->at[i].nearest) / 2), 0)));
  return STATUS_OK;
}

static status run_round(isolation *s, secular_term *terms) {
  task *t = s->problem->task;
  TRY(correct_sample(s));
  TRY(task_for(t, "determinants", s->actives, correct, s));
  TRY(task_for(t, "inclusion disks", s->actives, try_to_settle, s));
  list_active(s);
  TRY(form_groups(s));
  /* Every test comes before any move, while the corrections still belong to the nodes. */
  for (int moving = 0; moving < 2; moving++) {
    for (size_t k = 0; k < s->actives; k++) {
      const size_t first = s->active[k];
      if (s->at[first].group != first || s->at[first].state != ACTIVE)
        continue;
      TRY(task_poll(t));
      const group g = survey(s, first);
      if (moving)
        TRY(advance(s, &g, terms));
      else if (encloses_cluster(s, &g))
        for (size_t i = first; i < s->count; i = s->at[i].next)
          s->at[i].state = CLUSTERED;
    }
  }
  list_active(s);
  return STATUS_OK;
}

static void collect(enclosure *found, const isolation *s) {
  for (size_t i = 0; i < s->count; i++) {
    const node *b = &s->at[i];
    if (b->state == SETTLED) {
      cx_nudge(point(s, i), -b->correction.value, b->correction.exponent);
      const log2_size error = log2_sum(b->size + 2 + b->pull, b->noise + 1);
      found[i] = (enclosure){1, error, b->nearest - 1, b->slope};
    } else if (b->group == i) {
      found[i] = (enclosure){survey(s, i).count, b->radius, b->radius + QUIET_BITS - 1, NAN};
    } else {
      found[i] = (enclosure){0};
    }
  }
}

status isolate_zeros(vec *points, enclosure *found, const isolate_problem *p) {
  SCOPED(isolation_clear) isolation s = {.problem = p};
  SCOPED(memory_release) secular_term *terms = NULL;
  TRY(memory_check(p->task, (double)points->count * 1024));
  TAKE(p->task, terms, points->count);
  TAKE(p->task, s.active, points->count);
  TAKE(p->task, s.at, points->count);
  for (; s.count < points->count; s.count++) {
    sample_init(&s.at[s.count].value);
    s.at[s.count].last_prec = cx_precision(0);
  }
  TRY(nodes_init(&s.nodes, p->task, points));
  const uint64_t rounds =
      p->rounds > 0 ? (uint64_t)p->rounds
                    : 400 + 2 * s.count +
                          (uint64_t)fmin((double)p->goal.bits + FLOOR_BITS, MAX_BITS / 4.0) / 4;
  for (list_active(&s); s.round < rounds * s.count; s.round += s.count) {
    const bool whole = s.actives == s.count;
    TRY(run_round(&s, terms));
    if (s.actives == 0 && whole) {
      collect(found, &s);
      return STATUS_OK;
    }
    /* What was settled earlier was so among other nodes: the evidence must be of one moment. */
    for (size_t i = 0; i < s.count && s.actives == 0; i++)
      s.at[i].state = ACTIVE;
    list_active(&s);
  }
  return STATUS_DECLINED;
}
