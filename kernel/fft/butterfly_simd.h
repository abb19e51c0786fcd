/* The DFT of a few vectors, cell by cell: v[j] becomes the sum of v[i] exp(-2 pi i i j / radix).
 * The radix is a constant, so that the loops unroll and the roots become constants too. */
#ifndef FFT_BUTTERFLY_SIMD_H
#define FFT_BUTTERFLY_SIMD_H

#include "base/vector.h"
#include "fft/steps.h"

#define WHOLE_FOR _Pragma("GCC unroll 20") for

/* -i a */
ALWAYS_INLINE vec quarter_turn(vec a)
{
  return SHUFFLE(a, a, SWAPPED_PARTS) * conjugator();
}

/* The cosine and the sine of 2 pi m / n at [n][m], for m <= n/2. */
static const double circle[17][9][2] = {
    [3] = {{1, 0}, {-0.5000000000000000000, 0.8660254037844386468}},
    [5] = {{1, 0},
           {0.3090169943749474241, 0.9510565162951535721},
           {-0.8090169943749474241, 0.5877852522924731292}},
    [7] = {{1, 0},
           {0.6234898018587335305, 0.7818314824680298087},
           {-0.2225209339563144043, 0.9749279121818236070},
           {-0.9009688679024191262, 0.4338837391175581205}},
    [8] = {{1, 0},
           {0.7071067811865475244, 0.7071067811865475244},
           {0, 1},
           {-0.7071067811865475244, 0.7071067811865475244},
           {-1, 0}},
    [9] = {{1, 0},
           {0.7660444431189780352, 0.6427876096865393263},
           {0.1736481776669303489, 0.9848077530122080594},
           {-0.5000000000000000000, 0.8660254037844386468},
           {-0.9396926207859083841, 0.3420201433256687330}},
    [11] = {{1, 0},
            {0.8412535328311811689, 0.5406408174555975821},
            {0.4154150130018864255, 0.9096319953545183714},
            {-0.1423148382732851404, 0.9898214418809327324},
            {-0.6548607339452850641, 0.7557495743542582838},
            {-0.9594929736144973899, 0.2817325568414296977}},
    [16] = {{1, 0},
            {0.9238795325112867561, 0.3826834323650897717},
            {0.7071067811865475244, 0.7071067811865475244},
            {0.3826834323650897717, 0.9238795325112867561},
            {0, 1},
            {-0.3826834323650897717, 0.9238795325112867561},
            {-0.7071067811865475244, 0.7071067811865475244},
            {-0.9238795325112867561, 0.3826834323650897717},
            {-1, 0}},
};

ALWAYS_INLINE real cosine_of(int m, int n)
{
  return (real)circle[n][2 * m > n ? n - m : m][0];
}

ALWAYS_INLINE real sine_of(int m, int n)
{
  return (real)(2 * m > n ? -circle[n][n - m][1] : circle[n][m][1]);
}

/* a exp(-2 pi i m / n) */
ALWAYS_INLINE vec turned(vec a, int m, int n)
{
  if (4 * m % n == 0)
    return (4 * m / n % 2 ? quarter_turn(a) : a) * (real)(4 * m / n % 4 < 2 ? 1 : -1);
  return a * cosine_of(m, n) + SHUFFLE(a, a, SWAPPED_PARTS) * (conjugator() * sine_of(m, n));
}

/* Terms i and n - i have one cosine and opposite sines. */
ALWAYS_INLINE void odd_butterfly(vec *v, int n)
{
  vec sum[MAX_RADIX / 2], difference[MAX_RADIX / 2];
  const vec first = v[0];
  WHOLE_FOR (int i = 1; i <= n / 2; i++) {
    const vec apart = v[i] - v[n - i];
    sum[i] = v[i] + v[n - i], difference[i] = SHUFFLE(apart, apart, SWAPPED_PARTS);
    v[0] += sum[i];
  }
  WHOLE_FOR (int j = 1; j <= n / 2; j++) {
    vec even = first + sum[1] * cosine_of(j, n), odd = difference[1] * sine_of(j, n);
    WHOLE_FOR (int i = 2; i <= n / 2; i++)
      even += sum[i] * cosine_of(i * j % n, n), odd += difference[i] * sine_of(i * j % n, n);
    v[j] = even + odd * conjugator(), v[n - j] = even - odd * conjugator();
  }
}

/* For 1, 2, 4 and odd primes. */
ALWAYS_INLINE void short_butterfly(vec *v, int n)
{
  if (n == 2) {
    const vec a = v[0], b = v[1];
    v[0] = a + b, v[1] = a - b;
  } else if (n == 4) {
    const vec a = v[0] + v[2], b = v[0] - v[2], c = v[1] + v[3], d = quarter_turn(v[1] - v[3]);
    v[0] = a + c, v[1] = b + d, v[2] = a - c, v[3] = b - d;
  } else if (n > 1) {
    odd_butterfly(v, n);
  }
}

/* As a x b short ones. Coprime factors need no roots between them, if the indices are taken
 * modulo the radix (Good, The interaction algorithm and practical Fourier analysis). */
ALWAYS_INLINE void butterfly(vec v[MAX_RADIX], int radix)
{
  const int a = radix % 4 == 0 ? 4 : radix % 2 == 0 ? 2 : radix % 3 == 0 ? 3 : 1, b = radix / a;
  const bool coprime = a == 1 || b % (a == 4 ? 2 : a) != 0;
  vec half[4][MAX_RADIX];
  WHOLE_FOR (int k = 0; k < b; k++) {
    vec some[MAX_RADIX];
    WHOLE_FOR (int i = 0; i < a; i++)
      some[i] = v[coprime ? (i * b + k * a) % radix : i * b + k];
    short_butterfly(some, a);
    WHOLE_FOR (int j = 0; j < a; j++)
      half[j][k] = coprime ? some[j] : turned(some[j], j * k, radix);
  }
  WHOLE_FOR (int j = 0; j < a; j++)
    short_butterfly(half[j], b);
  WHOLE_FOR (int j = 0; j < radix; j++)
    v[j] = half[j % a][coprime ? j % b : j / a];
}

#endif
