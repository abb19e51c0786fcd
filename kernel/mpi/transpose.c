#include "mpi/transpose.h"

#include "base/threads.h"
#include "mpi/messages.h"

#include <string.h>

/* A round's strips take about this much, unless they would be short or one row needs more. The
 * tests lower both. */
#ifndef ROUND_BYTES
#define ROUND_BYTES (4 << 20)
#define LEAST_STRIP 256
#endif

enum {
  TASK_COLUMNS = 4 * BLOCK_COLUMNS
};

transposition X(lay_out_transposition)(const slabs *caller, const grid_design *g)
{
  transposition t = {.caller = *caller,
                     .n = g->axis[0].n,
                     .planes = g->axis[0].n + g->axis[0].width - 1,
                     .columns = caller->row_length / g->axis[0].N};
  const NFFT_INT fitting = ROUND_BYTES / (NFFT_INT)sizeof(cplx) / t.planes / t.columns;
  t.round_rows = min_int(max_int(fitting, ceil_div(LEAST_STRIP, t.columns)), slab_rows(caller, 0));
  t.strip_stride = padded_row(t.round_rows * t.columns);
  return t;
}

static NFFT_INT scratch_length(const transposition *t)
{
  return X(column_scratch)(t->n, t->round_rows * t->columns);
}

strip_space X(make_strips)(const transposition *t, int workers, arena *memory)
{
  const strip_space space = {TAKE(memory, t->planes * t->strip_stride, cplx),
                             TAKE(memory, t->planes * t->strip_stride, cplx),
                             TAKE(memory, workers, cplx *)};
  for (int i = 0; space.scratch && i < workers; i++)
    space.scratch[i] = TAKE(memory, scratch_length(t), cplx);
  return space;
}

double X(strip_bytes)(const transposition *t, int workers)
{
  return sizeof(cplx) * (2 * (double)t->planes * (double)t->strip_stride +
                         workers * (double)(scratch_length(t) + 2 * LINE_CELLS));
}

typedef struct {
  const transposition *t;
  const strip_space *space;
  const transform *job;
  const pruned_axis *axis;
  column_block slab; /* of the gridding */
  NFFT_INT first;    /* row, counted in each rank's own slab */
} round_work;

static NFFT_INT rows_of(const round_work *work, int rank)
{
  return max_int(min_int(slab_rows(&work->t->caller, rank) - work->first, work->t->round_rows), 0);
}

static cplx *row_at(const round_work *work, NFFT_INT row)
{
  return work->job->f_hat + (work->first + row) * work->t->caller.row_length;
}

static void columns_task(const void *context, NFFT_INT task, int worker)
{
  const round_work *work = context;
  const NFFT_INT columns = work->t->columns, each = ceil_div(columns, TASK_COLUMNS);
  const NFFT_INT row = task / each, first = task % each * TASK_COLUMNS;
  const column_pass pass = {row_at(work, row) + first, work->space->strips + row * columns + first,
                            columns, work->t->strip_stride, min_int(TASK_COLUMNS, columns - first)};
  if (work->job->adjoint)
    X(contract_columns)(work->axis, &pass, true, work->space->scratch[worker]);
  else
    X(expand_columns)(work->axis, &pass, work->space->scratch[worker]);
}

/* On two axes a row is one line, and several go to the strips together. */
static void lines_task(const void *context, NFFT_INT task, int worker)
{
  const round_work *work = context;
  const NFFT_INT first = task * BLOCK_COLUMNS, stride = padded_row(work->t->n);
  cplx *scratch = work->space->scratch[worker];
  const column_block block = {
      .array = work->space->strips + first,
      .lines = scratch + stride,
      .array_stride = work->t->strip_stride,
      .line_stride = stride,
      .rows = work->t->n,
      .columns = min_int(BLOCK_COLUMNS, rows_of(work, work->t->caller.ranks.rank) - first)};
  if (work->job->adjoint)
    work->axis->copy->gather(&block);
  for (NFFT_INT c = 0; c < block.columns; c++)
    if (work->job->adjoint)
      X(contract_row)(work->axis, block.lines + c * stride, row_at(work, first + c), true, scratch);
    else
      X(expand_row)(work->axis, row_at(work, first + c), block.lines + c * stride, scratch);
  if (!work->job->adjoint)
    work->axis->copy->scatter(&block, false);
}

static void transform_rows(const round_work *work)
{
  const NFFT_INT rows = rows_of(work, work->t->caller.ranks.rank), columns = work->t->columns;
  if (columns == 1)
    X(parallel_for)(work->job->threads, ceil_div(rows, BLOCK_COLUMNS), lines_task, work);
  else
    X(parallel_for)(work->job->threads, rows * ceil_div(columns, TASK_COLUMNS), columns_task, work);
}

/* The strips that rank `from` has in this round, of the planes that rank `to` holds. */
static region strips_at(const round_work *work, cplx *start, NFFT_INT stride, int from, int to)
{
  const NFFT_INT size = sizeof(cplx);
  return (region){start, work->t->held[to].count, rows_of(work, from) * work->t->columns * size,
                  stride * size};
}

static region in_slab(const round_work *work, int from)
{
  const transposition *t = work->t;
  const NFFT_INT row = min_int(slab_start(&t->caller, from) + work->first, t->caller.rows);
  return strips_at(work, work->slab.array + row * t->columns, work->slab.array_stride, from,
                   t->caller.ranks.rank);
}

static void send_strips(const round_work *work)
{
  const transposition *t = work->t;
  const team *ranks = &t->caller.ranks;
  cplx *strips = work->space->strips;
  for (NFFT_INT l = t->n; l < t->planes; l++)
    memcpy(strips + l * t->strip_stride, strips + (l - t->n) * t->strip_stride,
           (size_t)(rows_of(work, ranks->rank) * t->columns) * sizeof(cplx));
  for (int step = 0; step < ranks->size; step++) {
    const int to = rank_above(ranks, step);
    cplx *start = strips + t->held[to].first * t->strip_stride;
    X(exchange)(ranks, step, strips_at(work, start, t->strip_stride, ranks->rank, to),
                in_slab(work, rank_below(ranks, step)));
  }
}

static void add_strips(const round_work *work)
{
  const transposition *t = work->t;
  const team *ranks = &t->caller.ranks;
  memset(work->space->strips, 0, (size_t)(t->n * t->strip_stride) * sizeof(cplx));
  for (int step = 0; step < ranks->size; step++) {
    const int sender = rank_below(ranks, step);
    region part = in_slab(work, rank_above(ranks, step));
    if (step) {
      const region received =
          strips_at(work, work->space->received, t->strip_stride, ranks->rank, sender);
      X(exchange)(ranks, step, part, received);
      part = received;
    }
    for (NFFT_INT l = 0; l < part.rows; l++)
      add_row(work->space->strips + (t->held[sender].first + l) % t->n * t->strip_stride,
              (const cplx *)((char *)part.start + l * part.stride),
              part.bytes / (NFFT_INT)sizeof(cplx));
  }
}

void X(transpose)(const transposition *t, const strip_space *space, const transform *job,
                  const transform *inner)
{
  round_work work = {t, space, job, gridding_of(inner)->fft, gridding_slab(inner), 0};
  for (; work.first < slab_rows(&t->caller, 0); work.first += t->round_rows) {
    if (job->adjoint)
      add_strips(&work);
    transform_rows(&work);
    if (!job->adjoint)
      send_strips(&work);
  }
}
