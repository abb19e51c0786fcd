#include "gridding/planes.h"

#include "base/threads.h"
#include "gridding/bare.h"
#include "gridding/lanes.h"
#include "gridding/packing.h"
#include "gridding/ring_row.h"

#include <string.h>

enum {
  TASKS_PER_THREAD = 8
};

static NFFT_INT columns_of(const transform *job, int t)
{
  const gridding *self = gridding_of(job);
  return uses_half_spectrum(job) ? self->half.columns[t] : self->design.columns[t];
}

/* Whether the coefficients pass through the slab. Otherwise it is the pass that conjugates. */
static bool is_packed(const transform *job)
{
  return has_real_grid(job) || job->in_slab;
}

static void transform_columns(const transform *job, int t, const column_pass *pass, cplx *scratch)
{
  const gridding *self = gridding_of(job);
  const pruned_axis *axis = (uses_half_spectrum(job) ? self->half.fft : self->fft) + t;
  if (is_mirrored(self->design.basis))
    (job->adjoint ? X(cosine_contract_columns) : X(cosine_expand_columns))(self->cosine + t, pass,
                                                                           scratch);
  else if (job->adjoint)
    X(contract_columns)(axis, pass, t == 0 && !is_packed(job), scratch);
  else
    X(expand_columns)(axis, pass, scratch);
}

static NFFT_INT columns_per_task(const transform *job)
{
  const NFFT_INT tasks = job->threads > 1 ? (NFFT_INT)TASKS_PER_THREAD * job->threads : 1;
  return round_up(ceil_div(columns_of(job, 0), tasks), BLOCK_COLUMNS);
}

static NFFT_INT slab_tasks(const transform *job)
{
  return ceil_div(columns_of(job, 0), columns_per_task(job));
}

static void slab_task(const void *context, NFFT_INT task, int worker)
{
  const NFFT_INT tasks = slab_tasks(context);
  const transform *job = vector_in(context, task / tasks);
  task %= tasks;
  const grid_design *g = &gridding_of(job)->design;
  const grid_space *space = job->space;
  const NFFT_INT size = columns_per_task(job), first = task * size;
  const column_pass pass = {(is_packed(job) ? space->shared : job->f_hat) + first,
                            space->shared + first,
                            is_packed(job) ? slab_stride(job) : g->columns[0], slab_stride(job),
                            min_int(size, columns_of(job, 0) - first)};
  transform_columns(job, 0, &pass, space->scratch[worker]);
}

void X(transform_slab)(const transform *job)
{
  if (is_packed(job) && !job->in_slab && !job->adjoint)
    X(pack_slab)(job);
  X(parallel_for)(job->threads, vectors_in(job) * slab_tasks(job), slab_task, job);
  if (is_packed(job) && !job->in_slab && job->adjoint)
    X(pack_slab)(job);
}

static void transform_cosine_row(const transform *job, real *modes, real *grid, cplx *scratch)
{
  const gridding *self = gridding_of(job);
  const int last = self->design.rank - 1;
  const cosine_axis *axis = self->cosine + last;
  const line_space space = line_space_at(scratch, axis->K);
  if (job->adjoint) {
    X(cosine_fold)(axis, &space, 0, self->design.points[last], grid);
    modes[(self->design.modes[last] - 1) | 1] = 0; /* it may only fill up a pair */
    X(cosine_contract)(axis, modes, &space);
  } else {
    X(cosine_expand)(axis, modes, &space);
    X(cosine_unfold)(axis, &space, 0, self->design.points[last], grid);
  }
}

static void transform_real_row(const transform *job, cplx *modes, real *grid, cplx *scratch)
{
  const gridding *self = gridding_of(job);
  const pruned_axis *axis = self->fft + self->design.rank - 1;
  const line_space space = line_space_at(scratch, axis->n);
  const NFFT_INT count = axis->N / 2 + 1;
  if (job->adjoint) {
    X(real_contract)(&self->half.row, &space, grid);
    axis->copy->scale(modes, space.spectrum, axis->factor, count, false);
  } else {
    axis->copy->scale(space.spectrum, modes, axis->factor, count, false);
    memset(space.spectrum + count, 0, (size_t)(axis->n / 2 + 1 - count) * sizeof(cplx));
    X(real_expand)(&self->half.row, &space, grid);
  }
}

/* A real row that shares its place with another passes through the scratch space, after the lines.
 */
static void transform_row(const transform *job, int part, cplx *modes, cplx *grid, cplx *scratch)
{
  const gridding *self = gridding_of(job);
  const int last = self->design.rank - 1;
  const bool mirrored = is_mirrored(self->design.basis), paired = has_paired_planes(job);
  const NFFT_INT length = self->design.axis[last].n / (mirrored ? 2 : 1);
  real *points = (real *)(paired ? scratch + 2 * real_line_stride(length) : grid);
  X(open_row)(job, part, grid, points);
  if (mirrored)
    transform_cosine_row(job, (real *)modes, points, scratch);
  else if (has_real_grid(job))
    transform_real_row(job, modes, points, scratch);
  else if (job->adjoint)
    X(contract_row)(self->fft + last, grid, modes, false, scratch);
  else
    X(expand_row)(self->fft + last, modes, grid, scratch);
  X(close_row)(job, part, grid, points);
}

/* Transforms axes t and up, between coefficients and their part of the grid. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static void transform_from(const transform *job, int worker, int part, int t, cplx *modes,
                           cplx *grid)
{
  const gridding *self = gridding_of(job);
  const grid_design *g = &self->design;
  const grid_space *space = job->space;
  cplx *scratch = space->scratch[worker];
  if (t == g->rank - 1) {
    transform_row(job, part, modes, grid, scratch);
    return;
  }
  const NFFT_INT columns = columns_of(job, t);
  const column_pass pass = {modes, space->worker[worker].stage[t], columns, g->stage_stride[t],
                            columns};
  if (!job->adjoint)
    transform_columns(job, t, &pass, scratch);
  for (NFFT_INT l = 0; l < g->points[t]; l++) {
    cplx *row = pass.grid + l * pass.grid_stride;
    if (self->nodes.axis[t].reached[l])
      transform_from(job, worker, part, t + 1, row, grid + l * g->grid_stride[t]);
    else if (job->adjoint)
      memset(row, 0, (size_t)columns * sizeof *row);
  }
  if (job->adjoint)
    transform_columns(job, t, &pass, scratch);
}

void X(transform_plane)(const transform *job, int worker, NFFT_INT l0, cplx *plane)
{
  if (lanes_of(job) > 1)
    X(transform_lanes)(job, worker, l0, plane);
  else if (job->grid_only)
    X(copy_plane)(job, l0, plane);
  else
    transform_from(job, worker, (int)(l0 % 2), 1, slab_plane(job, l0), plane);
}

void X(skip_plane)(const transform *job, NFFT_INT l0)
{
  if (job->grid_only)
    X(copy_plane)(job, l0, NULL);
  else
    for (NFFT_INT i = 0; i < vectors_in(job); i++)
      memset(slab_plane(vector_in(job, i), l0), 0, (size_t)columns_of(job, 0) * sizeof(cplx));
}
