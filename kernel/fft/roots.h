/* Tables of the roots of unity, exp(-2 pi i m / n), each to little more than half an ulp. */
#ifndef FFT_ROOTS_H
#define FFT_ROOTS_H

#include "base/memory.h"

typedef struct {
  wide re, im;
} root_part;

/* The root for m is h + h change[m mod 2^bits], where h is the sum of both parts of
 * high[m / 2^bits]. A change is small, so the roundings in that product hardly count. */
typedef struct {
  int bits;
  root_part *change, (*high)[2];
} root_factors;

/* For 0 <= m < count. Fails the arena if there is no memory. */
root_factors X(root_factors)(arena *memory, NFFT_INT count, NFFT_INT n);

static inline cplx root_at(const root_factors *factors, NFFT_INT m)
{
  const root_part by = factors->change[m & (((NFFT_INT)1 << factors->bits) - 1)];
  const root_part *h = factors->high[m >> factors->bits];
  return (cplx){(real)(h[0].re + (h[1].re + h[0].re * by.re - h[0].im * by.im)),
                (real)(h[0].im + (h[1].im + h[0].re * by.im + h[0].im * by.re))};
}

/* The roots for m < count, and a cache line more. NULL fails the arena. */
const cplx *X(root_table)(arena *memory, NFFT_INT count, NFFT_INT n);

#endif
