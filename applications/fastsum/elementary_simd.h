/* Elementary functions of vectors, to a few units in the last place. The C library has none that
 * every compiler and instruction set can reach. */
#ifndef FASTSUM_ELEMENTARY_SIMD_H
#define FASTSUM_ELEMENTARY_SIMD_H

#include "base/phase_simd.h"

/* By lane: `a` where x < y, and else `b`. */
ALWAYS_INLINE vec where_less(vec x, vec y, vec a, vec b)
{
#if NATIVE_LANES == 8
  return _mm512_mask_blend_pd(_mm512_cmp_pd_mask(x, y, _CMP_LT_OQ), b, a);
#else
  const signed_vec mask = (signed_vec)(x < y);
  return (vec)((mask & (signed_vec)a) | (~mask & (signed_vec)b));
#endif
}

ALWAYS_INLINE bool any_less(vec x, vec y)
{
#if NATIVE_LANES == 8
  return _mm512_cmp_pd_mask(x, y, _CMP_LT_OQ) != 0;
#elif NATIVE_LANES == 4
  return _mm256_movemask_pd((vec)(x < y)) != 0;
#else
  bool any = false;
  UNROLLED_FOR (int i = 0; i < LANES; i++)
    any |= x[i] < y[i];
  return any;
#endif
}

ALWAYS_INLINE vec greater(vec a, vec b)
{
#if NATIVE_LANES == 8
  return _mm512_max_pd(a, b);
#elif NATIVE_LANES == 4
  return _mm256_max_pd(a, b);
#else
  return where_less(b, a, a, b);
#endif
}

ALWAYS_INLINE vec inverse_root(vec s)
{
#if NATIVE_LANES == 8
  /* 14 bits, then the series of (1 - e)^(-1/2) up to e^3: a quarter of a division's time. */
  const vec y = _mm512_rsqrt14_pd(s), e = 1 - s * y * y;
  return y + y * e * (0.5 + e * (0.375 + e * 0.3125));
#elif NATIVE_LANES == 4
  return 1 / (vec)_mm256_sqrt_pd(s);
#else
#define ROOT_OF_S(i) sqrt(s[i])
  return 1 / (vec){EACH_LANE(ROOT_OF_S)};
#endif
}

/* For normal s > 0. With s = 2^k m and 1/2 <= m^2 < 2, log m = 2 artanh((m - 1) / (m + 1)). */
ALWAYS_INLINE vec vector_log(vec s)
{
  const uint64_t one = UINT64_C(0x3ff0000000000000), root_half = UINT64_C(0x3fe6a09e667f3bcd);
  const fixed_vec biased = ((fixed_vec)s + (one - root_half)) >> 52;
  const vec m = (vec)((fixed_vec)s + one - (biased << 52));
  const vec k = (vec)(biased | UINT64_C(0x4330000000000000)) - (0x1p52 + 1023);
  const vec z = (m - 1) / (m + 1), square = z * z;
  vec series = broadcast(2.0 / 19);
  UNROLLED_FOR (int n = 17; n > 0; n -= 2)
    series = series * square + 2.0 / n;
  return k * LN2_HIGH + (z * series + k * LN2_LOW);
}

/* exp(-x) for x >= 0, and 0 where that is not a normal number. */
ALWAYS_INLINE vec vector_decay(vec x)
{
  return where_less(x, broadcast(707), decay(x), (vec){0});
}

/* cos(angle) + i sin(angle) */
ALWAYS_INLINE phasors vector_phasors(vec angle)
{
  return turned_phasors(angle * (-1 / (2 * PI)));
}

#endif
