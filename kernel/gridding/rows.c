/* Gridding on one axis. A long grid lies in the rows of fft/split.h, and each row
 * is a band with a halo of its own. A short one is a single row that stays in
 * cache, so its nodes keep the caller's order. Either way, every task spreads
 * onto its own row, and the rows are added in a fixed order. */
#include "gridding/gridding.h"

#include "base/threads.h"
#include "gridding/bare.h"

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
  const grid_patch patch = patch_for(work->job, row_at(work, task % g->rows));
  if (g->rows > 1)
    X(fill_halo)(patch.grid, row_at(work, (task + 1) % g->rows), g->length, g->widest, patch.parts);
  X(visit_band)(work->job, worker, &patch, first_node(work, task), first_node(work, task + 1));
}

static void spread_task(const void *context, NFFT_INT task, int worker)
{
  const row_work *work = context;
  const grid_patch patch = patch_for(work->job, row_at(work, task));
  memset(patch.grid, 0, (size_t)work->self->design.grid_stride[0] * sizeof(cplx));
  X(visit_band)(work->job, worker, &patch, first_node(work, task), first_node(work, task + 1));
}

/* In pairs, which keeps the rounding small. */
static void add_copies(const row_work *work)
{
  const grid_design *g = &work->self->design;
  for (NFFT_INT step = 1; step < g->copies; step *= 2)
    for (NFFT_INT copy = 0; copy < g->copies; copy += 2 * step)
      add_row(row_at(work, copy), row_at(work, copy + step), g->grid_stride[0]);
}

/* A cosine's lines follow the rows. */
static line_space cosine_space(const row_work *work)
{
  const grid_design *g = &work->self->design;
  line_space space = line_space_at(row_at(work, g->rows * g->copies), work->self->cosine->K);
  space.scratch = work->space->scratch, space.threads = work->job->threads;
  return space;
}

/* Between a row and the caller's grid, or from the even points of a cosine's. */
static void copy_task(const void *context, NFFT_INT row, int worker)
{
  (void)worker;
  const row_work *work = context;
  const NFFT_INT length = work->self->design.length;
  if (work->job->grid_only) {
    X(copy_points)(work->job, 0, row * length, length, row_at(work, row));
    return;
  }
  const line_space space = cosine_space(work);
  X(cosine_unfold)(work->self->cosine, &space, row * length, length, (real *)row_at(work, row));
}

static void transform_cosines(const row_work *work)
{
  const grid_design *g = &work->self->design;
  const line_space space = cosine_space(work);
  const cosine_axis *axis = work->self->cosine;
  if (!work->job->adjoint) {
    X(cosine_expand)(axis, (const real *)work->job->f_hat, &space);
    X(parallel_for)(space.threads, g->rows, copy_task, work);
    return;
  }
  for (NFFT_INT row = 0; row < g->rows; row++)
    X(cosine_fold)(axis, &space, row * g->length, g->length, (const real *)row_at(work, row));
  X(cosine_contract)(axis, (real *)work->job->f_hat, &space);
}

/* The rows, without their halos, from f_hat; or the other way round. */
static void transform_rows(const row_work *work)
{
  const transform *job = work->job;
  const gridding *self = work->self;
  const grid_space *space = work->space;
  const split_pass pass = {&self->split, job->f_hat, space->shared, self->design.grid_stride[0],
                           space->scratch};
  if (job->grid_only)
    X(parallel_for)(job->threads, self->design.rows, copy_task, work);
  else if (is_mirrored(self->design.basis))
    transform_cosines(work);
  else if (self->design.rows > 1)
    (job->adjoint ? X(split_contract) : X(split_expand))(&pass, job->threads);
  else if (job->adjoint)
    X(contract_row)(self->fft, space->shared, job->f_hat, true, space->scratch[0]);
  else
    X(expand_row)(self->fft, job->f_hat, space->shared, space->scratch[0]);
}

void X(run_rows)(const transform *job)
{
  const gridding *self = gridding_of(job);
  const grid_design *g = &self->design;
  const int parts = grid_parts(job);
  row_work work = {job, self, job->space, g->rows * g->copies};

  if (job->adjoint) {
    X(parallel_for)(job->threads, work.tasks, spread_task, &work);
    add_copies(&work);
    for (NFFT_INT row = 0; row < g->rows; row++) {
      cplx *next = row_at(&work, (row + 1) % g->rows);
      X(fold_halo)(row_at(&work, row), next, g->length, g->widest, parts);
    }
    transform_rows(&work);
    return;
  }

  transform_rows(&work);
  if (g->rows == 1) {
    X(fill_halo)(row_at(&work, 0), row_at(&work, 0), g->length, g->widest, parts);
    work.tasks =
        min_int(ceil_div(self->nodes.band_begin[1], TASK_NODES), (NFFT_INT)8 * job->threads);
  }
  X(parallel_for)(job->threads, work.tasks, interpolate_task, &work);
}
