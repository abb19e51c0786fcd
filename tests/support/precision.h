/* The precision under test, and the wider one that judges it.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_PRECISION_H
#define TESTS_SUPPORT_PRECISION_H

#include <complex.h>
#include <float.h>
#include <nfft3.h>

#if defined(NFFT_PRECISION_SINGLE)
typedef float real;
typedef float complex complex_real;
typedef nfftf_plan plan_type;
#define MODULE(module, name) module##f_##name
#define FFTW(name) fftwf_##name
#define MATH(name) name##f
#define BY_PRECISION(in_float, in_double, in_long_double) (in_float)
#elif defined(NFFT_PRECISION_LONG_DOUBLE)
typedef long double real;
typedef long double complex complex_real;
typedef nfftl_plan plan_type;
#define MODULE(module, name) module##l_##name
#define FFTW(name) fftwl_##name
#define MATH(name) name##l
#define BY_PRECISION(in_float, in_double, in_long_double) (in_long_double)
#else
typedef double real;
typedef double complex complex_real;
typedef nfft_plan plan_type;
#define MODULE(module, name) module##_##name
#define FFTW(name) fftw_##name
#define MATH(name) name
#define BY_PRECISION(in_float, in_double, in_long_double) (in_double)
#endif

#define NFFT(name) MODULE(nfft, name)
#define NFCT(name) MODULE(nfct, name)
#define NFST(name) MODULE(nfst, name)
#define NNFFT(name) MODULE(nnfft, name)
#define NSFFT(name) MODULE(nsfft, name)
#define FPT(name) MODULE(fpt, name)
#define NFSFT(name) MODULE(nfsft, name)
#define NFSOFT(name) MODULE(nfsoft, name)
#define SOLVER(name) MODULE(solver, name)

/* The type of the reference sums. Quadruple precision runs in software, so it is kept for
 * judging long double. */
#if defined(NFFT_PRECISION_LONG_DOUBLE) && defined(__SIZEOF_FLOAT128__)
__extension__ typedef __float128 wide;
#else
typedef long double wide;
#endif

/* The reference sums judge no more than 64 bits, also where long double has 113. */
#define EPSILON                                                                                    \
  ((double)BY_PRECISION(FLT_EPSILON, DBL_EPSILON, LDBL_MANT_DIG > 64 ? 0x1p-63 : LDBL_EPSILON))
#define REAL_MAX BY_PRECISION(FLT_MAX, DBL_MAX, LDBL_MAX)
#define REAL_TRUE_MIN BY_PRECISION(FLT_TRUE_MIN, DBL_TRUE_MIN, LDBL_TRUE_MIN)

/* A tolerance that is fine enough to show a fault, and in reach of every problem. */
#define FINE_TOLERANCE BY_PRECISION(1e-5, 1e-12, 1e-16)

/* The smallest tolerance that the library must meet without a warning. */
static inline double tolerance_limit(int d)
{
  if (d <= 2)
    return BY_PRECISION(1e-6, 1e-14, 1e-17);
  return BY_PRECISION(3e-6, 1e-14, 1e-17);
}

#endif
