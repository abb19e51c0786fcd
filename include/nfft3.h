/* libnfft3: Fourier transforms at nonequispaced nodes.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * This file has what the three precisions share: statuses and options. The
 * plan and its calls are in nfft3/nfft.h, which is read here once per precision:
 *
 *   prefix   real          complex         link with
 *   nfftf_   float         fftwf_complex   -lnfft3f
 *   nfft_    double        fftw_complex    -lnfft3
 *   nfftl_   long double   fftwl_complex   -lnfft3l
 *
 * Complex numbers are FFTW's: include <complex.h> first to get C99's type.
 */
#ifndef NFFT3_H
#define NFFT3_H

#include <fftw3.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Sizes and indices: as wide as a pointer. */
typedef ptrdiff_t NFFT_INT;

/* Warnings are positive: the call did its work. Errors are negative: the call
 * changed nothing. nfft_last_error() describes both. */
typedef enum {
  NFFT_OK = 0,
  NFFT_WARNING_ACCURACY = 1, /* rounding or a forced option puts the tolerance out of reach */
  NFFT_ERROR_ARGUMENT = -1,  /* a null pointer, a value out of range, a node that is not finite */
  NFFT_ERROR_SIZE = -2,      /* a size, or a product of sizes, is beyond the stated limits */
  NFFT_ERROR_STATE = -3,     /* a call out of order */
  NFFT_ERROR_MEMORY = -4     /* no memory, or more than the memory limit */
} nfft_status;

/* Options are set before the nodes. Where 0 leaves the choice to the planner,
 * nfft_get_option() gives that choice once the nodes are set. */
typedef enum {
  /* The most threads that a call uses, up to 1024. 0: nfft_get_num_threads(). */
  NFFT_OPTION_THREADS = 0,
  /* The sign of the forward transform's exponent: -1 (default) or +1. */
  NFFT_OPTION_SIGN = 1,
  /* The order of the coefficients along each axis: an nfft_order. */
  NFFT_OPTION_ORDER = 2,
  /* The nodes' period on every axis, from 1e-100 to 1e100. Default: 1. */
  NFFT_OPTION_PERIOD = 3,
  /* An nfft_window. */
  NFFT_OPTION_WINDOW = 4,
  /* An nfft_window_source. */
  NFFT_OPTION_WINDOW_SOURCE = 5,
  /* sigma = n / N, from 1 to 16, or 0. Each n is rounded up to a fast FFT
   * length. Reads back the smallest of any axis, or 0 for direct sums. */
  NFFT_OPTION_OVERSAMPLING = 6,
  /* The grid points that a node touches along an axis, from 2 to 48, or 0.
   * Reads back the largest of any axis, or 0 for direct sums. */
  NFFT_OPTION_WIDTH = 7,
  /* An nfft_method. */
  NFFT_OPTION_METHOD = 8,
  /* The most bytes that the plan may hold. 0: the machine's memory. */
  NFFT_OPTION_MEMORY_LIMIT = 9,
  /* An nfft_effort. */
  NFFT_OPTION_EFFORT = 10,
  /* An nfft_simd. One that this CPU or this build lacks is refused. */
  NFFT_OPTION_SIMD = 11,
  /* Read only, after the nodes: the bytes that the plan holds. */
  NFFT_OPTION_MEMORY_USED = 12,
  /* Read only, after the nodes: the planner's bound on the relative l2 error. */
  NFFT_OPTION_ERROR_BOUND = 13
} nfft_option;

typedef enum {
  NFFT_ORDER_CENTERED = 0, /* k = -floor(N/2), ..., ceil(N/2) - 1 (default) */
  NFFT_ORDER_FFT = 1       /* k = 0, ..., ceil(N/2) - 1, -floor(N/2), ..., -1 */
} nfft_order;

typedef enum {
  NFFT_WINDOW_AUTO = 0,
  NFFT_WINDOW_KAISER_BESSEL = 1
} nfft_window;

/* How the window's values at a node are produced. */
typedef enum {
  NFFT_SOURCE_AUTO = 0,
  NFFT_SOURCE_POLYNOMIAL = 1 /* one polynomial per grid interval, by Horner's rule */
} nfft_window_source;

typedef enum {
  NFFT_METHOD_AUTO = 0,     /* the cheaper one; gridding if sigma, width or window is set */
  NFFT_METHOD_GRIDDING = 1, /* a window and an oversampled FFT */
  NFFT_METHOD_DIRECT = 2    /* the sums as they stand, exact up to rounding */
} nfft_method;

typedef enum {
  NFFT_EFFORT_ESTIMATE = 0, /* instant, and the same bits in every run (default) */
  NFFT_EFFORT_MEASURE = 1   /* FFTW times its candidates */
} nfft_effort;

/* The kernels' instruction set. long double has the baseline only. */
typedef enum {
  NFFT_SIMD_AUTO = 0,     /* the widest, capped by the environment variable
                             NFFT_SIMD = baseline, avx2 or avx512 */
  NFFT_SIMD_BASELINE = 1, /* SSE2, NEON, or whatever the compiler targets */
  NFFT_SIMD_AVX2 = 2,     /* with FMA */
  NFFT_SIMD_AVX512 = 3
} nfft_simd;

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define NFFT3_NAME(name) nfftf_##name
#define NFFT3_FFTW(name) fftwf_##name
#define NFFT3_REAL float
#define NFFT3_COMPLEX fftwf_complex
#include "nfft3/precision.h"

#define NFFT3_NAME(name) nfft_##name
#define NFFT3_FFTW(name) fftw_##name
#define NFFT3_REAL double
#define NFFT3_COMPLEX fftw_complex
#include "nfft3/precision.h"

#define NFFT3_NAME(name) nfftl_##name
#define NFFT3_FFTW(name) fftwl_##name
#define NFFT3_REAL long double
#define NFFT3_COMPLEX fftwl_complex
#include "nfft3/precision.h"

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
