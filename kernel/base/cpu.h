/* Which instruction set runs.
 *
 * A file named *_simd.c is compiled once per instruction set, and exports one
 * table, ISA(name). The code that uses it picks a table with SIMD_TABLE. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

#include "base/precision.h"

#if defined(HAVE_AVX2) && !defined(NFFT_PRECISION_LONG_DOUBLE)
#define FOR_AVX2(name) X(name##_avx2)
#define BUILT_AVX2 1
#else
#define FOR_AVX2(name) X(name##_baseline)
#define BUILT_AVX2 0
#endif

#if defined(HAVE_AVX512) && !defined(NFFT_PRECISION_LONG_DOUBLE)
#define FOR_AVX512(name) X(name##_avx512)
#define BUILT_AVX512 1
#else
#define FOR_AVX512(name) X(name##_baseline)
#define BUILT_AVX512 0
#endif

#define DECLARE_SIMD_TABLES(name)                                                                  \
  extern const name X(name##_baseline), X(name##_avx2), X(name##_avx512)

#define SIMD_TABLE(name, simd)                                                                     \
  ((const name *[]){NULL, &X(name##_baseline), &FOR_AVX2(name), &FOR_AVX512(name)}[simd])

/* Whether this build has the kernels and this CPU runs them. */
bool X(simd_available)(nfft_simd simd);

/* The widest available set that the environment variable NFFT_SIMD allows. */
nfft_status X(simd_default)(nfft_simd *simd);

const char *X(simd_name)(nfft_simd simd);

/* The bytes of a core's second-level cache, or of a usual one where the system does not tell. */
double X(cache_bytes)(void);

/* The complex numbers in a vector. */
static inline int simd_cells(nfft_simd simd)
{
  const int cells = (8 << simd) / (int)sizeof(cplx);
  return cells ? cells : 1;
}

#endif
