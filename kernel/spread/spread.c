/* What the spreader needs in every instruction set alike. */
#include "spread/spread.h"

#include "spread/chunk.h"

#include <string.h>

size_t X(spread_scratch)(int rank, int width)
{
  return sizeof(chunk) + (size_t)(chunk_reals(rank, width)) * sizeof(real);
}

/* What an addition loses stays in `partial`, for the next (Kahan). */
static void move_sums(real *restrict grid, real *restrict partial, NFFT_INT count)
{
  for (NFFT_INT i = 0; i < count; i++) {
    const real sum = grid[i] + partial[i];
    partial[i] -= sum - grid[i];
    grid[i] = sum;
  }
}

void X(spread_in_runs)(const spread_kernels *kernels, const sorted_nodes *nodes,
                       const grid_patch *patch, NFFT_INT begin, NFFT_INT end, const cplx *f,
                       const spread_space *space)
{
  if (space->run == 0 || end - begin <= space->run) {
    kernels->spread(nodes, patch, begin, end, f, space->scratch);
    return;
  }
  grid_patch beside = *patch;
  beside.grid = space->partial;
  for (NFFT_INT first = begin; first < end; first += space->run) {
    kernels->spread(nodes, &beside, first, min_int(first + space->run, end), f, space->scratch);
    move_sums((real *)patch->grid, (real *)space->partial, 2 * space->size);
  }
  memset(space->partial, 0, (size_t)space->size * sizeof(cplx));
}

void X(fill_halo)(cplx *row, const cplx *next, NFFT_INT length, int width)
{
  const NFFT_INT end = length + width - 1;
  for (NFFT_INT i = 0; i < width - 1; i++)
    row[length + i] = next[i];
  memset(row + end, 0, (size_t)(row_with_halo(length, width) - end) * sizeof *row);
}

void X(fold_halo)(const cplx *row, cplx *next, NFFT_INT length, int width)
{
  for (NFFT_INT i = width - 2; i >= 0; i--) {
    next[i].re += row[length + i].re;
    next[i].im += row[length + i].im;
  }
}
