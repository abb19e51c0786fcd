/* exp(-2 pi i turns) for a vector of phases, sums of them, and the real exponential. */
#ifndef BASE_PHASE_SIMD_H
#define BASE_PHASE_SIMD_H

#include "base/vector.h"

/* long double has plain numbers, since GCC would move a vector of one through the stack. */
#ifdef NFFT_PRECISION_LONG_DOUBLE
#define WIDE_LANES 1
#define LANE(vector, i) (vector)
typedef wide wide_vec;
typedef uint64_t fixed_vec;
typedef int64_t signed_vec;
#else
#define WIDE_LANES (VECTOR_BYTES / 8)
#define LANE(vector, i) (vector)[i]
typedef wide wide_vec __attribute__((vector_size(WIDE_LANES * sizeof(wide)), may_alias));
typedef uint64_t fixed_vec __attribute__((vector_size(WIDE_LANES * 8), may_alias));
typedef int64_t signed_vec __attribute__((vector_size(WIDE_LANES * 8)));
#endif

typedef struct {
  wide_vec re, im;
} phasors;

ALWAYS_INLINE phasors times(phasors a, phasors b)
{
  return (phasors){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

ALWAYS_INLINE wide_vec to_wide(signed_vec integers)
{
#if WIDE_LANES == 1
  return (wide)integers;
#else
  return __builtin_convertvector(integers, wide_vec);
#endif
}

/* A compensated sum (Kahan, Further remarks on reducing truncation errors). */
typedef struct {
  phasors sum, lost;
} long_sum;

ALWAYS_INLINE void add(long_sum *total, phasors term)
{
  const phasors owed = {term.re + total->lost.re, term.im + total->lost.im};
  const phasors sum = {total->sum.re + owed.re, total->sum.im + owed.im};
  total->lost = (phasors){owed.re - (sum.re - total->sum.re), owed.im - (sum.im - total->sum.im)};
  total->sum = sum;
}

/* exp(i angle) for up to an eighth of a turn, by its Taylor series. The C library has no
 * vector form of sincos, nor one that takes turns. */
ALWAYS_INLINE phasors small_phasors(wide_vec angle)
{
  enum {
    TERMS = WIDE_DIGITS <= 53 ? 8 : WIDE_DIGITS <= 64 ? 10 : 15
  };
  const wide_vec square = angle * angle;
  long double factorial = 1;
  UNROLLED_FOR (int k = 2; k <= 2 * TERMS; k += 2)
    factorial *= k * (k + 1);
  wide_vec sine = (wide)(1 / factorial) + (wide_vec){0};
  wide_vec cosine = (wide)((2 * TERMS + 1) / factorial) + (wide_vec){0};
  UNROLLED_FOR (int k = 2 * TERMS; k > 0; k -= 2) {
    factorial /= k * (k + 1);
    cosine = (wide)((k - 1) / factorial) - cosine * square;
    sine = (wide)(1 / factorial) - sine * square;
  }
  return (phasors){cosine, sine * angle};
}

/* turns = (fixed + rest) / 2^64, with |rest| far below 2^61. The nearest quarter
 * turn is taken off in integers. */
ALWAYS_INLINE phasors unit_phasors(fixed_vec fixed, wide_vec rest)
{
  const fixed_vec quarter = (fixed + (UINT64_C(1) << 61)) >> 62;
  const wide_vec angle =
      (to_wide((signed_vec)(fixed - (quarter << 62))) + rest) * (wide)(-PI_LONG * 0x1p-63L);
  /* (-i)^quarter */
  const wide_vec odd = to_wide((signed_vec)(quarter & 1));
  const wide_vec sign = 1 - to_wide((signed_vec)(quarter & 2));
  return times(small_phasors(angle), (phasors){sign * (1 - odd), -sign * odd});
}

/* The nearest integers, for numbers far below 2^WIDE_DIGITS. */
ALWAYS_INLINE wide_vec nearest(wide_vec x)
{
  const wide shift = WIDE(ldexp)(3, WIDE_DIGITS - 2);
  return (x + shift) - shift;
}

/* The same for a few turns at most, in floating point. */
ALWAYS_INLINE phasors turned_phasors(wide_vec phase)
{
  const wide_vec quarters = nearest(4 * phase);
  const wide_vec angle = (phase - quarters * (wide)0.25) * (wide)(-2 * PI_LONG);
  const wide_vec halves = nearest(quarters * (wide)0.5 - (wide)0.25), odd = quarters - 2 * halves;
  const wide_vec sign = 1 - 2 * (halves - 2 * nearest(halves * (wide)0.5 - (wide)0.25));
  return times(small_phasors(angle), (phasors){sign * (1 - odd), -sign * odd});
}

#define LN2_HIGH 0x1.62e42feep-1 /* times an exponent, this is exact */
#define LN2_LOW 0x1.a39ef35793c76p-33

/* exp(-x) for |x| < 707, to about a unit in the last place. */
ALWAYS_INLINE wide_vec decay(wide_vec x)
{
#if WIDE_LANES == 1
  return WIDE(exp)(-x);
#else
  const wide_vec shifted = 0x1.8p52 + x * (1 / (LN2_HIGH + LN2_LOW)), k = shifted - 0x1.8p52;
  const wide_vec rest = (k * LN2_HIGH - x) + k * LN2_LOW;
  double factorial = 6227020800; /* 13! */
  wide_vec series = 1 / factorial + (wide_vec){0};
  UNROLLED_FOR (int n = 13; n > 0; n--)
    series = series * rest + 1 / (factorial /= n);
  return (wide_vec)((fixed_vec)series - ((fixed_vec)shifted << 52));
#endif
}

#endif
