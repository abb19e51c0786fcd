#include "sum.h"

#include "audit.h"
#include "base/threads.h"
#include "schedule.h"

#include <string.h>

/* Finding the levels takes about this long, in nanoseconds. */
static const double planning_time = 10e6;
/* Of a patch at its peak: its modes, their derivative, and its plans' work space. */
static const double bytes_for_mode = 100;
/* Direct sums take the place of fast ones that miss the tolerance, if they need no longer than
 * this: at all, and for each point. The second is a few times what a fast sum takes. */
static const double patience = 2e8, patience_for_point = 1e4;

enum {
  DESIGNS = 3 /* each to a tighter tolerance than the one before */
};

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
  sum->least_bytes += made->least_bytes[0] + made->least_bytes[1];
  sum->spot = smaller(sum->spot, made->fine->spot);
  sum->summary.patches++, sum->summary.modes += (double)made->modes;
  sum->summary.levels = (int)max_int(sum->summary.levels, depth);
}

/* Makes the patches, parents first, and leaves in `at` each node's last level. */
static nfft_status follow_schedule(radial_sum *sum, const schedule_task *task, patch_maker *maker,
                                   const short *choice, short *at, short *depth)
{
  patch **end = &sum->patches;
  for (NFFT_INT node = 0; node < sum->targets->top; node++) {
    for (short to; (to = choice[node * task->count + at[node]]) > 0; at[node] = to) {
      const nfft_status status =
          make_patch(end, &sum->memory, maker, node, sum->levels + at[node], sum->levels + to);
      if (status == NFFT_ERROR_SIZE && !*end)
        break;
      if (status < 0)
        return status;
      if (*end)
        note_patch(sum, *end, ++depth[node]), end = &(*end)->next;
      if (sum->least_bytes + (double)sum->memory.bytes > maker->request->memory_limit)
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
  return NFFT_OK;
}

/* What is too large for the stack. */
typedef struct {
  census counts;
  survey view;
  level levels[MAX_LEVELS];
  patch_maker maker;
} drawing_board;

/* Designs the sum to this tolerance, and measures the errors that its patches have. */
static nfft_status design(radial_sum *sum, const sum_request *request, drawing_board *board,
                          double tolerance, double error[2])
{
  survey *view = &board->view;
  *view = (survey){.kernel = &sum->kernel,
                   .counts = &board->counts,
                   .simd = sum->simd,
                   .tolerance = tolerance,
                   .d = sum->sources->d,
                   .orders = request->gradient ? 2 : 1};
  survey_kernel(view);
  sum->spot = view->range;
  arena scratch = {0};
  const schedule_task task = {view,
                              sum->sources,
                              sum->targets,
                              board->levels,
                              find_levels(view, &scratch, board->levels),
                              request->grid_memory / bytes_for_mode,
                              request->method == NFFT_METHOD_GRIDDING};
  const short *choice = choose_schedule(&task, &scratch);
  short *at = X(arena_zeros)(&scratch, 2 * sum->targets->top, sizeof *at);
  sum->levels = TAKE(&sum->memory, task.count, level);
  nfft_status status = NFFT_ERROR_MEMORY;
  if (at && sum->levels) {
    patch_maker *maker = &board->maker;
    maker->view = view, maker->sources = sum->sources, maker->targets = sum->targets;
    maker->request = request, maker->most_modes = task.most_modes, maker->window_error = 0;
    memcpy(sum->levels, board->levels, (size_t)task.count * sizeof *sum->levels);
    status = follow_schedule(sum, &task, maker, choice, at, at + sum->targets->top);
  }
  if (status >= 0)
    list_groups(sum, at);
  if (status >= 0 && !audit_sum(sum, view, at, error))
    status = NFFT_ERROR_MEMORY;
  X(arena_free)(&scratch);
  return status;
}

static void start_over(radial_sum *sum)
{
  sum_release(sum);
  *sum = (radial_sum){.kernel = sum->kernel,
                      .simd = sum->simd,
                      .threads = sum->threads,
                      .sources = sum->sources,
                      .targets = sum->targets};
}

/* Notes the sum's error, and gives that over the error which it is to have. */
static double judge(radial_sum *sum, const drawing_board *board, double wanted, const double *error)
{
  const survey *view = &board->view;
  double excess = 0;
  for (int order = 0; order < view->orders; order++) {
    const double own = isnan(error[order]) ? INFINITY : error[order];
    sum->error = fmax(sum->error, hypot(own, board->maker.window_error));
    const long double clipped =
        kernel_norm(view, order, sum->spot / 16) / kernel_norm(view, order, 0);
    excess = fmax(excess, own / (double)clipped / error_to_aim_at(view, order, sum->spot, wanted));
  }
  return excess;
}

static nfft_status plan_levels(radial_sum *sum, const sum_request *request, double wanted)
{
  const double doubt = 1.5; /* by which the sample may hide the error */
  arena scratch = {0};
  drawing_board *board = X(arena_zeros)(&scratch, 1, sizeof *board);
  if (board)
    take_census(&board->counts, &scratch, sum->sources, sum->targets, sum->threads);
  nfft_status status = scratch.failed ? NFFT_ERROR_MEMORY : NFFT_OK;
  double tolerance = wanted, error[2];
  for (int i = 1; status >= 0 && (status = design(sum, request, board, tolerance, error)) >= 0;
       i++) {
    const double excess = doubt * judge(sum, board, wanted, error);
    if (excess <= 1 || i == DESIGNS || tolerance <= least_tolerance)
      break;
    tolerance = larger(tolerance / (4 * excess), least_tolerance);
    start_over(sum);
  }
  X(arena_free)(&scratch);
  return status;
}

nfft_status plan_sum(radial_sum *sum, const radial *kernel, const sum_request *request,
                     const point_tree *sources, const point_tree *targets)
{
  *sum = (radial_sum){.kernel = *kernel,
                      .simd = request->simd,
                      .threads = request->threads,
                      .sources = sources,
                      .targets = targets};
  const double all = (double)sources->slots, diameter = diameter_of(sources, targets);
  const double direct_time =
      (double)targets->slots * cost_of_neighbours(kernel, sources->d, all, all);
  if (request->method != NFFT_METHOD_DIRECT && diameter >= 1e-120 &&
      (request->method != NFFT_METHOD_AUTO || direct_time >= 2 * planning_time)) {
    const double wanted = larger(request->tolerance, least_tolerance);
    const nfft_status status = plan_levels(sum, request, wanted);
    if (status < 0 || sum->memory.failed)
      return status < 0 ? status : NFFT_ERROR_MEMORY;
    const double waiting = patience + patience_for_point * (all + (double)targets->slots);
    if (sum->error <= wanted || (direct_time > waiting && sum->error < 1))
      return NFFT_OK;
    start_over(sum);
  }
  if ((sum->levels = TAKE(&sum->memory, 1, level))) {
    *sum->levels = (level){.radius = INFINITY};
    list_groups(sum, NULL);
  }
  sum->summary.pairs = all * (double)targets->slots;
  return sum->memory.failed ? NFFT_ERROR_MEMORY : NFFT_OK;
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
