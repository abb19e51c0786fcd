/* Makes a gridding and its work space, and gives it nodes. */
#include "gridding/gridding.h"

#include "gridding/axes.h"
#include "gridding/lanes.h"
#include "spread/stored.h"

static void *make_space(const method *how, arena *memory)
{
  const gridding *self = (const gridding *)how;
  return X(make_grid_space)(&self->design, &self->single, memory);
}

static void *make_lane_space(const method *how, arena *memory)
{
  const gridding *self = (const gridding *)how;
  return X(make_grid_space)(&self->design, &self->in_lanes, memory);
}

/* Whether a batch goes across the lanes must not depend on the threads, so one worker decides, and
 * the further workers of single vectors leave it room. Unless the limit is tight, half of what the
 * tables leave is kept free, for a solver. */
static void schedule_work(gridding *self, const problem *p)
{
  const grid_design *g = &self->design;
  const double slab = (double)g->shared_length * sizeof(cplx), time = self->cost.total;
  const double alone = slab + g->worker_bytes, left = p->memory_limit - g->shared_bytes + slab;
  double room = 2.5 * alone < left ? left / 2 : left;
  const int least = X(least_lanes)(g, p);
  const double lanes = least ? X(choose_schedule)(g, p, BATCH_LANES, 0, 0).bytes : INFINITY;
  const bool fits = room < left && lanes + LANE_OVERHEAD + alone <= room;
  self->single = X(choose_schedule)(g, p, 1, time, fits ? room - lanes - LANE_OVERHEAD : room);
  self->base.workers = self->single.workers;
  if (!fits)
    return;
  room -= self->single.bytes + LANE_OVERHEAD;
  self->in_lanes = X(choose_schedule)(g, p, BATCH_LANES, time * BATCH_LANES / 2, room);
  self->base.lanes =
      (lane_method){&self->base, make_lane_space,        X(run_lanes),        BATCH_LANES,
                    least,       self->in_lanes.workers, self->in_lanes.bytes};
}

method *X(gridding_make)(const problem *p, const grid_design *g)
{
  arena memory = {0};
  gridding *self = TAKE(&memory, 1, gridding);
  if (!self)
    return NULL;
  *self = (gridding){.design = *g,
                     .cost = X(design_nanoseconds)(g, p),
                     .nodes = {.rank = g->rank,
                               .simd = p->simd,
                               .band_bits = g->band_bits,
                               .in_tiles = g->rank > 1 || has_tiled_rows(g),
                               .pencil_cells = g->pencil_cells},
                     .kernels = g->source == NFFT_SOURCE_FULL ? &X(matrix_kernels)
                                : g->pencil_cells             ? SIMD_TABLE(pencil_kernels, p->simd)
                                                              : SIMD_TABLE(spread_kernels, p->simd),
                     .d = p->nodes.d,
                     .reversed = p->nodes.period < 0};
  self->base = (method){.make_space = make_space,
                        .run = g->rank == 1 ? X(run_rows) : X(run_sweep),
                        .release = X(release_axes),
                        .memory = memory,
                        .nanoseconds = self->cost.total,
                        .kind = NFFT_METHOD_GRIDDING,
                        .simd = self->kernels->simd,
                        .sigma = INFINITY,
                        .window = g->axis[0].kind,
                        .source = g->source,
                        .width = g->widest};
  schedule_work(self, p);
  X(make_axes)(self, p);
  if (!self->base.memory.failed)
    self->base.memory.failed = !X(gridding_set_nodes)(&self->base, p, g);
  return &self->base;
}

method *X(gridding_twin)(const method *how)
{
  arena memory = {0};
  gridding *twin = TAKE(&memory, 1, gridding);
  if (!twin)
    return NULL;
  *twin = *(const gridding *)how;
  twin->base.memory = memory, twin->base.node_memory = (arena){0};
  twin->base.release = NULL, twin->base.prepare_real = NULL, twin->base.reserved_bytes = 0;
  return &twin->base;
}

bool X(gridding_serves)(const method *how, const problem *p, const grid_design *g)
{
  const gridding *self = (const gridding *)how;
  if (!how || !is_gridding(how))
    return false;
  const grid_design *own = &self->design;
  bool same = self->nodes.band_begin[self->nodes.bands] == p->nodes.M && own->run == g->run &&
              own->weighted == g->weighted && own->pencil_cells == g->pencil_cells;
  for (int t = 0; t < g->rank; t++)
    same &= own->axis[t].n == g->axis[t].n && own->axis[t].width == g->axis[t].width &&
            own->axis[t].kind == g->axis[t].kind && own->density[t] == g->density[t];
  return same;
}

static void write_order(const method *how, NFFT_INT *order)
{
  const sorted_nodes *nodes = &((const gridding *)how)->nodes;
  for (NFFT_INT i = 0, M = nodes->band_begin[nodes->bands]; i < M; i++)
    order[i] = (NFFT_INT)(nodes->word[i] >> nodes->index_shift);
}

bool X(gridding_set_nodes)(method *how, const problem *p, const grid_design *g)
{
  gridding *self = (gridding *)how;
  sorted_nodes nodes = self->nodes;
  arena memory = {0};
  X(sort_nodes)(&nodes, &memory, &p->nodes, p->threads);
  if (!memory.failed)
    X(store_taps)(&nodes, &memory, p->threads);
  if (!memory.failed)
    X(weigh_nodes)(&nodes, &memory, &p->nodes, p->weights, p->threads);
  if (!memory.failed && g->basis != BASIS_WINDOW)
    X(find_reach)(&nodes, &memory, p->threads);
  X(arena_free)(memory.failed ? &memory : &how->node_memory);
  if (memory.failed)
    return false;
  self->nodes = nodes, how->node_memory = memory;
  how->write_order = keeps_callers_order(&nodes) ? NULL : write_order;
  how->error_bound = p->nodes.M ? g->error_bound : 0;
  return true;
}

void X(visit_band)(const transform *job, int worker, const grid_patch *patch, NFFT_INT begin,
                   NFFT_INT end)
{
  const gridding *self = gridding_of(job);
  const spread_space *own = &space_of(job)->worker[worker].spreading;
  const lane_kernels *lanes = lanes_of(job) > 1 ? SIMD_TABLE(lane_kernels, self->nodes.simd) : NULL;
  const spread_kernels *kernels = lanes ? &lanes->nodes : self->kernels;
  const double start = start_nodes(job, worker);
  if (job->adjoint)
    X(spread_in_runs)(kernels, &self->nodes, patch, begin, end, job->f, own);
  else if (job->gradient)
    (lanes ? &lanes->gradients : SIMD_TABLE(gradient_kernels, self->nodes.simd))
        ->interpolate(&self->nodes, patch, begin, end, job->f, job->gradient, self->d,
                      own->scratch);
  else
    kernels->interpolate(&self->nodes, patch, begin, end, job->f, own->scratch);
  stop_nodes(job, worker, start);
}
