#include "gridding/bare.h"

#include "gridding/ring_row.h"

#include <string.h>

/* The caller's point l lies at l/n periods, whichever way the nodes were mirrored. */
static NFFT_INT callers_index(const gridding *self, int t, NFFT_INT l)
{
  return self->reversed && l ? self->design.points[t] - l : l;
}

void X(copy_points)(const transform *job, NFFT_INT row, NFFT_INT first, NFFT_INT count,
                    cplx *points)
{
  const gridding *self = gridding_of(job);
  const int last = self->design.rank - 1, parts = grid_parts(job);
  cplx *theirs = (cplx *)((real *)job->f_hat + row * self->design.points[last] * parts);
  if (self->reversed) {
    for (NFFT_INT i = 0; i < count; i++) {
      const NFFT_INT l = callers_index(self, last, first + i);
      if (job->adjoint)
        store_element(theirs, l, parts == 1, conjugated(load_element(points, i, parts == 1)));
      else
        store_element(points, i, parts == 1, load_element(theirs, l, parts == 1));
    }
  } else if (job->adjoint && parts == 2) {
    for (NFFT_INT i = 0; i < count; i++)
      theirs[first + i] = conjugated(points[i]);
  } else {
    void *part = (real *)theirs + first * parts;
    memcpy(job->adjoint ? part : points, job->adjoint ? points : part,
           (size_t)(count * parts) * sizeof(real));
  }
}

// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static void copy_from(const transform *job, int part, int t, NFFT_INT row, cplx *grid)
{
  const gridding *self = gridding_of(job);
  const grid_design *g = &self->design;
  const NFFT_INT n = g->points[t];
  if (t < g->rank - 1) {
    for (NFFT_INT l = 0; l < n; l++)
      copy_from(job, part, t + 1, row * n + callers_index(self, t, l),
                grid + l * g->grid_stride[t]);
    return;
  }
  real *theirs = (real *)job->f_hat + row * n; /* if the planes are paired */
  X(open_row)(job, part, grid, theirs);
  if (!has_paired_planes(job))
    X(copy_points)(job, row, 0, n, grid);
  X(close_row)(job, part, grid, theirs);
}

void X(copy_plane)(const transform *job, NFFT_INT l0, cplx *plane)
{
  const gridding *self = gridding_of(job);
  const NFFT_INT index = callers_index(self, 0, l0);
  if (plane) {
    copy_from(job, (int)(l0 % 2), 1, index, plane);
    return;
  }
  NFFT_INT reals = job->real_values ? 1 : 2;
  for (int t = 1; t < self->design.rank; t++)
    reals *= self->design.points[t];
  memset((real *)job->f_hat + index * reals, 0, (size_t)reals * sizeof(real));
}
