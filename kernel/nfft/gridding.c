/* Makes a gridding's tables and work space. */
#include "nfft/gridding.h"

#include "base/threads.h"
#include "window/deconvolution.h"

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
  X(taps_init)(&self->nodes.axis[t].taps, &self->base.memory, &phi, X(window_estimate)(size));
  real *factor = TAKE(&self->base.memory, size.N + 1 + FACTOR_PADDING, real);
  if (!factor)
    return;
  memset(factor + size.N, 0, (1 + FACTOR_PADDING) * sizeof *factor);
  X(deconvolution)(&phi, size, factor + size.N / 2);
  self->fft[t].factor = factor + size.N / 2;
}

static line_fft plan_line(gridding *self, const problem *p, NFFT_INT n)
{
  arena *memory = &self->base.memory;
  const line_fft plan =
      memory->failed ? NULL : X(line_plan)(n, (nfft_effort)p->option[NFFT_OPTION_EFFORT]);
  memory->failed = !plan;
  return plan;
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
  *self = (gridding){.design = *g,
                     .cost = X(design_nanoseconds)(g, p),
                     .nodes = {.rank = g->rank, .simd = p->simd, .band_bits = g->band_bits},
                     .kernels = SIMD_TABLE(spread_kernels, p->simd)};
  self->base = (method){.make_space = make_space,
                        .run = g->rank == 1 ? X(run_rows) : X(run_sweep),
                        .release = release,
                        .memory = memory,
                        .workers = count_workers(self, p),
                        .nanoseconds = self->cost.total,
                        .kind = NFFT_METHOD_GRIDDING,
                        .simd = self->kernels->simd,
                        .sigma = INFINITY,
                        .width = g->widest,
                        .error_bound = p->nodes.M ? g->error_bound : 0};
  for (int t = 0; t < g->rank; t++)
    make_axis(self, p, t);
  if (g->rank == 1 && g->rows > 1) {
    self->split = (split_fft){self->fft[0], g->rows, g->length, plan_line(self, p, g->rows), NULL};
    X(split_prepare)(&self->split, &self->base.memory);
  }
  if (!self->base.memory.failed)
    X(sort_nodes)(&self->nodes, &self->base.memory, &p->nodes, p->threads);
  return &self->base;
}
