#include "fft/split.h"

#include "base/threads.h"
#include "fft/roots.h"

#include <string.h>

/* Blocks in a task, so that two threads seldom write to one cache line. */
enum {
  TASK_BLOCKS = 2,
  TASK_LINES = TASK_BLOCKS * BLOCK_COLUMNS
};

typedef struct {
  root_factors roots;
  NFFT_INT rows, per_row;
  cplx *twiddle;
} twiddling;

static void make_twiddles(const void *context, NFFT_INT task, int worker)
{
  (void)worker;
  const twiddling *job = context;
  for (NFFT_INT k2 = task * TASK_LINES; k2 < min_int((task + 1) * TASK_LINES, job->rows); k2++)
    for (NFFT_INT i = 0; i < job->per_row; i++)
      job->twiddle[k2 * job->per_row + i] =
          root_at(&job->roots, k2 * (i < TWIDDLE_RUN ? i : (i - TWIDDLE_RUN) * TWIDDLE_RUN));
}

void X(split_prepare)(split_fft *fft, arena *memory, int threads)
{
  arena temporary = {0};
  twiddling job = {X(root_factors)(&temporary, fft->axis.n, fft->axis.n), fft->rows,
                   twiddles_per_row(fft->length), NULL};
  memory->failed |= temporary.failed;
  fft->twiddle = job.twiddle = TAKE(memory, fft->rows * job.per_row, cplx);
  const double ns_per_root = 10;
  if (job.twiddle)
    X(parallel_for)(X(threads_for)(threads, ns_per_root * (double)(fft->rows * job.per_row)),
                    ceil_div(fft->rows, TASK_LINES), make_twiddles, &job);
  X(arena_free)(&temporary);
}

NFFT_INT X(split_scratch)(NFFT_INT rows, NFFT_INT length)
{
  return X(column_scratch)(max_int(rows, length), BLOCK_COLUMNS);
}

static void apply_twiddle(const split_fft *fft, NFFT_INT k2, cplx *to, const cplx *from)
{
  const cplx *fine = fft->twiddle + k2 * twiddles_per_row(fft->length);
  fft->axis.copy->twiddle(to, from, fine + TWIDDLE_RUN, fine, fft->length / TWIDDLE_RUN);
}

/* Copies the coefficients with first <= k2 < end between the caller's array and
 * the lines. Seen as a matrix [k1][k2], each side has whole rows and a ragged one. */
static void copy_modes(const split_pass *pass, NFFT_INT first, NFFT_INT end, cplx *lines,
                       bool gather)
{
  const split_fft *fft = pass->fft;
  const NFFT_INT stride = padded_row(fft->length);
  for (NFFT_INT k2 = first; k2 < end && !pass->modes; k2++) {
    cplx *row = pass->grid + k2 * pass->grid_stride, *line = lines + (k2 - first) * stride;
    memcpy(gather ? line : row, gather ? row : line, (size_t)fft->length * sizeof *row);
  }
  for (int part = 0; part < 4 && pass->modes; part++) {
    const int side = part % 2;
    const mode_run run = modes_on_side(fft->axis.N, fft->axis.order, side);
    const NFFT_INT whole = run.count / fft->rows, rest = run.count % fft->rows;
    NFFT_INT k1 = side ? -whole : 0, count = whole, from = first, to = end;
    if (part >= 2) {
      k1 = side ? -whole - 1 : whole, count = 1;
      from = side ? max_int(first, fft->rows - rest) : first;
      to = side ? end : min_int(end, rest);
    }
    if (count == 0 || from >= to)
      continue;
    const NFFT_INT k = from + fft->rows * k1;
    const column_block block = {.array = pass->modes + (run.index + k - run.k),
                                .lines = lines + (from - first) * stride + wrap(k1, fft->length),
                                .array_stride = fft->rows,
                                .line_stride = stride,
                                .rows = count,
                                .columns = to - from,
                                .factor = fft->axis.factor ? fft->axis.factor + k : NULL,
                                .factor_stride = fft->rows};
    if (gather)
      fft->axis.copy->gather(&block);
    else
      fft->axis.copy->scatter(&block, true);
  }
}

/* FFTW writes to a spare line, since its scattered stores would each wait for the grid. */
static void expand_rows(const void *context, NFFT_INT task, int worker)
{
  const split_pass *pass = context;
  const split_fft *fft = pass->fft;
  const NFFT_INT stride = padded_row(fft->length),
                 last = min_int((task + 1) * TASK_LINES, fft->rows);
  const NFFT_INT whole = fft->axis.N / 2 / fft->rows; /* on either side, at least */
  cplx *lines = pass->scratch[worker], *spare = lines + BLOCK_COLUMNS * stride;
  for (NFFT_INT first = task * TASK_LINES; first < last; first += BLOCK_COLUMNS) {
    const NFFT_INT end = min_int(first + BLOCK_COLUMNS, last);
    for (NFFT_INT i = 0; i < end - first && pass->modes; i++)
      memset(lines + i * stride + whole, 0, (size_t)(fft->length - 2 * whole) * sizeof *lines);
    copy_modes(pass, first, end, lines, true);
    for (NFFT_INT k2 = first; k2 < end; k2++) {
      cplx *row = pass->grid + k2 * pass->grid_stride;
      X(line_run)(fft->axis.fft, lines + (k2 - first) * stride, spare);
      apply_twiddle(fft, k2, row, spare);
    }
  }
}

static void contract_rows(const void *context, NFFT_INT task, int worker)
{
  const split_pass *pass = context;
  const split_fft *fft = pass->fft;
  const NFFT_INT stride = padded_row(fft->length),
                 last = min_int((task + 1) * TASK_LINES, fft->rows);
  cplx *lines = pass->scratch[worker];
  for (NFFT_INT first = task * TASK_LINES; first < last; first += BLOCK_COLUMNS) {
    const NFFT_INT end = min_int(first + BLOCK_COLUMNS, last);
    for (NFFT_INT k2 = first; k2 < end; k2++) {
      cplx *row = pass->grid + k2 * pass->grid_stride;
      apply_twiddle(fft, k2, row, row);
      X(line_run)(fft->axis.fft, row, lines + (k2 - first) * stride);
    }
    copy_modes(pass, first, end, lines, false);
  }
}

static void transform_columns(const void *context, NFFT_INT task, int worker)
{
  const split_pass *pass = context;
  const split_fft *fft = pass->fft;
  for (NFFT_INT first = task * TASK_LINES; first < (task + 1) * TASK_LINES;
       first += BLOCK_COLUMNS) {
    const column_block block = {.array = pass->grid + first,
                                .lines = pass->scratch[worker],
                                .array_stride = pass->grid_stride,
                                .rows = fft->rows,
                                .columns = BLOCK_COLUMNS};
    X(transform_block)(fft->column_fft, fft->axis.copy, block);
  }
}

void X(split_expand)(const split_pass *pass, int threads)
{
  X(parallel_for)(threads, ceil_div(pass->fft->rows, TASK_LINES), expand_rows, pass);
  X(parallel_for)(threads, pass->fft->length / TASK_LINES, transform_columns, pass);
}

void X(split_contract)(const split_pass *pass, int threads)
{
  X(parallel_for)(threads, pass->fft->length / TASK_LINES, transform_columns, pass);
  X(parallel_for)(threads, ceil_div(pass->fft->rows, TASK_LINES), contract_rows, pass);
}
