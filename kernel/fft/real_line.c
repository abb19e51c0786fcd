/* With t = exp(-2 pi i / n), the pairs grid[2m] + i grid[2m + 1] are the FFT of
 *
 *   ((a + conj b) + i t^k (a - conj b)) / 2,   a = spectrum[k], b = spectrum[n/2 - k],
 *
 * if the spectrum's two ends are doubled and made real. */
#include "fft/real_line.h"

#include "base/threads.h"
#include "fft/roots.h"

#include <string.h>

void X(real_line_prepare)(real_line *line, arena *memory, NFFT_INT n, NFFT_INT length,
                          nfft_effort effort, nfft_simd simd)
{
  const NFFT_INT points = n % 2 ? n : n / 2;
  length = length ? length : points;
  *line = (real_line){.n = n,
                      .fft = {.axis = {.N = points,
                                       .n = points,
                                       .order = NFFT_ORDER_FFT,
                                       .fft = X(line_plan)(length, effort, simd, memory),
                                       .copy = SIMD_TABLE(copy_kernels, simd)},
                              .rows = points / length,
                              .length = length},
                      .root = X(root_table)(memory, n / 2 + 1, n),
                      .mirror = SIMD_TABLE(mirror_kernels, simd)};
  if (line->fft.rows > 1) {
    line->fft.column_fft = X(line_plan)(line->fft.rows, effort, simd, memory);
    X(split_prepare)(&line->fft, memory, 1);
  }
}

void X(real_line_release)(const real_line *line)
{
  X(line_destroy)(line->fft.axis.fft);
  X(line_destroy)(line->fft.column_fft);
}

static void expand_odd(const real_line *line, const line_space *space, real *grid)
{
  const NFFT_INT n = line->n;
  memset(space->spectrum + n / 2 + 1, 0, (size_t)(n / 2) * sizeof(cplx));
  X(line_run)(line->fft.axis.fft, space->spectrum, space->line);
  for (NFFT_INT l = 0; l < n; l++)
    grid[l] = space->line[l].re;
}

static void contract_odd(const real_line *line, const line_space *space, const real *grid)
{
  for (NFFT_INT l = 0; l < line->n; l++)
    space->line[l] = (cplx){grid[l], 0};
  X(line_run)(line->fft.axis.fft, space->line, space->spectrum);
}

static split_pass two_levels(const real_line *line, const line_space *space, cplx *grid)
{
  return (split_pass){&line->fft, space->line, grid, line->fft.length, space->scratch};
}

void X(real_expand)(const real_line *line, const line_space *space, real *grid)
{
  if (line->n % 2) {
    expand_odd(line, space, grid);
    return;
  }
  const NFFT_INT half = line->n / 2;
  for (cplx *end = space->spectrum; end <= space->spectrum + half; end += half)
    *end = (cplx){2 * end->re, 0};
  const mix_pass pass = {HALVES_IN, space->line, space->spectrum, line->root, half};
  X(run_ranges)(space->threads, half, line->mirror->mix, &pass);
  if (line->fft.rows > 1) {
    const split_pass levels = two_levels(line, space, (cplx *)grid);
    X(split_expand)(&levels, space->threads);
  } else {
    X(line_run)(line->fft.axis.fft, space->line, (cplx *)grid);
  }
}

void X(real_contract)(const real_line *line, const line_space *space, real *grid)
{
  if (line->n % 2) {
    contract_odd(line, space, grid);
    return;
  }
  const NFFT_INT half = line->n / 2;
  if (line->fft.rows > 1) {
    const split_pass levels = two_levels(line, space, (cplx *)grid);
    X(split_contract)(&levels, space->threads);
  } else {
    X(line_run)(line->fft.axis.fft, (cplx *)grid, space->line);
  }
  space->line[half] = space->line[0];
  const mix_pass pass = {line->fft.rows > 1 ? HALVES_OUT_AGAIN : HALVES_OUT, space->spectrum,
                         space->line, line->root, half};
  X(run_ranges)(space->threads, half + 1, line->mirror->mix, &pass);
}
