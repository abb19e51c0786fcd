#include "sum.h"

#include "base/status.h"
#include "base/threads.h"
#include "schedule.h"

#include <string.h>

/* Finding the levels takes about this long, in nanoseconds. */
static const double planning_time = 10e6;
/* Of a patch at its peak: its modes, their derivative, and its plans' work space. */
static const double bytes_for_mode = 100;

/* Cuts a cell into groups, and lists them if there is a list. */
static void add_groups(radial_sum *sum, NFFT_INT cell, int at)
{
  const point_tree *targets = sum->targets;
  for (NFFT_INT node = cell; node != targets->node[cell].next;) {
    if (node_slots(targets, node) > GROUP_POINTS) {
      node = targets->node[node].child;
      continue;
    }
    if (sum->group)
      sum->group[sum->groups] = (near_group){node, at};
    sum->groups++, node = targets->node[node].next;
  }
}

/* From each cell's level, or from level 0 if `at` is NULL. */
static void list_groups(radial_sum *sum, const short *at)
{
  const point_tree *targets = sum->targets;
  for (int listing = 0; listing < 2 && !sum->memory.failed; listing++) {
    sum->groups = 0;
    for (NFFT_INT node = 0; node != NO_NODE;) {
      if (!is_cell(targets, node)) {
        node = targets->node[node].child;
        continue;
      }
      if (sum->levels[at ? at[node] : 0].radius > 0)
        add_groups(sum, node, at ? at[node] : 0);
      node = targets->node[node].next;
    }
    if (!listing)
      sum->group = TAKE(&sum->memory, sum->groups, near_group);
  }
}

static void note_patch(radial_sum *sum, const patch *made, int depth)
{
  sum->most_modes = max_int(sum->most_modes, made->modes);
  sum->most_points = max_int(sum->most_points, max_int(made->sources, made->targets));
  sum->bytes += bytes_of_pair(made->from, made->to);
  sum->summary.patches++, sum->summary.modes += (double)made->modes;
  sum->summary.levels = (int)max_int(sum->summary.levels, depth);
}

/* Makes the patches, parents first, and leaves in `at` each node's last level. */
static nfft_status follow_schedule(radial_sum *sum, const schedule_task *task, const short *choice,
                                   short *at, short *depth)
{
  patch_maker maker = {task->view,   sum->sources,     sum->targets,
                       sum->threads, task->most_modes, {{{{0}}}}};
  patch **end = &sum->patches;
  nfft_status worst = NFFT_OK;
  for (NFFT_INT node = 0; node < sum->targets->top; node++) {
    for (short to; (to = choice[node * task->count + at[node]]) > 0; at[node] = to) {
      const nfft_status status =
          make_patch(end, &sum->memory, &maker, node, sum->levels + at[node], sum->levels + to);
      if (status == NFFT_ERROR_SIZE && !*end)
        break;
      if (status < 0)
        return status;
      worst = status > 0 ? status : worst;
      if (*end)
        note_patch(sum, *end, ++depth[node]), end = &(*end)->next;
      if (sum->bytes + (double)sum->memory.bytes > sum->memory_limit)
        return NFFT_ERROR_MEMORY;
    }
    const NFFT_INT child = sum->targets->node[node].child;
    if (!is_cell(sum->targets, node))
      at[child] = at[child + 1] = at[node], depth[child] = depth[child + 1] = depth[node];
    else {
      const double radius = sum->levels[at[node]].radius;
      const float *neighbours = task->view->counts->node[node].neighbours;
      if (radius > 0)
        sum->summary.pairs +=
            (double)node_slots(sum->targets, node) * count_within(task->view, neighbours, radius);
    }
  }
  return worst;
}

static nfft_status plan_levels(radial_sum *sum, const sum_request *request, arena *scratch)
{
  census counts;
  take_census(&counts, scratch, sum->sources, sum->targets, sum->threads);
  level *levels = TAKE(scratch, MAX_LEVELS, level);
  if (scratch->failed)
    return NFFT_ERROR_MEMORY;
  survey view = {.kernel = &sum->kernel,
                 .counts = &counts,
                 .simd = sum->simd,
                 .tolerance = larger(request->tolerance, least_tolerance),
                 .d = sum->sources->d,
                 .orders = request->gradient ? 2 : 1};
  survey_kernel(&view);
  const schedule_task task = {&view,
                              sum->sources,
                              sum->targets,
                              levels,
                              find_levels(&view, scratch, levels),
                              request->grid_memory / bytes_for_mode,
                              request->method == NFFT_METHOD_GRIDDING};
  const short *choice = choose_schedule(&task, scratch);
  short *at = X(arena_zeros)(scratch, 2 * sum->targets->top, sizeof *at);
  sum->levels = TAKE(&sum->memory, task.count, level);
  if (!at || !sum->levels)
    return NFFT_ERROR_MEMORY;
  memcpy(sum->levels, levels, (size_t)task.count * sizeof *levels);
  const nfft_status status = follow_schedule(sum, &task, choice, at, at + sum->targets->top);
  if (status >= 0)
    list_groups(sum, at);
  if (status == NFFT_OK && sum->patches && request->tolerance < least_tolerance)
    return REPORT(NFFT_WARNING_ACCURACY, "tolerance = %g: fast sums reach about %g",
                  request->tolerance, least_tolerance);
  return status;
}

nfft_status plan_sum(radial_sum *sum, const radial *kernel, const sum_request *request,
                     const point_tree *sources, const point_tree *targets)
{
  *sum = (radial_sum){.kernel = *kernel,
                      .simd = request->simd,
                      .threads = request->threads,
                      .memory_limit = request->memory_limit,
                      .sources = sources,
                      .targets = targets};
  const double all = (double)sources->slots, diameter = diameter_of(sources, targets);
  const double direct_time =
      (double)targets->slots * cost_of_neighbours(kernel, sources->d, all, all);
  nfft_status status = NFFT_OK;
  arena scratch = {0};
  if (request->method == NFFT_METHOD_DIRECT || diameter < 1e-120 ||
      (request->method == NFFT_METHOD_AUTO && direct_time < 2 * planning_time)) {
    if ((sum->levels = TAKE(&sum->memory, 1, level))) {
      *sum->levels = (level){.radius = INFINITY};
      list_groups(sum, NULL);
    }
    sum->summary.pairs = all * (double)targets->slots;
  } else
    status = plan_levels(sum, request, &scratch);
  X(arena_free)(&scratch);
  sum->bytes += (double)sum->memory.bytes;
  return sum->memory.failed ? NFFT_ERROR_MEMORY : status;
}

void sum_release(const radial_sum *sum)
{
  for (const patch *made = sum->patches; made; made = made->next)
    patch_release(made);
  X(arena_free)(&sum->memory);
}

typedef struct {
  const radial_sum *sum;
  const columns *data;
} near_pass;

static void add_group(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const near_pass *pass = context;
  const radial_sum *sum = pass->sum;
  const near_kernels *kernels = SIMD_TABLE(near_kernels, sum->simd);
  kernels->add(&sum->kernel, sum->levels + sum->group[task].level, sum->sources, sum->targets,
               sum->group[task].node, pass->data);
}

nfft_status add_sum(const radial_sum *sum, const patch_space *space, const columns *data)
{
  nfft_status status = NFFT_OK;
  for (const patch *made = sum->patches; made && status >= 0; made = made->next)
    status = add_patch(made, space, data);
  const int team = X(threads_for)(sum->threads, sum->summary.pairs + 3e3 * (double)sum->groups);
  if (status >= 0)
    X(parallel_for)(team, sum->groups, add_group, &(near_pass){sum, data});
  return status;
}
