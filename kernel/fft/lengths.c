/* FFTW_ESTIMATE is nearly as good as FFTW_MEASURE where it finds two vectorised
 * codelets, and up to three times as slow elsewhere. The figures are for FFTW
 * 3.3.10 with AVX on a 2 GHz Xeon (Skylake); `make bench-fft` prints them. */
#include "fft/lengths.h"

#include "base/integers.h"

/* Lengths are odd * 2^a. Beyond `quick` they take `slowdown` times as long as a power of two. */
typedef struct {
  NFFT_INT odd, quick;
  double slowdown;
} family;

static const family families[] = {
#ifdef NFFT_PRECISION_SINGLE
    {1, 0, 1},      {3, 384, 1.55}, {5, 0, 1},      {7, 0, 2.1},  {9, 0, 2},    {11, 0, 2.4},
    {15, 240, 1.8}, {21, 0, 2.1},   {25, 400, 1.9}, {35, 0, 2.1}, {75, 0, 1.9},
#else
    {1, 0, 1},      {3, 96, 1.6}, {5, 0, 1},       {7, 448, 1.3},  {9, 72, 2.1}, {11, 0, 1.75},
    {15, 240, 1.6}, {21, 0, 1.7}, {25, 400, 1.45}, {35, 280, 1.4}, {75, 0, 1.8},
#endif
};

enum {
  FAMILIES = sizeof families / sizeof *families,
  LONGEST_LINE = 1 << 15 /* beyond this, two levels and their copies beat one FFTW plan */
};

NFFT_INT X(next_length)(NFFT_INT n)
{
  NFFT_INT least = PTRDIFF_MAX;
  for (int i = 0; i < FAMILIES; i++)
    least = min_int(least, families[i].odd << bits_for(ceil_div(n, families[i].odd)));
  return least;
}

NFFT_INT X(grid_length)(NFFT_INT N, double sigma)
{
  /* A product that rounding has pushed past an integer is not rounded up. */
  return X(next_length)((NFFT_INT)fmin(fmax(ceil(sigma * (double)N * (1 - DBL_EPSILON)), 1),
                                       (double)(PTRDIFF_MAX / 4)));
}

double X(line_cost)(NFFT_INT n)
{
  const NFFT_INT odd = n >> __builtin_ctzll((unsigned long long)n);
  double slowdown = 1;
  for (int i = 0; i < FAMILIES; i++)
    if (families[i].odd == odd && n > families[i].quick)
      slowdown = families[i].slowdown;
  if (n % 4 && n > 32)
    slowdown = fmax(slowdown, 1.7);
  /* Long lines need a third codelet and leave the first-level cache, whatever their factors. */
  const double bits = log2((double)n), long_line = 1.7 * fmax(0, fmin(bits - 11, 0.5 * bits - 4.5));
  const double precision = sizeof(real) == sizeof(float) ? 0.65 : sizeof(real) == 8 ? 1 : 16;
  return 40 + (double)n * precision * ((1.3 + 0.2 * bits) * slowdown + long_line);
}

NFFT_INT X(split_length)(NFFT_INT n)
{
  return n <= LONGEST_LINE ? n : (NFFT_INT)1 << bits_for(n) / 2;
}
