#include "fft/pruned.h"

#include <string.h>

NFFT_INT X(column_scratch)(NFFT_INT n, NFFT_INT columns)
{
  return max_int((min_int(columns, BLOCK_COLUMNS) + 1) * padded_row(n),
                 columns < BLOCK_COLUMNS ? 0 : block_scratch(n));
}

static void clear_padding(const pruned_axis *axis, cplx *line)
{
  memset(line + (axis->N + 1) / 2, 0, (size_t)(axis->n - axis->N) * sizeof *line);
}

static NFFT_INT place_on_line(const pruned_axis *axis, mode_run run)
{
  return run.k < 0 ? run.k + axis->n : run.k;
}

static column_block modes_block(const pruned_axis *axis, const column_pass *pass, NFFT_INT first,
                                int side, cplx *lines)
{
  const mode_run run = modes_on_side(axis->N, axis->order, side);
  return (column_block){.array = pass->modes + run.index * pass->modes_stride + first,
                        .lines = lines + place_on_line(axis, run),
                        .array_stride = pass->modes_stride,
                        .line_stride = padded_row(axis->n),
                        .rows = run.count,
                        .columns = min_int(BLOCK_COLUMNS, pass->columns - first),
                        .factor = axis->factor + run.k};
}

static column_block grid_block(const pruned_axis *axis, const column_pass *pass, NFFT_INT first,
                               cplx *lines)
{
  return (column_block){.array = pass->grid + first,
                        .lines = lines,
                        .array_stride = pass->grid_stride,
                        .line_stride = padded_row(axis->n),
                        .rows = axis->n,
                        .columns = min_int(BLOCK_COLUMNS, pass->columns - first)};
}

/* Does the whole blocks, if the FFT has steps. Gives the first column that is left. */
static NFFT_INT run_blocks(const pruned_axis *axis, const column_pass *pass, bool expand,
                           bool conjugate, cplx *scratch)
{
  const mode_run low = modes_on_side(axis->N, axis->order, 0);
  const mode_run high = modes_on_side(axis->N, axis->order, 1);
  NFFT_INT first = 0;
  for (; first + BLOCK_COLUMNS <= pass->columns && X(has_steps)(axis->fft);
       first += BLOCK_COLUMNS) {
    const block_rows grid = {.low_rows = pass->grid + first, .stride = pass->grid_stride};
    const block_rows modes = {pass->modes + low.index * pass->modes_stride + first,
                              pass->modes_stride,
                              axis->factor,
                              pass->modes + high.index * pass->modes_stride + first,
                              low.count,
                              axis->n - high.count};
    X(block_run)(axis->fft, expand ? modes : grid, expand ? grid : modes, conjugate, scratch);
  }
  return first;
}

/* In what is left, each line's result overwrites the line before it. That is out
 * of place, which FFTW prefers, in half the cache. */

void X(expand_columns)(const pruned_axis *axis, const column_pass *pass, cplx *scratch)
{
  const NFFT_INT stride = padded_row(axis->n);
  for (NFFT_INT first = run_blocks(axis, pass, true, false, scratch); first < pass->columns;
       first += BLOCK_COLUMNS) {
    for (int side = 0; side < 2; side++) {
      const column_block modes = modes_block(axis, pass, first, side, scratch + stride);
      axis->copy->gather(&modes);
    }
    const column_block grid = grid_block(axis, pass, first, scratch);
    for (NFFT_INT c = 0; c < grid.columns; c++) {
      clear_padding(axis, scratch + (c + 1) * stride);
      X(line_run)(axis->fft, scratch + (c + 1) * stride, scratch + c * stride);
    }
    axis->copy->scatter(&grid, false);
  }
}

void X(contract_columns)(const pruned_axis *axis, const column_pass *pass, bool conjugate,
                         cplx *scratch)
{
  const NFFT_INT stride = padded_row(axis->n);
  for (NFFT_INT first = run_blocks(axis, pass, false, conjugate, scratch); first < pass->columns;
       first += BLOCK_COLUMNS) {
    const column_block grid = grid_block(axis, pass, first, scratch + stride);
    axis->copy->gather(&grid);
    for (NFFT_INT c = 0; c < grid.columns; c++)
      X(line_run)(axis->fft, scratch + (c + 1) * stride, scratch + c * stride);
    for (int side = 0; side < 2; side++) {
      const column_block modes = modes_block(axis, pass, first, side, scratch);
      axis->copy->scatter(&modes, conjugate);
    }
  }
}

void X(transform_block)(line_fft fft, const copy_kernels *copy, column_block block)
{
  if (block.columns == BLOCK_COLUMNS && X(has_steps)(fft)) {
    const block_rows rows = {.low_rows = block.array, .stride = block.array_stride};
    X(block_run)(fft, rows, rows, false, block.lines);
    return;
  }
  const NFFT_INT stride = block.line_stride = padded_row(block.rows);
  cplx *scratch = block.lines;
  block.lines += stride;
  copy->gather(&block);
  for (NFFT_INT c = 0; c < block.columns; c++)
    X(line_run)(fft, scratch + (c + 1) * stride, scratch + c * stride);
  block.lines = scratch;
  copy->scatter(&block, false);
}

void X(expand_row)(const pruned_axis *axis, const cplx *modes, cplx *grid, cplx *line)
{
  for (int side = 0; side < 2; side++) {
    const mode_run run = modes_on_side(axis->N, axis->order, side);
    axis->copy->scale(line + place_on_line(axis, run), modes + run.index, axis->factor + run.k,
                      run.count, false);
  }
  clear_padding(axis, line);
  X(line_run)(axis->fft, line, grid);
}

void X(contract_row)(const pruned_axis *axis, const cplx *grid, cplx *modes, bool conjugate,
                     cplx *line)
{
  X(line_run)(axis->fft, grid, line);
  for (int side = 0; side < 2; side++) {
    const mode_run run = modes_on_side(axis->N, axis->order, side);
    axis->copy->scale(modes + run.index, line + place_on_line(axis, run), axis->factor + run.k,
                      run.count, conjugate);
  }
}
