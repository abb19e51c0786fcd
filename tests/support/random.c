/* SplitMix64, by Steele, Lea and Flood.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "random.h"

#include <math.h>

static uint64_t state;

static uint64_t random_bits(void)
{
  state += 0x9e3779b97f4a7c15U;
  uint64_t z = state;
  z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31U);
}

void random_seed(uint64_t seed, const char *name)
{
  state = seed;
  for (; *name; name++)
    state = random_bits() + (unsigned char)*name;
}

NFFT_INT random_below(NFFT_INT count)
{
  return (NFFT_INT)(random_bits() % (uint64_t)count);
}

bool random_one_in(int times)
{
  return random_below(times) == 0;
}

long double random_centered(void)
{
  return (long double)(int64_t)random_bits() * 0x1p-64L;
}

double random_logarithmic(double low, double high)
{
  return low * pow(high / low, (double)random_centered() + 0.5);
}

void random_fill(complex_real *values, NFFT_INT count, double scale)
{
  real *parts = (real *)values;
  for (NFFT_INT i = 0; i < 2 * count; i++)
    parts[i] = (real)(scale * random_centered());
}
