/* Makes a gridding and its work space, and gives it nodes. */
#include "gridding/gridding.h"

#include "base/threads.h"
#include "gridding/axes.h"
#include "spread/stored.h"

static void *make_space(const method *how, arena *memory)
{
  const grid_design *g = &((const gridding *)how)->design;
  const size_t spread_bytes = X(spread_scratch)(g->rank, g->widest);
  grid_space *space = TAKE(memory, 1, grid_space);
  if (!space)
    return NULL;
  space->shared = TAKE(memory, g->shared_length, cplx);
  space->scratch = TAKE(memory, how->workers, cplx *);
  space->worker = TAKE(memory, how->workers, grid_worker);
  for (int i = 0; i < how->workers && !memory->failed; i++) {
    grid_worker *worker = space->worker + i;
    space->scratch[i] = TAKE(memory, g->scratch_length, cplx);
    if (g->rank > 1)
      worker->ring = TAKE(memory, g->patch_length, cplx);
    for (int t = 1; t < g->rank - 1; t++)
      worker->stage[t] = TAKE(memory, g->points[t] * g->stage_stride[t], cplx);
    worker->spreading = (spread_space){
        .run = g->run,
        .size = g->patch_length,
        .partial = g->run ? X(arena_zeros)(memory, g->patch_length, sizeof(cplx)) : NULL,
        .scratch = X(arena_zeros)(memory, 1 + g->gradient, spread_bytes)};
  }
  return space;
}

static int count_workers(const gridding *self, const problem *p)
{
  const grid_design *g = &self->design;
  double most = fmin(p->threads, (p->memory_limit - g->shared_bytes) / g->worker_bytes);
  if (g->rank > 1) /* each needs a ring, and a band of its own */
    most = fmin(most, (double)(g->points[0] >> g->band_bits));
  return X(threads_for)((int)most, self->cost.total);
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
                               .in_pencils = X(design_has_groups)(g, p)},
                     .kernels = g->source == NFFT_SOURCE_FULL ? &X(matrix_kernels)
                                                              : SIMD_TABLE(spread_kernels, p->simd),
                     .d = p->nodes.d,
                     .reversed = p->nodes.period < 0};
  self->base = (method){.make_space = make_space,
                        .run = g->rank == 1 ? X(run_rows) : X(run_sweep),
                        .release = X(release_axes),
                        .memory = memory,
                        .workers = count_workers(self, p),
                        .nanoseconds = self->cost.total,
                        .kind = NFFT_METHOD_GRIDDING,
                        .simd = self->kernels->simd,
                        .sigma = INFINITY,
                        .window = g->axis[0].kind,
                        .source = g->source,
                        .width = g->widest};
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
              own->weighted == g->weighted;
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
  const spread_space *own = &((const grid_space *)job->space)->worker[worker].spreading;
  const double start = start_nodes(job, worker);
  if (job->adjoint)
    X(spread_in_runs)(self->kernels, &self->nodes, patch, begin, end, job->f, own);
  else if (job->gradient)
    SIMD_TABLE(gradient_kernels, self->nodes.simd)
        ->interpolate(&self->nodes, patch, begin, end, job->f, job->gradient, self->d,
                      own->scratch);
  else
    self->kernels->interpolate(&self->nodes, patch, begin, end, job->f, own->scratch);
  stop_nodes(job, worker, start);
}
