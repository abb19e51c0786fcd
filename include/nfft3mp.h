/* For source that serves any one precision, chosen by defining NFFT_PRECISION_SINGLE,
 * NFFT_PRECISION_DOUBLE or NFFT_PRECISION_LONG_DOUBLE first.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   NFFT_R, NFFT_C    the real and the complex type
 *   NFFT_K(1.5)       a constant
 *   NFFT_M(sqrt)      a function of math.h
 *   NFFT(plan), ...   a name of this library or of FFTW
 *   NFFT__FE__, ...   formats for printf and scanf; those with an S lack the %
 */
#ifndef NFFT3MP_H
#define NFFT3MP_H

#include "nfft3.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are NFFT 3's */
#if defined(NFFT_PRECISION_SINGLE)
#define NFFT3_IN_PRECISION(module, name) module##f_##name
#define NFFT3_LENGTH ""
#define NFFT_M(function) NFFT_CONCAT(function, f)
#define NFFT_K(number) ((NFFT_R)number)
#define NFFT__FE__ "% 12.8E"
typedef float NFFT_R;
#elif defined(NFFT_PRECISION_LONG_DOUBLE)
#define NFFT3_IN_PRECISION(module, name) module##l_##name
#define NFFT3_LENGTH "L"
#define NFFT_M(function) NFFT_CONCAT(function, l)
#define NFFT_K(number) ((NFFT_R)number##L)
#define NFFT__FE__ "% 36.32LE"
typedef long double NFFT_R;
#elif defined(NFFT_PRECISION_DOUBLE)
#define NFFT3_IN_PRECISION(module, name) module##_##name
#define NFFT3_LENGTH "l"
#define NFFT_M(function) function
#define NFFT_K(number) ((NFFT_R)number)
#define NFFT__FE__ "% 20.16lE"
typedef double NFFT_R;
#else
#error "define NFFT_PRECISION_SINGLE, NFFT_PRECISION_DOUBLE or NFFT_PRECISION_LONG_DOUBLE"
#endif

#define FFTW(name) NFFT3_IN_PRECISION(fftw, name)
#define NFFT(name) NFFT3_IN_PRECISION(nfft, name)
#define NFCT(name) NFFT3_IN_PRECISION(nfct, name)
#define NFST(name) NFFT3_IN_PRECISION(nfst, name)
#define NFSFT(name) NFFT3_IN_PRECISION(nfsft, name)
#define SOLVER(name) NFFT3_IN_PRECISION(solver, name)

#if defined(NFFT_PRECISION_SINGLE)
typedef fftwf_complex NFFT_C;
#elif defined(NFFT_PRECISION_LONG_DOUBLE)
typedef fftwl_complex NFFT_C;
#else
typedef fftw_complex NFFT_C;
#endif

#define NFFT__FGS__ NFFT3_LENGTH "g"
#define NFFT__FES__ NFFT3_LENGTH "E"
#define NFFT__FIS__ NFFT3_LENGTH "f"
#define NFFT__FI__ "%" NFFT3_LENGTH "f"
#define NFFT__FR__ "%" NFFT3_LENGTH "e"
#define NFFT__D__ "%td"
/* NOLINTEND(bugprone-reserved-identifier) */

#define NFFT_KPI NFFT_K(3.14159265358979323846264338327950288)

/* Exchanges two pointers to NFFT_C. It is a block, so the semicolon after it is optional. */
#define NFFT_CSWAP(first, second)                                                                  \
  {                                                                                                \
    NFFT_C *nfft3_held = (first);                                                                  \
    (first) = (second);                                                                            \
    (second) = nfft3_held;                                                                         \
  }

#endif
