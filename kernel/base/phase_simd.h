/* exp(-2 pi i turns) for a vector of phases that are held in fixed point. */
#ifndef BASE_PHASE_SIMD_H
#define BASE_PHASE_SIMD_H

#include "base/vector.h"

#ifdef NFFT_PRECISION_LONG_DOUBLE
#define WIDE_LANES 1
#else
#define WIDE_LANES (VECTOR_BYTES / 8)
#endif

typedef wide wide_vec __attribute__((vector_size(WIDE_LANES * sizeof(wide)), may_alias));
typedef uint64_t fixed_vec __attribute__((vector_size(WIDE_LANES * 8), may_alias));
typedef int64_t signed_vec __attribute__((vector_size(WIDE_LANES * 8)));

typedef struct {
  wide_vec re, im;
} phasors;

ALWAYS_INLINE phasors times(phasors a, phasors b)
{
  return (phasors){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

ALWAYS_INLINE wide_vec to_wide(signed_vec integers)
{
  return __builtin_convertvector(integers, wide_vec);
}

/* turns = (fixed + rest) / 2^64, with |rest| far below 2^61. The nearest quarter
 * turn is taken off in integers, and the Taylor series does the remaining eighth.
 * The C library has no vector form of sincos, nor one that takes turns. */
ALWAYS_INLINE phasors unit_phasors(fixed_vec fixed, wide_vec rest)
{
  enum {
    TERMS = WIDE_DIGITS <= 53 ? 8 : WIDE_DIGITS <= 64 ? 10 : 15
  };
  const fixed_vec quarter = (fixed + (UINT64_C(1) << 61)) >> 62;
  const wide_vec angle =
      (to_wide((signed_vec)(fixed - (quarter << 62))) + rest) * (wide)(-PI_LONG * 0x1p-63L);
  const wide_vec square = angle * angle;
  wide_vec cosine = 1 + (wide_vec){0}, sine = cosine;
  UNROLLED_FOR (int k = 2 * TERMS; k > 0; k -= 2) {
    cosine = 1 - cosine * (square * (1 / (wide)(k * (k - 1))));
    sine = 1 - sine * (square * (1 / (wide)(k * (k + 1))));
  }
  /* (-i)^quarter */
  const wide_vec odd = to_wide((signed_vec)(quarter & 1));
  const wide_vec sign = 1 - to_wide((signed_vec)(quarter & 2));
  return times((phasors){cosine, sine * angle}, (phasors){sign * (1 - odd), -sign * odd});
}

#endif
