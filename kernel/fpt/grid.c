/* The Chebyshev points, and the cosine transforms on them. */
#include "fft/lengths.h"
#include "fpt/cascade.h"

NFFT_INT X(cascade_points)(NFFT_INT count)
{
  return 2 * X(next_length)(max_int(ceil_div(count, 2), 2));
}

void X(chebyshev_prepare)(chebyshev_grid *grid, arena *memory, NFFT_INT count, nfft_simd simd)
{
  const NFFT_INT K = X(cascade_points)(count);
  *grid = (chebyshev_grid){.count = count, .K = K, .x = X(cosine_points)(memory, K), .whole.K = K};
  X(cosine_prepare)(&grid->whole, memory, false, 0, NFFT_EFFORT_ESTIMATE, simd);
  for (int i = 2; i <= bits_for(count); i++) {
    grid->level[i].K = (NFFT_INT)1 << i;
    X(cosine_prepare)(grid->level + i, memory, false, 0, NFFT_EFFORT_ESTIMATE, simd);
  }
  grid->ones = TAKE(memory, count + FACTOR_PADDING, real);
  grid->inverse = TAKE(memory, count + FACTOR_PADDING, real);
  for (NFFT_INT k = 0; !memory->failed && k < count + FACTOR_PADDING; k++)
    grid->ones[k] = 1, grid->inverse[k] = k ? 1 : (real)0.5;
}

void X(chebyshev_release)(const chebyshev_grid *grid)
{
  X(cosine_release)(&grid->whole);
  for (int i = 2; i <= bits_for(grid->count); i++)
    X(cosine_release)(grid->level + i);
}

void X(chebyshev_pass)(cosine_axis axis, const real *factor, NFFT_INT count, bool contract,
                       column_pass pass, cplx *scratch)
{
  axis.N = count, axis.factor = factor;
  (contract ? X(cosine_contract_columns) : X(cosine_expand_columns))(&axis, &pass, scratch);
}
