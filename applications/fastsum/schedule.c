#include "schedule.h"

#include "layout.h"

static double cost_of_cell(const schedule_task *task, NFFT_INT cell, int at)
{
  const survey *view = task->view;
  const node_census *own = view->counts->node + cell;
  const double radius = task->levels[at].radius;
  const double penalty = at == 0 && task->needs_patch ? 1e9 : 1;
  return radius == 0 ? 0
                     : penalty * (double)node_slots(task->targets, cell) *
                           cost_of_neighbours(view->kernel, task->targets->d,
                                              count_within(view, own->neighbours, radius),
                                              (double)task->sources->slots);
}

/* Lowers cost[at] by a patch, if one does. `cost` holds the node's finer levels already. */
static int try_patches(const schedule_task *task, NFFT_INT node, int at, double *cost)
{
  const survey *view = task->view;
  const level *coarse = task->levels + at;
  const node_census *own = view->counts->node + node;
  const double targets = (double)node_slots(task->targets, node);
  const double sources = count_within(view, own->sources, coarse->radius);
  /* With most sources outside, the patch belongs to an ancestor. */
  if (sources / (double)task->sources->slots > 64 * targets / (double)task->targets->slots)
    return 0;

  const int d = task->targets->d, bin = bin_of(view->counts, coarse->radius);
  const double *box = node_box(task->targets, node);
  const double halo = smaller(coarse->radius, own->halo[bin] * view->end[bin]);
  double difference[FASTSUM_MAX_DIMENSION];
  for (int t = 0; t < d; t++)
    difference[t] =
        smaller(box[d + t] - box[t] + halo, widest_difference(d, box, task->sources->box, t));

  int best = 0;
  for (int to = at + 1; to < task->count; to++) {
    const level *fine = task->levels + to;
    patch_layout layout;
    if (fine->radius >= coarse->radius || cost[to] >= cost[at] ||
        !lay_out(&layout, view, coarse, fine, d, difference))
      continue;
    if (layout.rank > MAX_RANK || layout.modes > task->most_modes)
      break;
    const double own_cost = cost_of_patch(&layout, view->tolerance, sources + targets).nanoseconds;
    if (own_cost + cost[to] < cost[at])
      cost[at] = own_cost + cost[to], best = to;
    else if (own_cost > 2 * cost[at]) /* finer grids are larger, apart from their tapers */
      break;
  }
  return best;
}

const short *choose_schedule(const schedule_task *task, arena *memory)
{
  const point_tree *targets = task->targets;
  const int count = task->count;
  short *choice = TAKE(memory, targets->top * count, short);
  double *costs = TAKE(memory, targets->top * count, double);
  if (memory->failed)
    return NULL;
  for (NFFT_INT node = targets->top - 1; node >= 0; node--)
    for (int at = count - 1; at >= 0; at--) {
      const NFFT_INT child = targets->node[node].child;
      double *cost = costs + node * count;
      cost[at] = is_cell(targets, node)
                     ? cost_of_cell(task, node, at)
                     : costs[child * count + at] + costs[(child + 1) * count + at];
      choice[node * count + at] = (short)try_patches(task, node, at, cost);
    }
  return choice;
}
