/* What the spreader needs in every instruction set alike. */
#include "spread/spread.h"

#include "spread/chunk.h"

#include <string.h>

size_t X(spread_scratch)(int rank, int width)
{
  const size_t bytes = sizeof(chunk) + (size_t)(chunk_reals(rank, width)) * sizeof(real);
  return (size_t)round_up((NFFT_INT)bytes, CACHE_LINE);
}

size_t X(pencil_scratch)(int rank, int width)
{
  const NFFT_INT rows = (MAX_BAND + width - 1) * (rank > 2 ? PENCIL_ROWS + width - 1 : 1);
  return (size_t)(rows * round_up(width + LINE_CELLS - 1, LINE_CELLS)) * sizeof(cplx);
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
