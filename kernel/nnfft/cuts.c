/* Chooses between direct sums, one grid, and smaller grids for parts of the two clouds.
 *
 * A cut halves the grid, and the other side's points are visited once more. It helps where the
 * grid does not fit the memory, and where the points leave most of their extent empty. */
#include "base/status.h"
#include "gridding/gridding.h"
#include "gridding/merit.h"
#include "nfft/planner.h"
#include "nnfft/pairs.h"

#include <string.h>

/* Nanoseconds that no design beats: for a point's visit, for a resolution cell, for a pair, and for
 * a stage's set-up on each axis. */
static const double least_visit = 8, least_cell = 3, least_pair = 1e3, least_setup = 50e3;

typedef struct {
  const problem *p;
  axes axes;
  pair_design best;
  merit leading;
  part *kept[2]; /* the best design's parts, once the clouds are cut */
  arena memory;
} search;

static double visits(const cloud side[2])
{
  return (double)side[FREQUENCIES].size * side[NODES].parts +
         (double)side[NODES].size * side[FREQUENCIES].parts;
}

static double least_time(const search *s, const cloud side[2])
{
  const double cells = fmin(X(resolution_cells)(&s->axes, side), DBL_MAX / 1e12);
  return least_visit * visits(side) +
         (least_pair + least_cell * cells) * side[FREQUENCIES].parts * side[NODES].parts;
}

static void consider(search *s, const cloud side[2])
{
  const problem *p = s->p;
  pair_design trial = {{side[FREQUENCIES], side[NODES]}, .gridded = true};
  const double cells = X(resolution_cells)(&s->axes, side);
  const bool have_one = s->leading.bytes < INFINITY;
  if (have_one && (cells * sizeof(cplx) > s->leading.bytes ||
                   (is_adequate(p, s->leading) && least_cell * cells > s->leading.nanoseconds)))
    return;
  const double room = p->memory_limit - X(cloud_bytes)(side, true);
  const nfft_status status = X(design_stages)(p, &s->axes, side, room, &trial.stages);
  s->memory.failed |= status == NFFT_ERROR_MEMORY;
  if (status < 0)
    return;
  X(appraise_pairs)(p, &s->axes, &trial);
  const merit m = merit_of(p, trial.bytes, trial.error_bound, trial.nanoseconds);
  if (!is_better(m, s->leading))
    return;
  s->leading = m, s->best = trial;
  for (int which = 0; which < 2 && s->kept[which]; which++)
    s->best.side[which].part =
        memcpy(s->kept[which], side[which].part, (size_t)side[which].parts * sizeof(part));
}

/* Whether one more cut could still beat the best design, or else direct sums. */
static bool is_worth_cutting(const search *s, const cloud side[2], double direct)
{
  const NFFT_INT fewer = min_int(side[FREQUENCIES].size, side[NODES].size);
  if ((double)sizeof(gridding) * (side[FREQUENCIES].parts + side[NODES].parts) > s->leading.bytes)
    return false;
  if (s->leading.bytes > s->p->memory_limit)
    return least_visit * (visits(side) + (double)fewer) < direct;
  const double *cost = s->best.stages.node_cost;
  return (cost[FREQUENCIES] + cost[NODES]) * (visits(side) + (double)fewer) <
         fmin(s->leading.nanoseconds, direct);
}

/* On the axis with the most cells, and on the side where that looks better. */
static bool cut_once(const search *s, cloud side[2], part *room[2][2])
{
  int axis = 0, chosen = -1;
  for (int t = 1; t < s->axes.rank; t++)
    if (side[0].radius[t] * side[1].radius[t] > side[0].radius[axis] * side[1].radius[axis])
      axis = t;
  cloud cut[2];
  double least = INFINITY;
  for (int which = 0; which < 2; which++) {
    cloud trial[2] = {side[0], side[1]};
    part *spare = room[which][side[which].part == room[which][0]];
    trial[which] = cut[which] = X(cut_cloud)(side + which, &s->axes, axis, spare, s->p->threads);
    if (cut[which].parts && least_time(s, trial) < least)
      least = least_time(s, trial), chosen = which;
  }
  if (chosen >= 0)
    side[chosen] = cut[chosen];
  return chosen >= 0;
}

static void search_cuts(search *s, const cloud whole[2], double direct)
{
  cloud side[2] = {whole[0], whole[1]};
  consider(s, side);
  if (!is_worth_cutting(s, side, direct))
    return;
  part *room[2][2];
  for (int which = 0; which < 2; which++) {
    X(own_cloud)(side + which, &s->memory, true);
    s->kept[which] = TAKE(&s->memory, MAX_PARTS, part);
    for (int i = 0; i < 2; i++)
      room[which][i] = TAKE(&s->memory, MAX_PARTS, part);
  }
  while (!s->memory.failed && is_worth_cutting(s, side, direct) && cut_once(s, side, room))
    consider(s, side);
}

static nfft_status make(const search *s, const pair_design *design, method **made)
{
  const problem *p = s->p;
  if (design->bytes > p->memory_limit || s->memory.failed)
    return X(refuse_memory)(p, design->bytes, !s->memory.failed);
  return X(deliver)(p, design->bytes, X(pairs_make)(p, &s->axes, design), made);
}

static nfft_status refuse_gridding(const search *s)
{
  if (s->axes.rank > MAX_RANK)
    return REPORT(NFFT_ERROR_SIZE, "v and x vary on %d axes, and gridding takes at most %d",
                  s->axes.rank, MAX_RANK);
  return REPORT(NFFT_ERROR_SIZE, "the extents of v and x need a grid too large to index");
}

nfft_status X(make_nnfft)(const problem *p, method **made)
{
  search s = {.p = p, .leading = no_merit};
  pair_design direct = {.gridded = false};
  part whole[2];
  X(survey)(p, &s.axes, direct.side, whole);
  X(appraise_pairs)(p, &s.axes, &direct);
  const bool forced = p->method == NFFT_METHOD_GRIDDING, empty = !p->N_total || !p->nodes.M;
  const double setup = 2 * s.axes.rank * least_setup / expected_uses;
  if (empty || p->method == NFFT_METHOD_DIRECT || (!forced && direct.nanoseconds <= setup))
    return make(&s, &direct, made);

  const bool may_sum = !forced && direct.bytes <= p->memory_limit;
  if (s.axes.rank <= MAX_RANK)
    search_cuts(&s, direct.side, forced ? INFINITY : direct.nanoseconds);
  const bool found = s.leading.bytes < INFINITY, fits = s.leading.bytes <= p->memory_limit;
  const double fast =
      (setup + s.leading.nanoseconds) * (is_adequate(p, s.leading) ? 1 : worth_waiting);
  nfft_status status = NFFT_OK;
  if (!forced && (fits ? may_sum && direct.nanoseconds <= fast : direct.bytes <= s.leading.bytes))
    status = make(&s, &direct, made);
  else
    status = found || s.memory.failed ? make(&s, &s.best, made) : refuse_gridding(&s);
  X(arena_free)(&s.memory);
  return status;
}
