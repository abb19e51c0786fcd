#include "gridding/ring_row.h"

#include <string.h>

void X(open_row)(const transform *job, int part, cplx *row, real *points)
{
  const gridding *self = gridding_of(job);
  const grid_axis *axis = self->nodes.axis + self->nodes.rank - 1;
  const bool paired = has_paired_planes(job);
  if (job->adjoint && (!paired || part == 0))
    X(fold_halo)(row, row, axis->n, axis->taps.width, grid_parts(job));
  if (job->adjoint && paired)
    SIMD_TABLE(copy_kernels, self->nodes.simd)->take_part(points, row, axis->n, part);
}

void X(close_row)(const transform *job, int part, cplx *row, const real *points)
{
  const gridding *self = gridding_of(job);
  const grid_axis *axis = self->nodes.axis + self->nodes.rank - 1;
  const bool paired = has_paired_planes(job);
  if (!job->adjoint && paired)
    SIMD_TABLE(copy_kernels, self->nodes.simd)->put_part(row, points, axis->n, part);
  if (paired && part == 0)
    return;
  if (job->adjoint)
    memset(row, 0, (size_t)row_with_halo(axis->n, axis->taps.width, grid_parts(job)) * sizeof *row);
  else
    X(fill_halo)(row, row, axis->n, axis->taps.width, grid_parts(job));
}
