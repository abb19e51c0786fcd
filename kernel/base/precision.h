/* The precision that this compilation is for, and the names that depend on it. */
#ifndef BASE_PRECISION_H
#define BASE_PRECISION_H

#include <float.h>
#include <math.h>
#include <nfft3.h>
#include <stdbool.h>
#include <stdint.h>

/* `real` holds data. `wide`, never narrower than double, holds phases and
 * positions. X() prefixes every name with linkage, public or not, so that the
 * three static libraries can go into one program. MODULE(nfct, create) is nfct_create. */
#if defined(NFFT_PRECISION_SINGLE)
typedef float real;
typedef double wide;
#define X(name) nfftf_##name
#define MODULE(module, name) module##f_##name
#define FFTW(name) fftwf_##name
#define WIDE(function) function
#define REAL_EPSILON ((double)FLT_EPSILON)
#define WIDE_DIGITS DBL_MANT_DIG
#elif defined(NFFT_PRECISION_DOUBLE)
typedef double real;
typedef double wide;
#define X(name) nfft_##name
#define MODULE(module, name) module##_##name
#define FFTW(name) fftw_##name
#define WIDE(function) function
#define REAL_EPSILON DBL_EPSILON
#define WIDE_DIGITS DBL_MANT_DIG
#elif defined(NFFT_PRECISION_LONG_DOUBLE)
typedef long double real;
typedef long double wide;
#define X(name) nfftl_##name
#define MODULE(module, name) module##l_##name
#define FFTW(name) fftwl_##name
#define WIDE(function) function##l
#define REAL_EPSILON ((double)LDBL_EPSILON)
#define WIDE_DIGITS LDBL_MANT_DIG
#else
#error "define NFFT_PRECISION_SINGLE, NFFT_PRECISION_DOUBLE or NFFT_PRECISION_LONG_DOUBLE"
#endif

/* Laid out as FFTW's complex numbers. */
typedef struct {
  real re, im;
} cplx;

typedef MODULE(solver, map) linear_map;

/* Element i of an array that is complex, or real if it has only `real_parts`. */
static inline cplx load_element(const cplx *array, NFFT_INT i, bool real_parts)
{
  return real_parts ? (cplx){((const real *)array)[i], 0} : array[i];
}

static inline void store_element(cplx *array, NFFT_INT i, bool real_parts, cplx value)
{
  if (real_parts)
    ((real *)array)[i] = value.re;
  else
    array[i] = value;
}

static inline cplx multiply(cplx a, cplx b)
{
  return (cplx){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline cplx conjugated(cplx a)
{
  return (cplx){a.re, -a.im};
}

#define PI_LONG 3.14159265358979323846264338327950288L
#define PI ((double)PI_LONG)

/* Begins the declaration of a call that our other libraries need. No installed header has it, and
 * its symbol has the version NFFT3_PRIVATE. */
#define SHARED __attribute__((visibility("default")))

#define ALWAYS_INLINE static inline __attribute__((always_inline))

static inline void add_row(cplx *restrict sum, const cplx *restrict part, NFFT_INT count)
{
  for (NFFT_INT i = 0; i < count; i++)
    sum[i].re += part[i].re, sum[i].im += part[i].im;
}

#endif
