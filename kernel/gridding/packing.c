#include "gridding/packing.h"

#include "base/threads.h"

#include <string.h>

enum {
  ABSENT = -1,
  TASK_CELLS = 1 << 14
};

/* Each row of real coefficients is filled up to a whole number of pairs. */
static void pack_cosines(const transform *job, NFFT_INT i0, real *slab)
{
  const grid_design *g = &gridding_of(job)->design;
  const NFFT_INT length = g->modes[g->rank - 1], padded = round_up(length, 2);
  const NFFT_INT rows = 2 * g->columns[0] / padded;
  real *modes = (real *)job->f_hat + i0 * rows * length;
  for (NFFT_INT row = 0; row < rows; row++, modes += length, slab += padded) {
    if (!job->adjoint)
      slab[padded - 1] = 0;
    memcpy(job->adjoint ? modes : slab, job->adjoint ? slab : modes, (size_t)length * sizeof *slab);
  }
}

/* The row-major index of frequency k on an axis, after that of the axes before. */
static NFFT_INT index_of(const pruned_axis *axis, NFFT_INT before, NFFT_INT k)
{
  const mode_run run = modes_on_side(axis->N, axis->order, k < 0);
  const bool present = before != ABSENT && k >= run.k && k < run.k + run.count;
  return present ? before * axis->N + run.index + k - run.k : ABSENT;
}

/* half[k] = f_hat[k] + conj(f_hat[-k]) for k > 0, and f_hat[k] for k = 0. Its transpose, between
 * conjugations, gives each coefficient once. `own` and `opposite` number the two rows. */
static void pack_row(const transform *job, NFFT_INT own, NFFT_INT opposite, cplx *half)
{
  const gridding *self = gridding_of(job);
  const pruned_axis *axis = self->fft + self->design.rank - 1;
  const NFFT_INT up = own == ABSENT ? 0 : (axis->N + 1) / 2;
  const NFFT_INT down = opposite == ABSENT ? 0 : axis->N / 2;
  cplx *rising = job->f_hat + (up ? index_of(axis, own, 0) : 0);
  cplx *falling = job->f_hat + (down ? index_of(axis, opposite, -1) + 1 : 0);
  if (job->adjoint)
    self->half.row.mirror->complete(half, rising, up, falling, down);
  else
    self->half.row.mirror->symmetrize(half, axis->N / 2 + 1, rising, up, falling, down);
}

/* Packs place i of axis t, which counts from k = -floor(N/2). */
// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static void pack_half(const transform *job, int t, NFFT_INT i, NFFT_INT own, NFFT_INT opposite,
                      cplx *half)
{
  const gridding *self = gridding_of(job);
  const NFFT_INT k = i - self->fft[t].N / 2;
  own = index_of(self->fft + t, own, k), opposite = index_of(self->fft + t, opposite, -k);
  if (t == self->design.rank - 2) {
    pack_row(job, own, opposite, half);
    return;
  }
  for (NFFT_INT next = 0; next < self->half.fft[t + 1].N; next++)
    pack_half(job, t + 1, next, own, opposite, half + next * self->half.columns[t + 1]);
}

typedef struct {
  const transform *job;
  NFFT_INT rows, tasks;
} packing;

static void pack_task(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const packing *work = context;
  const grid_design *g = &gridding_of(work->job)->design;
  const NFFT_INT end = part_begin(work->rows, work->tasks, task + 1);
  for (NFFT_INT i = part_begin(work->rows, work->tasks, task); i < end; i++) {
    cplx *row = slab_plane(work->job, i);
    if (is_mirrored(g->basis))
      pack_cosines(work->job, i, (real *)row);
    else
      pack_half(work->job, 0, i, 0, 0, row);
  }
}

void X(pack_slab)(const transform *job)
{
  const gridding *self = gridding_of(job);
  const grid_design *g = &self->design;
  const NFFT_INT rows = is_mirrored(g->basis) ? g->modes[0] : self->half.fft[0].N;
  const packing work = {job, rows, min_int(rows, ceil_div(rows * g->columns[0], TASK_CELLS))};
  X(parallel_for)(job->threads, work.tasks, pack_task, &work);
}
