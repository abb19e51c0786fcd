#include "nfft/planes.h"

#include "base/threads.h"

#include <string.h>

enum {
  TASKS_PER_THREAD = 8
};

static NFFT_INT columns_per_task(const transform *job)
{
  const NFFT_INT columns = ((const gridding *)job->how)->design.columns[0];
  return round_up(ceil_div(columns, (NFFT_INT)TASKS_PER_THREAD * job->threads), BLOCK_COLUMNS);
}

static void slab_task(const void *context, NFFT_INT task, int worker)
{
  const transform *job = context;
  const gridding *self = (const gridding *)job->how;
  const grid_design *g = &self->design;
  const grid_space *space = job->space;
  const NFFT_INT size = columns_per_task(job), first = task * size;
  const column_pass pass = {job->f_hat + first, space->shared + first, g->columns[0],
                            g->stage_stride[0], min_int(size, g->columns[0] - first)};
  if (job->adjoint)
    X(contract_columns)(self->fft, &pass, true, space->scratch[worker]);
  else
    X(expand_columns)(self->fft, &pass, space->scratch[worker]);
}

void X(transform_slab)(const transform *job)
{
  const NFFT_INT columns = ((const gridding *)job->how)->design.columns[0];
  X(parallel_for)(job->threads, ceil_div(columns, columns_per_task(job)), slab_task, job);
}

/* Transforms axes t and up, between coefficients and their part of the grid. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static void transform_from(const transform *job, int worker, int t, cplx *modes, cplx *grid)
{
  const gridding *self = (const gridding *)job->how;
  const grid_design *g = &self->design;
  const grid_space *space = job->space;
  const axis_size axis = g->axis[t];
  cplx *scratch = space->scratch[worker];

  if (t == g->rank - 1 && job->adjoint) {
    X(fold_halo)(grid, grid, axis.n, axis.width);
    X(contract_row)(self->fft + t, grid, modes, false, scratch);
    memset(grid, 0, (size_t)g->grid_stride[t - 1] * sizeof *grid);
  } else if (t == g->rank - 1) {
    X(expand_row)(self->fft + t, modes, grid, scratch);
    X(fill_halo)(grid, grid, axis.n, axis.width);
  } else {
    const column_pass pass = {modes, space->worker[worker].stage[t], g->columns[t],
                              g->stage_stride[t], g->columns[t]};
    if (!job->adjoint)
      X(expand_columns)(self->fft + t, &pass, scratch);
    for (NFFT_INT l = 0; l < axis.n; l++)
      transform_from(job, worker, t + 1, pass.grid + l * pass.grid_stride,
                     grid + l * g->grid_stride[t]);
    if (job->adjoint)
      X(contract_columns)(self->fft + t, &pass, false, scratch);
  }
}

void X(transform_plane)(const transform *job, int worker, NFFT_INT l0, cplx *plane)
{
  const grid_design *g = &((const gridding *)job->how)->design;
  const grid_space *space = job->space;
  transform_from(job, worker, 1, space->shared + l0 * g->stage_stride[0], plane);
}
