#include "fft/cosine.h"

#include "fft/roots.h"

#include <string.h>

void X(cosine_prepare)(cosine_axis *axis, arena *memory, bool rows, NFFT_INT length,
                       nfft_effort effort, nfft_simd simd)
{
  axis->copy = SIMD_TABLE(copy_kernels, simd), axis->mirror = SIMD_TABLE(mirror_kernels, simd);
  axis->root = X(root_table)(memory, rows ? axis->K / 2 + 1 : axis->K, 4 * axis->K);
  if (rows)
    X(real_line_prepare)(&axis->row, memory, axis->K, length, effort, simd);
  else
    axis->column_fft = X(line_plan)(axis->K, effort, simd, memory);
}

void X(cosine_release)(const cosine_axis *axis)
{
  X(line_destroy)(axis->column_fft);
  X(real_line_release)(&axis->row);
}

NFFT_INT X(cosine_scratch)(NFFT_INT points, NFFT_INT columns)
{
  return (min_int(columns, BLOCK_COLUMNS) + 2) * mixed_stride(points);
}

static NFFT_INT points_of(const cosine_axis *axis)
{
  return axis->K + 2 * axis->halo;
}

static unfold_pass unfolding(const cosine_axis *axis, void *even, NFFT_INT first, NFFT_INT count,
                             void *points, int parts)
{
  return (unfold_pass){
      points, even, axis->K, (first - axis->halo) / 2, count / 2, parts, axis->sine ? -1 : 1};
}

/* A block of columns on both sides, and the two lines that each passes through. */
typedef struct {
  column_block modes, grid;
  cplx *spectrum, *even;
} block_pass;

static block_pass block_at(const cosine_axis *axis, const column_pass *pass, NFFT_INT first,
                           cplx *scratch)
{
  const NFFT_INT stride = mixed_stride(points_of(axis));
  const NFFT_INT columns = min_int(BLOCK_COLUMNS, pass->columns - first);
  cplx *spectrum = scratch + LINE_CELLS, *lines = spectrum + 2 * stride;
  return (block_pass){
      {pass->modes + first, lines + axis->sine, pass->modes_stride, stride, axis->N - axis->sine,
       columns, axis->factor + axis->sine, 0},
      {pass->grid + first, lines, pass->grid_stride, stride, points_of(axis), columns, NULL, 0},
      spectrum,
      spectrum + stride};
}

void X(cosine_expand_columns)(const cosine_axis *axis, const column_pass *pass, cplx *scratch)
{
  for (NFFT_INT first = 0; first < pass->columns; first += BLOCK_COLUMNS) {
    const block_pass b = block_at(axis, pass, first, scratch);
    axis->copy->gather(&b.modes);
    for (NFFT_INT c = 0; c < b.grid.columns; c++) {
      cplx *line = b.grid.lines + c * b.grid.line_stride;
      line[0] = axis->sine ? (cplx){0, 0} : (cplx){2 * line[0].re, 2 * line[0].im};
      memset(line + axis->N, 0, (size_t)(axis->K + 1 - axis->N) * sizeof *line);
      const mix_pass mix = {axis->sine ? SINE_IN : COSINE_IN, b.spectrum, line, axis->root,
                            axis->K};
      axis->mirror->mix(&mix, 0, axis->K);
      X(line_run)(axis->column_fft, b.spectrum, b.even);
      const unfold_pass out = unfolding(axis, b.even, 0, b.grid.rows, line, 2);
      axis->mirror->unfold(&out);
    }
    axis->copy->scatter(&b.grid, false);
  }
}

void X(cosine_contract_columns)(const cosine_axis *axis, const column_pass *pass, cplx *scratch)
{
  for (NFFT_INT first = 0; first < pass->columns; first += BLOCK_COLUMNS) {
    const block_pass b = block_at(axis, pass, first, scratch);
    axis->copy->gather(&b.grid);
    for (NFFT_INT c = 0; c < b.grid.columns; c++) {
      cplx *line = b.grid.lines + c * b.grid.line_stride;
      memset(b.even, 0, (size_t)axis->K * sizeof(cplx));
      const unfold_pass in = unfolding(axis, b.even, 0, b.grid.rows, line, 2);
      axis->mirror->fold(&in);
      X(line_run)(axis->column_fft, b.even, b.spectrum);
      b.spectrum[axis->K] = b.spectrum[0];
      const mix_pass mix = {axis->sine ? SINE_OUT : COSINE_OUT, line, b.spectrum, axis->root,
                            axis->K};
      axis->mirror->mix(&mix, 0, axis->N);
    }
    axis->copy->scatter(&b.modes, false);
  }
}

static pair_pass pairing(const cosine_axis *axis, real *modes, const line_space *space)
{
  return (pair_pass){modes,   space->spectrum, axis->factor, axis->root,
                     axis->N, axis->K,         axis->sine};
}

void X(cosine_expand)(const cosine_axis *axis, const real *modes, const line_space *space)
{
  const pair_pass pass = pairing(axis, (real *)modes, space);
  X(run_ranges)(space->threads, axis->K / 2 + 1, axis->mirror->pair_up, &pass);
  space->spectrum[axis->K / 2].re /= 2; /* its coefficient is both of the pair */
  X(real_expand)(&axis->row, space, (real *)space->spectrum);
}

void X(cosine_unfold)(const cosine_axis *axis, const line_space *space, NFFT_INT first,
                      NFFT_INT count, real *points)
{
  const unfold_pass pass = unfolding(axis, space->spectrum, first, count, points, 1);
  axis->mirror->unfold(&pass);
}

void X(cosine_fold)(const cosine_axis *axis, const line_space *space, NFFT_INT first,
                    NFFT_INT count, const real *points)
{
  if (first == 0)
    memset(space->spectrum, 0, (size_t)axis->K * sizeof(real));
  const unfold_pass pass = unfolding(axis, space->spectrum, first, count, (real *)points, 1);
  axis->mirror->fold(&pass);
}

void X(cosine_contract)(const cosine_axis *axis, real *modes, const line_space *space)
{
  X(real_contract)(&axis->row, space, (real *)space->spectrum);
  const pair_pass pass = pairing(axis, modes, space);
  X(run_ranges)(space->threads, axis->K / 2 + 1, axis->mirror->unpair, &pass);
}
