/* Gridding on one axis. A long grid lies in the rows of fft/split.h, and each row
 * is a band with a halo of its own. A short one is a single row that stays in
 * cache, so its nodes keep the caller's order. Either way, every task spreads
 * onto its own row, and the rows are added in a fixed order. */
#include "nfft/gridding.h"

#include "base/threads.h"

#include <string.h>

enum {
  TASK_NODES = 32 * CHUNK
};

typedef struct {
  const transform *job;
  const gridding *self;
  const grid_space *space;
  NFFT_INT tasks;
} row_work;

static cplx *row_at(const row_work *work, NFFT_INT row)
{
  return work->space->shared + row * work->self->design.grid_stride[0];
}

/* A task's nodes: a band's, or a part of the only band. */
static NFFT_INT first_node(const row_work *work, NFFT_INT task)
{
  const sorted_nodes *nodes = &work->self->nodes;
  if (nodes->bands > 1)
    return nodes->band_begin[task];
  const NFFT_INT M = nodes->band_begin[1];
  return min_int(CHUNK * part_begin(ceil_div(M, CHUNK), work->tasks, task), M);
}

static void interpolate_task(const void *context, NFFT_INT task, int worker)
{
  const row_work *work = context;
  const grid_design *g = &work->self->design;
  const grid_patch patch = {.grid = row_at(work, task % g->rows)};
  if (g->rows > 1)
    X(fill_halo)(patch.grid, row_at(work, (task + 1) % g->rows), g->length, g->widest);
  X(visit_band)(work->job, worker, &patch, first_node(work, task), first_node(work, task + 1));
}

static void spread_task(const void *context, NFFT_INT task, int worker)
{
  const row_work *work = context;
  const grid_patch patch = {.grid = row_at(work, task)};
  memset(patch.grid, 0, (size_t)work->self->design.grid_stride[0] * sizeof(cplx));
  X(visit_band)(work->job, worker, &patch, first_node(work, task), first_node(work, task + 1));
}

/* In pairs, which keeps the rounding small. */
static void add_copies(const row_work *work)
{
  const grid_design *g = &work->self->design;
  for (NFFT_INT step = 1; step < g->copies; step *= 2)
    for (NFFT_INT copy = 0; copy < g->copies; copy += 2 * step) {
      cplx *restrict sum = row_at(work, copy);
      const cplx *restrict part = row_at(work, copy + step);
      for (NFFT_INT l = 0; l < g->grid_stride[0]; l++)
        sum[l].re += part[l].re, sum[l].im += part[l].im;
    }
}

void X(run_rows)(const transform *job)
{
  const gridding *self = (const gridding *)job->how;
  const grid_design *g = &self->design;
  const grid_space *space = job->space;
  const split_pass pass = {&self->split, job->f_hat, space->shared, g->grid_stride[0],
                           space->scratch};
  row_work work = {job, self, space, g->rows * g->copies};

  if (job->adjoint) {
    X(parallel_for)(job->threads, work.tasks, spread_task, &work);
    add_copies(&work);
    for (NFFT_INT row = 0; row < g->rows; row++)
      X(fold_halo)(row_at(&work, row), row_at(&work, (row + 1) % g->rows), g->length, g->widest);
    if (g->rows > 1)
      X(split_contract)(&pass, job->threads);
    else
      X(contract_row)(self->fft, space->shared, job->f_hat, true, space->scratch[0]);
    return;
  }

  if (g->rows > 1) {
    X(split_expand)(&pass, job->threads);
  } else {
    X(expand_row)(self->fft, job->f_hat, space->shared, space->scratch[0]);
    X(fill_halo)(space->shared, space->shared, g->length, g->widest);
    work.tasks =
        min_int(ceil_div(self->nodes.band_begin[1], TASK_NODES), (NFFT_INT)8 * job->threads);
  }
  X(parallel_for)(job->threads, work.tasks, interpolate_task, &work);
}
