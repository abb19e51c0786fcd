/* What the spreader needs in every instruction set alike. */
#include "spread/spread.h"

#include "spread/chunk.h"

#include <string.h>

size_t X(spread_scratch)(int rank, int width)
{
  const size_t bytes = sizeof(chunk) + (size_t)(chunk_reals(rank, width)) * sizeof(real);
  return (size_t)round_up((NFFT_INT)bytes, CACHE_LINE);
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

void X(fill_halo)(cplx *row, const cplx *next, NFFT_INT length, int width, int parts)
{
  real *halo = (real *)row + length * parts;
  const NFFT_INT count = (NFFT_INT)(width - 1) * parts;
  for (NFFT_INT i = 0; i < count; i++)
    halo[i] = ((const real *)next)[i];
  const NFFT_INT rest = 2 * row_with_halo(length, width, parts) - length * parts - count;
  memset(halo + count, 0, (size_t)rest * sizeof *halo);
}

void X(fold_halo)(const cplx *row, cplx *next, NFFT_INT length, int width, int parts)
{
  const real *halo = (const real *)row + length * parts;
  for (NFFT_INT i = (NFFT_INT)(width - 1) * parts - 1; i >= 0; i--)
    ((real *)next)[i] += halo[i];
}
