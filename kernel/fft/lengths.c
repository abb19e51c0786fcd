/* FFTW_ESTIMATE is nearly as good as FFTW_MEASURE where it finds two vectorised
 * codelets, and up to three times as slow elsewhere. The figures are for FFTW
 * 3.3.10 with AVX on an AMD EPYC (Zen 5); `make bench-fft` prints them. */
#include "fft/lengths.h"

#include "fft/steps.h"

#include <stdatomic.h>

/* Lengths are odd * 2^a. Without steps of ours, beyond `quick` they take `slowdown` times as long
 * as a power of two. */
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

static double work_out_cost(NFFT_INT n, const family *kind, nfft_simd simd, bool in_block)
{
  const step_plan plan = X(plan_steps)(n, simd);
  const double points = (double)n, size = sizeof(cplx) / 16.0;
  /* Long lines leave the first-level cache, and blocks of them the second. */
  const double excess = fmax(0, log2(points * size / 1024)), misses = size * excess * excess;
  if (plan.steps)
    return in_block ? points * (plan.nanoseconds + 0.22 * size + 0.1 + 0.12 * misses)
                    : 15 + points * (plan.nanoseconds + 0.05 * misses);
  double slowdown = kind && n > kind->quick ? kind->slowdown : 1;
  if (n % 4 && n > 32)
    slowdown = fmax(slowdown, 1.7);
  const double precision = sizeof(real) == sizeof(float) ? 0.6 : sizeof(real) == 8 ? 1 : 16;
  const double line =
      20 + points * (precision * (0.7 + 0.06 * log2(points)) * slowdown + 0.17 * misses);
  return in_block ? line + points * 0.8 * size : line;
}

/* Planners ask for the same few lengths again and again. Threads that race store the same number.
 */
static double cost_of(NFFT_INT n, nfft_simd simd, bool in_block)
{
  enum {
    KEPT_BITS = 16
  };
  static _Atomic float known[NFFT_SIMD_AVX512][FAMILIES][KEPT_BITS][2];
  const int bits = __builtin_ctzll((unsigned long long)n);
  int i = 0;
  while (i < FAMILIES && families[i].odd != n >> bits)
    i++;
  _Atomic float *kept =
      simd && i < FAMILIES && bits < KEPT_BITS ? known[simd - 1][i][bits] + in_block : NULL;
  float cost = kept ? atomic_load_explicit(kept, memory_order_relaxed) : 0;
  if (cost == 0)
    cost = (float)work_out_cost(n, i < FAMILIES ? families + i : NULL, simd, in_block);
  if (kept)
    atomic_store_explicit(kept, cost, memory_order_relaxed);
  return cost;
}

double X(line_cost)(NFFT_INT n, nfft_simd simd)
{
  return cost_of(n, simd, false);
}

double X(column_cost)(NFFT_INT n, nfft_simd simd)
{
  return cost_of(n, simd, true);
}

NFFT_INT X(split_length)(NFFT_INT n)
{
  return n <= LONGEST_LINE ? n : (NFFT_INT)1 << bits_for(n) / 2;
}
