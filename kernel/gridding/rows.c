/* Gridding on one axis. A long grid lies in the rows of fft/split.h, and each row
 * is a band with a halo of its own. A short one is a single row that stays in
 * cache, so its nodes keep the caller's order. Either way, every task spreads
 * onto its own row, and the rows are added in a fixed order. */
#include "gridding/gridding.h"

#include "base/threads.h"
#include "gridding/bare.h"
#include "gridding/lanes.h"

#include <string.h>

enum {
  TASK_NODES = 32 * CHUNK
};

typedef struct {
  const transform *job;
  const gridding *self;
  const grid_space *space;
  NFFT_INT tasks;
  cplx *only_row; /* that all tasks read, or NULL */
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

static row_work work_of(const transform *job)
{
  const gridding *self = gridding_of(job);
  return (row_work){job, self, job->space, self->design.rows * self->design.copies, NULL};
}

static void fill_halos(const row_work *work, NFFT_INT row)
{
  const grid_design *g = &work->self->design;
  for (NFFT_INT i = 0; i < vectors_in(work->job); i++) {
    const row_work own = work_of(vector_in(work->job, i));
    X(fill_halo)(row_at(&own, row), row_at(&own, (row + 1) % g->rows), g->length, g->widest,
                 grid_parts(own.job));
  }
}

/* The row that the nodes see. In lanes it lies in a worker's ring. */
static cplx *ready_row(const row_work *work, NFFT_INT row, int worker)
{
  cplx *lanes = work->space->worker[worker].ring;
  fill_halos(work, row);
  if (lanes)
    X(move_lane_row)(work->job, row, lanes);
  return lanes ? lanes : row_at(work, row);
}

static void interpolate_task(const void *context, NFFT_INT task, int worker)
{
  const row_work *work = context;
  const grid_patch patch =
      patch_for(work->job, work->only_row ? work->only_row : ready_row(work, task, worker));
  X(visit_band)(work->job, worker, &patch, first_node(work, task), first_node(work, task + 1));
}

static void spread_task(const void *context, NFFT_INT task, int worker)
{
  const row_work *work = context;
  cplx *lanes = work->space->worker[worker].ring;
  const grid_patch patch = patch_for(work->job, lanes ? lanes : row_at(work, task));
  const NFFT_INT length = work->self->design.grid_stride[0] * lanes_of(work->job);
  memset(patch.grid, 0, (size_t)length * sizeof(cplx));
  X(visit_band)(work->job, worker, &patch, first_node(work, task), first_node(work, task + 1));
  if (lanes)
    X(move_lane_row)(work->job, task, lanes);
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

static void finish_spreading(const row_work *work)
{
  const grid_design *g = &work->self->design;
  add_copies(work);
  for (NFFT_INT row = 0; row < g->rows; row++)
    X(fold_halo)(row_at(work, row), row_at(work, (row + 1) % g->rows), g->length, g->widest,
                 grid_parts(work->job));
}

void X(run_rows)(const transform *job)
{
  row_work work = work_of(job);
  if (job->adjoint)
    X(parallel_for)(job->threads, work.tasks, spread_task, &work);
  for (NFFT_INT i = 0; i < vectors_in(job); i++) {
    const row_work own = work_of(vector_in(job, i));
    if (job->adjoint)
      finish_spreading(&own);
    transform_rows(&own);
  }
  if (job->adjoint)
    return;
  if (work.self->design.rows == 1) {
    work.only_row = ready_row(&work, 0, 0);
    work.tasks =
        min_int(ceil_div(work.self->nodes.band_begin[1], TASK_NODES), (NFFT_INT)8 * job->threads);
  }
  X(parallel_for)(job->threads, work.tasks, interpolate_task, &work);
}
