/* Evaluates taps for several nodes at once, a node to a lane. */
#ifndef WINDOW_TAPS_SIMD_H
#define WINDOW_TAPS_SIMD_H

#include "base/vector.h"
#include "window/taps.h"

#ifdef NFFT_PRECISION_LONG_DOUBLE

/* tap[i * count + j] for `count` offsets z[j], one at a time: the x87 has no registers for more. */
ALWAYS_INLINE void evaluate_taps(const tap_source *source, const real *z, NFFT_INT count, real *tap)
{
  const NFFT_INT pairs = source->pairs;
  for (NFFT_INT j = 0; j < count; j++) {
    const real offset = z[j], square = offset * offset, *c = source->coefficient;
    real *low = tap + j, *high = low + (source->width - 1) * count;
    for (; low <= high; low += count, high -= count, c += 2 * pairs) {
      real even = c[0], odd = c[1];
      for (NFFT_INT k = 1; k < pairs; k++)
        even = even * square + c[2 * k], odd = odd * square + c[2 * k + 1];
      *high = even - offset * odd, *low = even + offset * odd;
    }
  }
}

#else

/* Vectors in flight: with two polynomials each, they cover the latency of two FMA units. */
#if LANES == 16
#define TAP_VECTORS 2
#else
#define TAP_VECTORS 4
#endif

/* With `pairs` a constant, Horner's rule is unrolled. */
ALWAYS_INLINE void evaluate_pairs(const tap_source *source, NFFT_INT pairs, const real *z,
                                  NFFT_INT count, real *tap)
{
  const NFFT_INT w = source->width;
  for (NFFT_INT j = 0; j < count; j += (NFFT_INT)TAP_VECTORS * LANES) {
    vec offset[TAP_VECTORS], square[TAP_VECTORS], even[TAP_VECTORS], odd[TAP_VECTORS];
    UNROLLED_FOR (NFFT_INT v = 0; v < TAP_VECTORS; v++) {
      offset[v] = load(z + j + v * LANES);
      square[v] = offset[v] * offset[v];
    }
    const real *c = source->coefficient;
    real *low = tap + j, *high = low + (w - 1) * count;
    for (; low <= high; low += count, high -= count, c += 2 * pairs) {
      UNROLLED_FOR (NFFT_INT v = 0; v < TAP_VECTORS; v++)
        even[v] = broadcast(c[0]), odd[v] = broadcast(c[1]);
      _Pragma("GCC unroll 8") for (NFFT_INT k = 1; k < pairs; k++)
          UNROLLED_FOR (NFFT_INT v = 0; v < TAP_VECTORS; v++)
      {
        even[v] = even[v] * square[v] + c[2 * k];
        odd[v] = odd[v] * square[v] + c[2 * k + 1];
      }
      UNROLLED_FOR (NFFT_INT v = 0; v < TAP_VECTORS; v++) {
        store(high + v * LANES, even[v] - offset[v] * odd[v]);
        store(low + v * LANES, even[v] + offset[v] * odd[v]);
      }
    }
  }
}

#define TRY_PAIRS_OF_TERMS(n)                                                                      \
  if (VECTOR_BYTES > 16 && source->pairs == (n)) {                                                 \
    evaluate_pairs(source, n, z, count, tap);                                                      \
    return;                                                                                        \
  }

/* tap[i * count + j] for `count` offsets z[j]; count is a multiple of TAP_VECTORS vectors. */
ALWAYS_INLINE void evaluate_taps(const tap_source *source, const real *z, NFFT_INT count, real *tap)
{
  // clang-format off
  TRY_PAIRS_OF_TERMS(3) TRY_PAIRS_OF_TERMS(4) TRY_PAIRS_OF_TERMS(5) TRY_PAIRS_OF_TERMS(6)
  TRY_PAIRS_OF_TERMS(7)
  evaluate_pairs(source, source->pairs, z, count, tap);
  // clang-format on
}

#endif
#endif
