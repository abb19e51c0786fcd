#include "fft/roots.h"

enum {
  LEAST_HIGH_BITS = 6, /* keeps a change below 1/5 */
  /* Where long double has digits to spare, so many roots follow from one by multiplication. */
  ROOTS_IN_A_ROW = sizeof(real) < sizeof(long double) && LDBL_MANT_DIG >= 64 ? 32 : 1
};

typedef struct {
  long double re, im;
} long_root;

static long_root root_of_unity(NFFT_INT m, NFFT_INT n)
{
  m %= n;
  const long double angle = -2 * PI_LONG * (long double)(2 * m > n ? m - n : m) / (long double)n;
  return (long_root){cosl(angle), sinl(angle)};
}

/* The root for i m, from the one before it and the one for m. */
static long_root next_root(long_root before, long_root step, NFFT_INT i, NFFT_INT m, NFFT_INT n)
{
  if (i == 0)
    return (long_root){1, 0};
  if (i % ROOTS_IN_A_ROW == 0)
    return root_of_unity(i * m, n);
  return (long_root){before.re * step.re - before.im * step.im,
                     before.re * step.im + before.im * step.re};
}

root_factors X(root_factors)(arena *memory, NFFT_INT count, NFFT_INT n)
{
  const int bits = (int)max_int(min_int(bits_for(count) / 2, bits_for(n) - LEAST_HIGH_BITS), 0);
  const NFFT_INT lows = (NFFT_INT)1 << bits, highs = ceil_div(count, lows);
  const root_factors made = {bits, TAKE(memory, lows, root_part),
                             X(arena_take)(memory, highs, sizeof *made.high)};
  if (!made.change || !made.high)
    return made;
  long_root z = {1, 0}, step = root_of_unity(1, n);
  for (NFFT_INT i = 0; i < lows; i++) {
    z = next_root(z, step, i, 1, n);
    made.change[i] = (root_part){(wide)(z.re - 1), (wide)z.im};
  }
  step = root_of_unity(lows, n);
  for (NFFT_INT i = 0; i < highs; i++) {
    z = next_root(z, step, i, lows, n);
    const root_part rounded = made.high[i][0] = (root_part){(wide)z.re, (wide)z.im};
    made.high[i][1] = (root_part){(wide)(z.re - rounded.re), (wide)(z.im - rounded.im)};
  }
  return made;
}

const cplx *X(root_table)(arena *memory, NFFT_INT count, NFFT_INT n)
{
  count += LINE_CELLS;
  arena temporary = {0};
  const root_factors factors = X(root_factors)(&temporary, count, n);
  memory->failed |= temporary.failed;
  cplx *table = TAKE(memory, count, cplx);
  for (NFFT_INT m = 0; table && factors.change && factors.high && m < count; m++)
    table[m] = root_at(&factors, m);
  X(arena_free)(&temporary);
  return table;
}
