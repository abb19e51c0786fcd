/* Tables of the roots of unity, exp(-2 pi i m / n), each rounded once. */
#ifndef FFT_ROOTS_H
#define FFT_ROOTS_H

#include "base/memory.h"

typedef struct {
  long double re, im;
} long_root;

/* The root for m is the product of low[m mod 2^bits] and high[m / 2^bits]. */
typedef struct {
  int bits;
  long_root *low, *high;
} root_factors;

/* For 0 <= m < count. Fails the arena if there is no memory. */
root_factors X(root_factors)(arena *memory, NFFT_INT count, NFFT_INT n);

static inline cplx root_at(const root_factors *factors, NFFT_INT m)
{
  const long_root a = factors->low[m & (((NFFT_INT)1 << factors->bits) - 1)],
                  b = factors->high[m >> factors->bits];
  return (cplx){(real)(a.re * b.re - a.im * b.im), (real)(a.re * b.im + a.im * b.re)};
}

/* The roots for m < count, and a cache line more. NULL fails the arena. */
const cplx *X(root_table)(arena *memory, NFFT_INT count, NFFT_INT n);

#endif
