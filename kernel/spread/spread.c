/* What the spreader needs in every instruction set alike. */
#include "spread/spread.h"

#include "spread/chunk.h"

#include <string.h>

size_t X(spread_scratch)(int rank, int width)
{
  return sizeof(chunk) + (size_t)(chunk_reals(rank, width)) * sizeof(real);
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
