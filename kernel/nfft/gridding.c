/* Makes a gridding's tables and work space. */
#include "nfft/gridding.h"

#include "base/threads.h"
#include "spread/stored.h"
#include "window/deconvolution.h"
#include "window/sources.h"

#include <string.h>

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
      worker->stage[t] = TAKE(memory, g->axis[t].n * g->stage_stride[t], cplx);
    worker->spreading = (spread_space){
        .run = g->run,
        .size = g->patch_length,
        .partial = g->run ? X(arena_zeros)(memory, g->patch_length, sizeof(cplx)) : NULL,
        .scratch = X(arena_zeros)(memory, 1, spread_bytes)};
  }
  return space;
}

/* The first axis with the same length as axis t; or, if `whole`, the same in all. */
static int first_alike(const grid_design *g, int t, bool whole)
{
  const axis_size a = g->axis[t];
  int u = 0;
  while (g->axis[u].n != a.n || (whole && (g->axis[u].N != a.N || g->axis[u].width != a.width)))
    u++;
  return u;
}

static void release(method *how)
{
  gridding *self = (gridding *)how;
  for (int t = 0; t < self->design.rank; t++)
    if (first_alike(&self->design, t, false) == t)
      X(line_destroy)(self->fft[t].fft);
  X(line_destroy)(self->split.column_fft);
}

static void make_window(gridding *self, int t)
{
  const axis_size size = self->design.axis[t];
  const int twin = first_alike(&self->design, t, true);
  if (twin < t) {
    self->nodes.axis[t].taps = self->nodes.axis[twin].taps;
    self->fft[t].factor = self->fft[twin].factor;
    return;
  }
  window phi;
  X(window_init)(&phi, size);
  tap_source *taps = &self->nodes.axis[t].taps;
  if (self->design.source == NFFT_SOURCE_POLYNOMIAL)
    X(taps_init)(taps, &self->base.memory, &phi, X(window_estimate)(size));
  else
    X(source_init)(taps, &self->base.memory, &phi, self->design.source, self->design.density[t]);
  real *factor = TAKE(&self->base.memory, size.N + 1 + FACTOR_PADDING, real);
  if (!factor)
    return;
  memset(factor + size.N, 0, (1 + FACTOR_PADDING) * sizeof *factor);
  X(deconvolution)(&phi, size, factor + size.N / 2);
  self->fft[t].factor = factor + size.N / 2;
}

static line_fft plan_line(gridding *self, const problem *p, NFFT_INT n)
{
  return X(line_plan)(n, (nfft_effort)p->option[NFFT_OPTION_EFFORT], &self->base.memory);
}

static void make_axis(gridding *self, const problem *p, int t)
{
  const grid_design *g = &self->design;
  const axis_size size = g->axis[t];
  const int twin = first_alike(g, t, false);
  self->nodes.axis[t] = (grid_axis){.coordinate = p->coordinate[t], .n = size.n};
  self->fft[t] = (pruned_axis){
      .N = size.N,
      .n = size.n,
      .order = p->order,
      .fft = twin < t ? self->fft[twin].fft : plan_line(self, p, g->rank == 1 ? g->length : size.n),
      .copy = SIMD_TABLE(copy_kernels, p->simd)};
  make_window(self, t);
  if (t > 0 && t < g->rank - 1) {
    NFFT_INT *place = TAKE(&self->base.memory, size.n + size.width, NFFT_INT);
    for (NFFT_INT l = 0; place && l < size.n + size.width; l++)
      place[l] = l < size.n ? l * g->grid_stride[t] * (NFFT_INT)sizeof(cplx) : place[l - size.n];
    self->place[t] = place;
  }
  self->base.sigma = fmin(self->base.sigma, (double)size.n / (double)size.N);
  self->base.density = fmax(self->base.density, (double)g->density[t]);
}

static int count_workers(const gridding *self, const problem *p)
{
  const grid_design *g = &self->design;
  double most = fmin(p->threads, (p->memory_limit - g->shared_bytes) / g->worker_bytes);
  if (g->rank > 1) /* each needs a ring, and a band of its own */
    most = fmin(most, (double)(g->axis[0].n >> g->band_bits));
  return X(threads_for)((int)most, self->cost.total);
}

method *X(gridding_make)(const problem *p, const grid_design *g)
{
  arena memory = {0};
  gridding *self = TAKE(&memory, 1, gridding);
  if (!self)
    return NULL;
  *self =
      (gridding){.design = *g,
                 .cost = X(design_nanoseconds)(g, p),
                 .nodes = {.rank = g->rank, .simd = p->simd, .band_bits = g->band_bits},
                 .kernels = g->source == NFFT_SOURCE_FULL ? &X(matrix_kernels)
                                                          : SIMD_TABLE(spread_kernels, p->simd)};
  self->base = (method){.make_space = make_space,
                        .run = g->rank == 1 ? X(run_rows) : X(run_sweep),
                        .release = release,
                        .memory = memory,
                        .workers = count_workers(self, p),
                        .nanoseconds = self->cost.total,
                        .kind = NFFT_METHOD_GRIDDING,
                        .simd = self->kernels->simd,
                        .sigma = INFINITY,
                        .window = g->axis[0].kind,
                        .source = g->source,
                        .width = g->widest};
  for (int t = 0; t < g->rank; t++)
    make_axis(self, p, t);
  if (g->rank == 1 && g->rows > 1) {
    self->split = (split_fft){self->fft[0], g->rows, g->length, plan_line(self, p, g->rows), NULL};
    X(split_prepare)(&self->split, &self->base.memory);
  }
  if (!self->base.memory.failed)
    self->base.memory.failed = !X(gridding_set_nodes)(&self->base, p, g);
  return &self->base;
}

bool X(gridding_serves)(const method *how, const problem *p, const grid_design *g)
{
  const gridding *self = (const gridding *)how;
  if (!how || how->kind != NFFT_METHOD_GRIDDING)
    return false;
  const grid_design *own = &self->design;
  bool same = self->nodes.band_begin[self->nodes.bands] == p->nodes.M && own->run == g->run;
  for (int t = 0; t < g->rank; t++)
    same &= own->axis[t].n == g->axis[t].n && own->axis[t].width == g->axis[t].width &&
            own->axis[t].kind == g->axis[t].kind && own->density[t] == g->density[t];
  return same;
}

bool X(gridding_set_nodes)(method *how, const problem *p, const grid_design *g)
{
  gridding *self = (gridding *)how;
  sorted_nodes nodes = self->nodes;
  arena memory = {0};
  X(sort_nodes)(&nodes, &memory, &p->nodes, p->threads);
  if (!memory.failed)
    X(store_taps)(&nodes, &memory, p->threads);
  X(arena_free)(memory.failed ? &memory : &how->node_memory);
  if (memory.failed)
    return false;
  self->nodes = nodes, how->node_memory = memory;
  how->error_bound = p->nodes.M ? g->error_bound : 0;
  return true;
}

void X(visit_band)(const transform *job, int worker, const grid_patch *patch, NFFT_INT begin,
                   NFFT_INT end)
{
  const gridding *self = (const gridding *)job->how;
  const spread_space *own = &((const grid_space *)job->space)->worker[worker].spreading;
  const double start = start_nodes(job, worker);
  if (job->adjoint)
    X(spread_in_runs)(self->kernels, &self->nodes, patch, begin, end, job->f, own);
  else
    self->kernels->interpolate(&self->nodes, patch, begin, end, job->f, own->scratch);
  stop_nodes(job, worker, start);
}
