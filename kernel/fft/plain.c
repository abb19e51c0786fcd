#include "fft/plain.h"

#include "base/threads.h"
#include "fft/lengths.h"

#include <string.h>

enum {
  TASK_POINTS = 1 << 14
};

bool X(plain_lay_out)(plain_fft *fft)
{
  fft->total = 1, fft->scratch_length = fft->table_length = 0;
  for (int t = fft->rank - 1; t >= 0; t--) {
    fft->scratch_length = max_int(fft->scratch_length, X(column_scratch)(fft->n[t], fft->total));
    if (__builtin_mul_overflow(fft->total, fft->n[t], &fft->total) ||
        fft->total > PTRDIFF_MAX / 256)
      return false;
  }
  split_fft *split = &fft->split;
  *split = (split_fft){.axis.n = fft->total,
                       .length = fft->rank == 1 ? X(split_length)(fft->total) : fft->total};
  split->rows = fft->total / split->length;
  const bool two_levels = split->rows > 1;
  if (two_levels) {
    fft->scratch_length = X(split_scratch)(split->rows, split->length);
    fft->table_length = split->rows * twiddles_per_row(split->length);
  }
  const double copies = 0.3 * sizeof(cplx);
  fft->nanoseconds = 0;
  for (int t = 0; t < fft->rank + two_levels; t++) {
    const NFFT_INT n = !two_levels ? fft->n[t] : t ? split->length : split->rows;
    fft->nanoseconds +=
        (double)fft->total * (X(line_cost)(n, NFFT_SIMD_BASELINE) / (double)n + copies);
  }
  return true;
}

void X(plain_prepare)(plain_fft *fft, arena *memory, nfft_effort effort, nfft_simd simd)
{
  split_fft *split = &fft->split;
  split->axis.copy = SIMD_TABLE(copy_kernels, simd);
  memset(fft->line, 0, sizeof fft->line);
  if (split->rows > 1) {
    split->axis.fft = fft->line[0] = X(line_plan)(split->length, effort, simd, memory);
    split->column_fft = fft->line[1] = X(line_plan)(split->rows, effort, simd, memory);
    X(split_prepare)(split, memory, 1);
    return;
  }
  for (int t = 0; t < fft->rank; t++)
    fft->line[t] = X(line_plan)(fft->n[t], effort, simd, memory);
}

void X(plain_release)(const plain_fft *fft)
{
  for (int t = 0; t < MAX_RANK; t++)
    X(line_destroy)(fft->line[t]);
}

/* The array as matrices of n rows and `columns`, cut into blocks of columns. */
typedef struct {
  const plain_fft *fft;
  cplx *array;
  cplx *const *scratch;
  int t;
  NFFT_INT columns, blocks_each, blocks, tasks;
} axis_pass;

static void axis_task(const void *context, NFFT_INT task, int worker)
{
  const axis_pass *pass = context;
  const NFFT_INT n = pass->fft->n[pass->t], end = part_begin(pass->blocks, pass->tasks, task + 1);
  for (NFFT_INT i = part_begin(pass->blocks, pass->tasks, task); i < end; i++) {
    const NFFT_INT first = i % pass->blocks_each * BLOCK_COLUMNS;
    const column_block block = {.array =
                                    pass->array + i / pass->blocks_each * n * pass->columns + first,
                                .lines = pass->scratch[worker],
                                .array_stride = pass->columns,
                                .rows = n,
                                .columns = min_int(BLOCK_COLUMNS, pass->columns - first)};
    X(transform_block)(pass->fft->line[pass->t], pass->fft->split.axis.copy, block);
  }
}

void X(plain_run)(const plain_fft *fft, cplx *array, bool transpose, cplx *const *scratch,
                  int threads)
{
  if (fft->split.rows > 1) {
    const split_pass pass = {&fft->split, NULL, array, fft->split.length, scratch};
    (transpose ? X(split_expand) : X(split_contract))(&pass, threads);
    return;
  }
  axis_pass pass = {fft, array, scratch, .columns = fft->total};
  for (pass.t = 0; pass.t < fft->rank; pass.t++) {
    pass.columns /= fft->n[pass.t];
    pass.blocks_each = ceil_div(pass.columns, BLOCK_COLUMNS);
    pass.blocks = fft->total / (pass.columns * fft->n[pass.t]) * pass.blocks_each;
    pass.tasks = min_int(pass.blocks, ceil_div(fft->total, TASK_POINTS));
    X(parallel_for)(threads, pass.tasks, axis_task, &pass);
  }
}
