/* Arithmetic on sizes and indices. */
#ifndef BASE_INTEGERS_H
#define BASE_INTEGERS_H

#include "base/precision.h"

enum {
  MAX_RANK = 8 /* axes of a grid */
};

static inline NFFT_INT min_int(NFFT_INT a, NFFT_INT b)
{
  return a < b ? a : b;
}

static inline NFFT_INT max_int(NFFT_INT a, NFFT_INT b)
{
  return a > b ? a : b;
}

/* For a >= 0 and b > 0. */
static inline NFFT_INT ceil_div(NFFT_INT a, NFFT_INT b)
{
  return (a + b - 1) / b;
}

static inline NFFT_INT round_up(NFFT_INT a, NFFT_INT b)
{
  return ceil_div(a, b) * b;
}

/* a mod n in [0, n), for any a. */
static inline NFFT_INT wrap(NFFT_INT a, NFFT_INT n)
{
  return (a % n + n) % n;
}

/* The bits that hold 0, ..., count - 1. */
static inline int bits_for(NFFT_INT count)
{
  return count <= 1 ? 0 : 64 - __builtin_clzll((unsigned long long)(count - 1));
}

/* Where part i begins when count items are cut into nearly equal parts. */
static inline NFFT_INT part_begin(NFFT_INT count, NFFT_INT parts, NFFT_INT i)
{
  return count / parts * i + min_int(i, count % parts);
}

/* A linear congruence, with Knuth's MMIX constants. Its top bits are the random ones. */
static inline uint64_t next_random(uint64_t *state)
{
  return *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
}

#endif
