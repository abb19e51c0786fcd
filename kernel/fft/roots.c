#include "fft/roots.h"

static long_root root_of_unity(NFFT_INT m, NFFT_INT n)
{
  m %= n;
  const long double angle = -2 * PI_LONG * (long double)(2 * m > n ? m - n : m) / (long double)n;
  return (long_root){cosl(angle), sinl(angle)};
}

root_factors X(root_factors)(arena *memory, NFFT_INT count, NFFT_INT n)
{
  const int bits = bits_for(count) / 2;
  const NFFT_INT lows = (NFFT_INT)1 << bits, highs = ceil_div(count, lows);
  const root_factors made = {bits, TAKE(memory, lows, long_root), TAKE(memory, highs, long_root)};
  if (!made.low || !made.high)
    return made;
  for (NFFT_INT i = 0; i < lows; i++)
    made.low[i] = root_of_unity(i, n);
  for (NFFT_INT i = 0; i < highs; i++)
    made.high[i] = root_of_unity(i * lows, n);
  return made;
}

const cplx *X(root_table)(arena *memory, NFFT_INT count, NFFT_INT n)
{
  count += LINE_CELLS;
  arena temporary = {0};
  const root_factors factors = X(root_factors)(&temporary, count, n);
  memory->failed |= temporary.failed;
  cplx *table = TAKE(memory, count, cplx);
  for (NFFT_INT m = 0; table && m < count; m++)
    table[m] = root_at(&factors, m);
  X(arena_free)(&temporary);
  return table;
}
