#include "nnfft/stages.h"

#include "base/threads.h"
#include "gridding/crowding.h"
#include "gridding/error.h"
#include "gridding/gridding.h"
#include "gridding/merit.h"
#include "gridding/search.h"

/* Of the first stage. Within 15 % of the best, the time changes by under 5 %. */
static const double oversamplings[] = {2.6, 2, 1.6, 1.4, 1.25, 1.125};

/* Nanoseconds of a transform. Below this, the lesser oversamplings cost more to design than they
 * may save, once the time has begun to rise. */
static const double worth_them_all = 1e6;

enum {
  TRIALS = sizeof oversamplings / sizeof *oversamplings
};

/* The tolerance that is the first stage's. Errors add in squares. */
static const double first_share = 0.65;

/* Keeps rounded products and radii on the safe side. */
static const double margin = 1 + 0x1p-20;

static double axis_cells(const cloud side[2], int t)
{
  const wide product = side[FREQUENCIES].radius[t] * side[NODES].radius[t];
  return 2 * fmax(ceil(2 * (double)product * margin * margin), 1);
}

double X(resolution_cells)(const axes *a, const cloud side[2])
{
  double cells = 1;
  for (int t = 0; t < a->rank; t++)
    cells *= axis_cells(side, t);
  return cells;
}

/* The nodes' radius, or where they all coincide one that does no harm. */
static wide node_radius(const cloud side[2], int t)
{
  const wide radius = side[NODES].radius[t];
  return radius > 0 ? radius : 1 / WIDE(fmax)(1, side[FREQUENCIES].radius[t]) / 8;
}

/* The two sides are scaled by opposite powers of two, so that neither nears overflow. */
static axis_frame frame_of(const cloud side[2], int which, const part *own, int t, wide sigma)
{
  const int most = (sizeof(wide) > sizeof(double) ? LDBL_MAX_EXP : DBL_MAX_EXP) - 30;
  const wide radius = node_radius(side, t);
  const int exponent = (int)max_int(-most, min_int(WIDE(ilogb)(radius), most));
  const wide gain = WIDE(ldexp)(1, which == NODES ? -exponent : exponent);
  return (axis_frame){own->centre[t], own->radius[t] > 0 ? gain : 0,
                      2 * WIDE(ldexp)(radius, -exponent) * sigma * margin};
}

/* A part's nodes on axes of these sizes. */
static problem problem_on(const problem *p, const axes *a, const cloud *c, const part *own)
{
  problem made = *p;
  made.rank = a->rank, made.method = NFFT_METHOD_GRIDDING;
  made.nodes = points_of(c, own);
  for (int t = 0; t < a->rank; t++)
    made.coordinate[t] = a->coordinate[t], made.sigma[t] = 0;
  return made;
}

/* As for the largest part. */
static crowd crowding_of(const problem *p, const axes *a, const cloud side[2], int which)
{
  const cloud *c = side + which;
  axis_frame frame[MAX_DIMENSION];
  crowd most = {0, 0};
  for (const part *own = c->part; own < c->part + c->parts; own++) {
    problem boxes = problem_on(p, a, c, own);
    boxes.nodes.frame = frame, boxes.N_total = (NFFT_INT)X(resolution_cells)(a, side);
    for (int t = 0; t < a->rank; t++) {
      axis_frame *on = frame + a->coordinate[t];
      boxes.N[t] = (NFFT_INT)axis_cells(side, t);
      *on = frame_of(side, which, own, t, 1);
      on->period = which == NODES ? on->period : (wide)boxes.N[t] / on->period;
    }
    const crowd found = X(crowding)(&boxes);
    if (found.chance < 0)
      return found;
    most = (crowd){fmax(most.chance, found.chance * (double)own->count / (double)c->largest),
                   fmax(most.coinciding, found.coinciding)};
  }
  return most;
}

/* The second stage has the first one's grid for coefficients, and its nodes fill 1/sigma. */
static void pose(problem *stage, const grid_design *first, int which)
{
  stage->basis = which == NODES ? BASIS_EXPONENTIAL : BASIS_WINDOW;
  for (int t = 0; t < stage->rank; t++) {
    const axis_size axis = first->axis[t];
    stage->N[t] = which == NODES ? first->modes[t] : axis.N;
    stage->coverage[t] = which == NODES ? (double)axis.N / (double)axis.n : 0;
  }
}

problem X(stage_problem)(const problem *p, const axes *a, const cloud side[2], const stages *s,
                         int which, const part *own, axis_frame *frame)
{
  problem stage = problem_on(p, a, side + which, own);
  pose(&stage, s->design, which);
  stage.nodes.frame = frame;
  for (int t = 0; t < a->rank; t++) {
    const axis_size axis = s->design->axis[t];
    frame[a->coordinate[t]] = frame_of(side, which, own, t, (wide)axis.n / (wide)axis.N);
    if (which == NODES && p->nodes.period < 0)
      frame[a->coordinate[t]].gain *= -1;
  }
  return stage;
}

typedef struct {
  const problem *p;
  const axes *a;
  const cloud *side;
  crowd crowding[2];
  band_profile profile[2];
  stages *tried; /* room for each oversampling */
} search;

static void no_weights(const void *context, const node_list *nodes, cplx *weight)
{
  (void)context, (void)nodes, (void)weight;
}

/* A stage's errors lie at the edge of its band, so the other side's points decide how large they
 * are, and in how many independent terms. */
static problem trial_problem(const search *s, int which, double tolerance, double memory_limit)
{
  problem stage = problem_on(s->p, s->a, s->side + which, s->side[which].part);
  stage.nodes.M = s->side[which].largest, stage.profile = s->profile + !which;
  stage.N_total = (NFFT_INT)fmax(1, 1 / s->crowding[!which].chance);
  stage.tolerance = tolerance, stage.memory_limit = memory_limit;
  stage.weights.weigh = no_weights; /* their memory counts */
  return stage;
}

static double bytes_of(const grid_design *g, const cloud *c)
{
  const double node = sizeof(uint64_t) + (double)(g->rank + 2) * sizeof(real);
  double tables = (double)(g->points[0] >> g->band_bits) * sizeof(NFFT_INT);
  for (int t = 1; t < g->rank - 1; t++)
    tables += (double)g->points[t];
  const double twin = (double)sizeof(gridding) + tables + 4 * CHUNK * node + 16 * CACHE_LINE;
  return g->shared_bytes + g->worker_bytes + (double)(c->size - c->largest) * node +
         (c->parts - 1) * twin;
}

static void add_cost(stages *made, int which, const problem *stage)
{
  const design_cost cost = X(design_nanoseconds)(made->design + which, stage);
  made->node_cost[which] = cost.node;
  made->fixed_cost += cost.total - cost.node * (double)stage->nodes.M;
}

/* The first stage gets the share of the memory, and the second gets what it leaves. */
static bool design_with(const search *s, double sigma, double share, double memory_limit,
                        stages *made)
{
  const double tolerance = s->p->tolerance;
  const grid_design *first = made->design, *second = made->design + NODES;
  problem stage = trial_problem(s, FREQUENCIES, first_share * tolerance, share * memory_limit);
  stage.basis = BASIS_WINDOW;
  for (int t = 0; t < stage.rank; t++) { /* a short axis may as well have a few more points */
    stage.N[t] = (NFFT_INT)axis_cells(s->side, t);
    stage.sigma[t] = fmax(sigma, 1 + 3 / (double)stage.N[t]);
  }
  if (!X(search_design)(&stage, s->crowding[FREQUENCIES], made->design))
    return false;
  window_quality quality[MAX_RANK];
  double at_edge = 1 / s->crowding[NODES].chance;
  made->fixed_cost = 0, made->grid_cells = 1;
  for (int t = 0; t < stage.rank; t++) {
    quality[t] = X(axis_quality)(&stage, t, first->axis[t]);
    at_edge *= quality[t].edge_share, made->grid_cells *= (double)first->modes[t];
  }
  add_cost(made, FREQUENCIES, &stage);
  made->bytes = bytes_of(first, s->side) + made->grid_cells * sizeof(cplx);
  if (made->grid_cells > ldexp(1, MAX_COEFFICIENT_BITS))
    return false;

  /* Dividing by phi_hat amplifies the second stage's errors, most at a few outer nodes. */
  const double amplification = X(amplification)(&stage, quality);
  const double used = fmin(first->error_bound / tolerance, first_share);
  stage = trial_problem(s, NODES, sqrt(1 - used * used) * tolerance / amplification,
                        memory_limit - made->bytes);
  stage.N_total = (NFFT_INT)fmax(1, fmin((double)stage.N_total, 10 * at_edge));
  pose(&stage, first, NODES);
  if (!X(search_design)(&stage, s->crowding[NODES], made->design + NODES))
    return false;
  add_cost(made, NODES, &stage);
  made->bytes += bytes_of(second, s->side + NODES);
  made->error_bound = hypot(first->error_bound, amplification * second->error_bound);
  return true;
}

typedef struct {
  const search *s;
  double share, memory_limit;
  merit *merits; /* by oversampling */
} trials;

static void try_design(const void *context, NFFT_INT i, int worker)
{
  (void)worker;
  const trials *job = context;
  const cloud *side = job->s->side;
  stages *trial = job->s->tried + i;
  job->merits[i] = no_merit;
  if (!design_with(job->s, oversamplings[i], job->share, job->memory_limit, trial))
    return;
  problem limited = *job->s->p;
  limited.memory_limit = job->memory_limit;
  const double time = trial->fixed_cost +
                      trial->node_cost[FREQUENCIES] * (double)side[FREQUENCIES].largest +
                      trial->node_cost[NODES] * (double)side[NODES].largest;
  job->merits[i] = merit_of(&limited, trial->bytes, trial->error_bound, time);
}

/* The team that then sorts the points makes all the trials at once, and chooses as one thread. */
static void try_designs(const search *s, double share, double memory_limit, merit *leading,
                        stages *best)
{
  merit merits[TRIALS] = {{0}};
  const double sorting = 10 * (double)(s->side[FREQUENCIES].size + s->side[NODES].size);
  const int threads = X(threads_for)(s->p->threads, sorting);
  const trials job = {s, share, memory_limit, merits};
  if (threads > 1)
    X(parallel_for)(threads, TRIALS, try_design, &job);
  for (int i = 0; i < TRIALS; i++) {
    if (threads == 1)
      try_design(&job, i, 0);
    if (is_better(merits[i], *leading))
      *leading = merits[i], *best = s->tried[i];
    else if (leading->bytes <= memory_limit && leading->excess == 0 &&
             leading->nanoseconds < worth_them_all)
      return;
  }
}

static nfft_status choose(const search *s, double memory_limit, stages *best)
{
  merit leading = no_merit;
  try_designs(s, 1, memory_limit, &leading, best);
  if (!is_better(leading, no_merit))
    return NFFT_ERROR_SIZE;
  if (best->bytes <= memory_limit && !(s->p->option[NFFT_OPTION_MEMORY_LIMIT] > 0))
    return NFFT_OK;

  /* The smallest design alone decides whether any fits, so that a higher limit is never refused. */
  stages smallest = *best;
  merit least = no_merit;
  try_designs(s, 0, 0, &least, &smallest);
  const bool fits = smallest.bytes <= memory_limit;
  for (int half = 1; half >= 0 && fits && (leading.bytes > memory_limit || leading.excess > 0);
       half--)
    try_designs(s, half / 2.0, memory_limit, &leading, best);
  if (!fits || best->bytes > memory_limit)
    *best = smallest;
  return NFFT_OK;
}

nfft_status X(design_stages)(const problem *p, const axes *a, const cloud side[2],
                             double memory_limit, stages *best)
{
  if (!(X(resolution_cells)(a, side) <= ldexp(1, MAX_COEFFICIENT_BITS)))
    return NFFT_ERROR_SIZE;
  search s = {.p = p, .a = a, .side = side};
  for (int which = 0; which < 2; which++) {
    s.crowding[which] = crowding_of(p, a, side, which);
    if (s.crowding[which].chance < 0 ||
        !X(find_profile)(side + which, a, p->threads, s.profile + which))
      return NFFT_ERROR_MEMORY;
  }
  arena temporary = {0};
  s.tried = TAKE(&temporary, TRIALS, stages);
  const nfft_status status = s.tried ? choose(&s, memory_limit, best) : NFFT_ERROR_MEMORY;
  X(arena_free)(&temporary);
  return status;
}
