/* Random arrays from the C library's drand48, so that a program's own srand48 seeds them. */
#include "base/precision.h"

#include <stdlib.h>

real X(drand48)(void)
{
  return (real)drand48();
}

void X(srand48)(long seed)
{
  srand48(seed);
}

void X(vrand_real)(real *x, NFFT_INT count, real low, real high)
{
  for (NFFT_INT i = 0; i < count; i++)
    x[i] = low + X(drand48)() * (high - low);
}

void X(vrand_unit_complex)(FFTW(complex) *x, NFFT_INT count)
{
  X(vrand_real)((real *)x, 2 * count, 0, 1);
}

void X(vrand_shifted_unit_double)(real *x, NFFT_INT count)
{
  const real half = 0.5F;
  X(vrand_real)(x, count, -half, half);
  for (NFFT_INT i = 0; i < count; i++) /* a float may have been rounded up to 1/2 */
    x[i] = x[i] < half ? x[i] : -half;
}
