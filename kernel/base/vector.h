/* Vectors of the instruction set that this compilation is for (see cpu.h).
 *
 * A `vec` holds LANES reals, or CELLS complex numbers. long double has one
 * complex number to a vector, which the compiler turns into scalar code. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include "base/precision.h"

#include <string.h>

#if defined(NFFT_ISA_AVX512)
#define ISA(name) X(name##_avx512)
#define THIS_SIMD NFFT_SIMD_AVX512
#define VECTOR_BYTES 64
#elif defined(NFFT_ISA_AVX2)
#define ISA(name) X(name##_avx2)
#define THIS_SIMD NFFT_SIMD_AVX2
#define VECTOR_BYTES 32
#else
#define ISA(name) X(name##_baseline)
#define THIS_SIMD NFFT_SIMD_BASELINE
#define VECTOR_BYTES 16
#endif

#if defined(NFFT_PRECISION_SINGLE)
#define LANES (VECTOR_BYTES / 4)
#elif defined(NFFT_PRECISION_DOUBLE)
#define LANES (VECTOR_BYTES / 8)
#else
#define LANES 2
#endif
#define CELLS (LANES / 2)

/* The lanes of the intrinsics that may be used. configure --enable-simd=generic allows none, so
 * that any CPU can run every vector width. */
#ifdef GENERIC_SIMD
#define NATIVE_LANES 0
#else
#define NATIVE_LANES LANES
#endif

#define LANES_2(f, i) f(i), f((i) + 1)
#define LANES_4(f, i) LANES_2(f, i), LANES_2(f, (i) + 2)
#define LANES_8(f, i) LANES_4(f, i), LANES_4(f, (i) + 4)
#define LANES_16(f, i) LANES_8(f, i), LANES_8(f, (i) + 8)
#if LANES == 2
#define EACH_LANE(f) LANES_2(f, 0)
#elif LANES == 4
#define EACH_LANE(f) LANES_4(f, 0)
#elif LANES == 8
#define EACH_LANE(f) LANES_8(f, 0)
#else
#define EACH_LANE(f) LANES_16(f, 0)
#endif

typedef real vec __attribute__((vector_size(LANES * sizeof(real))));
typedef real unaligned_vec
    __attribute__((vector_size(LANES * sizeof(real)), may_alias, aligned(sizeof(float))));

#define UNROLLED_FOR _Pragma("GCC unroll 16") for

/* Lane i of the result is lane source(i) of a and b laid end to end. */
#if LANES == 2
#define PICK(a, b, i) ((i) < 2 ? a : b)[(i) % 2]
#define SHUFFLE(a, b, source) ((vec){PICK(a, b, source(0)), PICK(a, b, source(1))})
#elif defined(__clang__)
#define SHUFFLE(a, b, source) __builtin_shufflevector(a, b, EACH_LANE(source))
#else
#ifdef NFFT_PRECISION_SINGLE
typedef int32_t lane_numbers __attribute__((vector_size(VECTOR_BYTES)));
#else
typedef int64_t lane_numbers __attribute__((vector_size(VECTOR_BYTES)));
#endif
#define SHUFFLE(a, b, source) __builtin_shuffle(a, b, (lane_numbers){EACH_LANE(source)})
#endif

#define ZIP_LOW(i) ((i) / 2 + (i) % 2 * LANES)
#define ZIP_HIGH(i) (ZIP_LOW(i) + CELLS)
#define ZIP_CELLS_LOW(i) ((i) / 4 * 2 + (i) % 2 + (i) / 2 % 2 * LANES)
#define ZIP_CELLS_HIGH(i) ZIP_CELLS_LOW((i) + LANES)
#define EVEN_CELLS(i) ((i) / 2 * 4 + (i) % 2)
#define ODD_CELLS(i) (EVEN_CELLS(i) + 2)
#define LOW_HALVES(i) ((i) % CELLS + (i) / CELLS * LANES)
#define HIGH_HALVES(i) (LOW_HALVES(i) + CELLS)
#define REVERSED_CELLS(i) (LANES - 2 - (i) / 2 * 2 + (i) % 2)
#define REAL_PARTS(i) ((i) / 2 * 2)
#define IMAGINARY_PARTS(i) (REAL_PARTS(i) + 1)
#define SWAPPED_PARTS(i) ((i) ^ 1)
#define SIGN_OF_PART(i) (1 - (i) % 2 * 2)

/* Clang packs the lanes of a vector of long double closer than an array's elements. */
ALWAYS_INLINE vec load(const void *address)
{
#ifdef NFFT_PRECISION_LONG_DOUBLE
  return (vec){((const real *)address)[0], ((const real *)address)[1]};
#else
  return *(const unaligned_vec *)address;
#endif
}

ALWAYS_INLINE void store(void *address, vec value)
{
#ifdef NFFT_PRECISION_LONG_DOUBLE
  ((real *)address)[0] = value[0], ((real *)address)[1] = value[1];
#else
  *(unaligned_vec *)address = value;
#endif
}

ALWAYS_INLINE vec broadcast(real value)
{
  return value - (vec){0}; /* x - 0 is x for every x, so no subtraction is left */
}

/* One complex number in every cell. It is moved as a single wider lane, since
 * compilers otherwise assemble the vector piece by piece. */
#if LANES == 2
ALWAYS_INLINE vec broadcast_cell(const cplx *value)
{
  return load(value);
}
#elif defined(NFFT_PRECISION_SINGLE)
ALWAYS_INLINE vec broadcast_cell(const cplx *value)
{
  typedef uint64_t cell_vec __attribute__((vector_size(VECTOR_BYTES)));
  uint64_t bits;
  memcpy(&bits, value, sizeof bits);
  return (vec)(bits | (cell_vec){0});
}
#elif NATIVE_LANES == 0
ALWAYS_INLINE vec broadcast_cell(const cplx *value)
{
#define PART_OF_VALUE(i) ((i) % 2 ? value->im : value->re)
  return (vec){EACH_LANE(PART_OF_VALUE)};
}
#else
#include <immintrin.h>
ALWAYS_INLINE vec broadcast_cell(const cplx *value)
{
#if LANES == 4
  return _mm256_broadcast_pd((const __m128d *)value);
#else
  return _mm512_broadcast_f64x2(_mm_loadu_pd(&value->re));
#endif
}
#endif

/* By lane: `a` where the flag is 1, and `b` where it is 0. */
ALWAYS_INLINE vec choose(vec flag, vec a, vec b)
{
#ifdef NFFT_PRECISION_LONG_DOUBLE
  return flag * a + (1 - flag) * b;
#else
  const __typeof__(flag != 0) mask = flag != 0;
  return (vec)((mask & (__typeof__(mask))a) | (~mask & (__typeof__(mask))b));
#endif
}

/* 1, -1, 1, -1, ...: multiplying by it conjugates. */
ALWAYS_INLINE vec conjugator(void)
{
  return (vec){EACH_LANE(SIGN_OF_PART)};
}

ALWAYS_INLINE vec multiply_cells(vec a, vec b)
{
  return a * SHUFFLE(b, b, REAL_PARTS) -
         SHUFFLE(a, a, SWAPPED_PARTS) * (SHUFFLE(b, b, IMAGINARY_PARTS) * conjugator());
}

/* Interleaves CELLS vectors, lane by lane or cell by cell: afterwards they hold,
 * end to end, the first item of each, then the second of each, and so on. By
 * cells, that transposes a square of complex numbers. */
ALWAYS_INLINE void interleave(vec rows[CELLS], bool by_cells)
{
#if CELLS > 1
  UNROLLED_FOR (int round = 0; round < __builtin_ctz(CELLS); round++) {
    vec zipped[CELLS];
    UNROLLED_FOR (NFFT_INT i = 0; i < CELLS / 2; i++) {
      const vec a = rows[i], b = rows[i + CELLS / 2];
      zipped[2 * i] = by_cells ? SHUFFLE(a, b, ZIP_CELLS_LOW) : SHUFFLE(a, b, ZIP_LOW);
      zipped[2 * i + 1] = by_cells ? SHUFFLE(a, b, ZIP_CELLS_HIGH) : SHUFFLE(a, b, ZIP_HIGH);
    }
    UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++)
      rows[i] = zipped[i];
  }
#else
  (void)rows, (void)by_cells;
#endif
}

/* Cell i of the result is the sum of row i of a square of CELLS by CELLS. */
ALWAYS_INLINE vec sum_rows(const cplx *square)
{
  vec sums[CELLS];
  UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++)
    sums[i] = load(square + i * CELLS);
  UNROLLED_FOR (int round = 1; round <= __builtin_ctz(CELLS); round++)
    UNROLLED_FOR (NFFT_INT i = 0; i < CELLS >> round; i++) {
      const vec a = sums[2 * i], b = sums[2 * i + 1];
      sums[i] = SHUFFLE(a, b, EVEN_CELLS) + SHUFFLE(a, b, ODD_CELLS);
    }
  return sums[0];
}

#endif
