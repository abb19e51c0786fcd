/* Which kernels the library must be able to run here.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_INSTRUCTION_SETS_H
#define TESTS_SUPPORT_INSTRUCTION_SETS_H

#include "precision.h"

/* The widest instruction set that this CPU, this build and this precision all have. */
static inline nfft_simd widest_simd(void)
{
#if defined(GENERIC_SIMD)
  return BY_PRECISION(NFFT_SIMD_AVX512, NFFT_SIMD_AVX512, NFFT_SIMD_BASELINE);
#else
#if defined(HAVE_AVX512) && !defined(NFFT_PRECISION_LONG_DOUBLE)
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"))
    return NFFT_SIMD_AVX512;
#endif
#if defined(HAVE_AVX2) && !defined(NFFT_PRECISION_LONG_DOUBLE)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2"))
    return NFFT_SIMD_AVX2;
#endif
  return NFFT_SIMD_BASELINE;
#endif
}

#endif
