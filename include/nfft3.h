/* libnfft3: Fourier transforms at nonequispaced nodes.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * This file has what all transforms share: statuses, options and flags. Their plans
 * and calls are in the headers that nfft3/precision.h lists, which are read here once
 * per precision. The other modules' prefixes go as the NFFT's do:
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

/* This is the version of libnfft3 that these headers belong to. Compare NFFT3_VERSION_NUMBER, which
 * is 10203 for 1.2.3, to see whether a call is there. nfft_package_version() gives the version of
 * the library that runs, and nfft_get_version() that of the NFFT 3 which it can replace. */
#define NFFT3_VERSION "1.0.0"
#define NFFT3_VERSION_MAJOR 1
#define NFFT3_VERSION_MINOR 0
#define NFFT3_VERSION_PATCH 0
#define NFFT3_VERSION_NUMBER 10000

/* Sizes and indices: as wide as a pointer. */
typedef ptrdiff_t NFFT_INT;

/* Warnings are positive: the call did its work. Errors are negative: the call
 * changed nothing. nfft_last_error() describes both. */
typedef enum {
  NFFT_OK = 0,
  NFFT_WARNING_ACCURACY = 1,    /* rounding or a forced option puts the tolerance out of reach */
  NFFT_WARNING_CONVERGENCE = 2, /* a solve ended before it met its tolerance */
  NFFT_ERROR_ARGUMENT = -1, /* a null pointer, a value out of range, a node that is not finite */
  NFFT_ERROR_SIZE = -2,     /* a size, or a product of sizes, is beyond the stated limits */
  NFFT_ERROR_STATE = -3,    /* a call out of order */
  NFFT_ERROR_MEMORY = -4    /* no memory, or more than the memory limit */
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
  /* sigma = n / N, up to 16, or 0. Below 1 is for Taylor expansions only. Each n is
   * rounded up to a fast FFT length. Reads back the smallest of any axis, or 0 for
   * direct sums. */
  NFFT_OPTION_OVERSAMPLING = 6,
  /* The grid points that a node touches along an axis, from 2 to 48, or 0; the papers'
   * 2m. Unless a window or its source is named, it is cut where fewer are more accurate.
   * Reads back the largest of any axis, or 0 without a window. */
  NFFT_OPTION_WIDTH = 7,
  /* An nfft_method. */
  NFFT_OPTION_METHOD = 8,
  /* The most bytes that the plan may hold. 0: nfft_get_default_memory_limit(). */
  NFFT_OPTION_MEMORY_LIMIT = 9,
  /* An nfft_effort. */
  NFFT_OPTION_EFFORT = 10,
  /* An nfft_simd. One that this CPU or this build lacks is refused. */
  NFFT_OPTION_SIMD = 11,
  /* A lookup table's samples for each grid interval, up to 2^24, or 0. */
  NFFT_OPTION_TABLE_DENSITY = 12,
  /* A Taylor expansion's m, up to 128, or 0: it uses the derivatives of order below m. */
  NFFT_OPTION_TAYLOR_TERMS = 13,
  /* Read only, after the nodes: the bytes that the plan holds. */
  NFFT_OPTION_MEMORY_USED = 14,
  /* Read only, after the nodes: the planner's bound on the relative l2 error. */
  NFFT_OPTION_ERROR_BOUND = 15,
  /* 1 lets the plan compute gradients, and holds them to the tolerance too. Default: 0. */
  NFFT_OPTION_GRADIENT = 16,
  /* For nfsft: an nfft_route. Reads back 0 for direct sums. */
  NFFT_OPTION_ROUTE = 17,
  /* With 1, the values f and their gradients lie in the plan's own order of the nodes, which
   * nfft_get_node_order() gives. That saves a cache miss for each. Default: 0. */
  NFFT_OPTION_SORTED_VALUES = 18
} nfft_option;

typedef enum {
  NFFT_ORDER_CENTERED = 0, /* k = -floor(N/2), ..., ceil(N/2) - 1 (default) */
  NFFT_ORDER_FFT = 1       /* k = 0, ..., ceil(N/2) - 1, -floor(N/2), ..., -1 */
} nfft_order;

/* The last four are those of Keiner, Kunis and Potts, Using NFFT 3, appendix C. */
typedef enum {
  NFFT_WINDOW_AUTO = 0,
  NFFT_WINDOW_LOWERED_BESSEL = 1, /* I0, less its end value: the narrowest for an error */
  NFFT_WINDOW_KAISER_BESSEL = 2,
  NFFT_WINDOW_GAUSSIAN = 3,
  NFFT_WINDOW_B_SPLINE = 4,
  NFFT_WINDOW_SINC_POWER = 5
} nfft_window;

/* How the window's values at a node are produced. The first is the fastest; the others
 * are the schemes of the same appendix, which NFFT 3 chooses by these flags. */
typedef enum {
  NFFT_SOURCE_AUTO = 0,
  NFFT_SOURCE_POLYNOMIAL = 1,     /* one polynomial per grid interval, by Horner's rule */
  NFFT_SOURCE_EVALUATED = 2,      /* no flag: the window's formula, at every transform */
  NFFT_SOURCE_TABLE = 3,          /* PRE_LIN_PSI: linear interpolation in a lookup table */
  NFFT_SOURCE_TENSOR = 4,         /* PRE_PSI: d w values stored for each node */
  NFFT_SOURCE_FULL = 5,           /* PRE_FULL_PSI: w^d products stored for each node */
  NFFT_SOURCE_FAST_GAUSSIAN = 6,  /* FG_PSI: from 2d exponentials for each node */
  NFFT_SOURCE_STORED_GAUSSIAN = 7 /* PRE_FG_PSI: the same, with those stored */
} nfft_window_source;

typedef enum {
  NFFT_METHOD_AUTO = 0,             /* what the other options imply, or else the cheapest */
  NFFT_METHOD_GRIDDING = 1,         /* a window and an oversampled FFT */
  NFFT_METHOD_DIRECT = 2,           /* the sums as they stand, exact up to rounding */
  NFFT_METHOD_TAYLOR = 3,           /* an expansion about the nearest grid point: little memory */
  NFFT_METHOD_TWO_POINT_TAYLOR = 4, /* about both neighbours; one dimension only */
  /* Gridding in pieces, in an eighth of the coefficients' bytes. The plan keeps no copy of x, which
   * must stay as it is for as long as the plan is used. */
  NFFT_METHOD_IN_PLACE = 5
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

/* The flags of the classic calls. A plan allocates, and later frees, the arrays that these name. */
#define MALLOC_X (1U << 6)
#define MALLOC_F_HAT (1U << 7)
#define MALLOC_F (1U << 8)
/* With one of these, new nodes count only from the next call to a precompute function. */
#define PRE_FG_PSI (1U << 3)
#define PRE_PSI (1U << 4)
#define PRE_FULL_PSI (1U << 5)
/* These permit what the plan does, or improves on, anyway. */
#define PRE_PHI_HUT (1U << 0)
#define FG_PSI (1U << 1)
#define PRE_LIN_PSI (1U << 2)
#define FFT_OUT_OF_PLACE (1U << 9)
#define FFTW_INIT (1U << 10)
#define NFFT_SORT_NODES (1U << 11)
#define NFFT_OMP_BLOCKWISE_ADJOINT (1U << 12)
/* For nnfft's v, and nsfft's index_sparse_to_full. */
#define MALLOC_V (1U << 11)
#define NSDFT (1U << 12)
/* Any flag after which NFFT 3 wants a call to nfft_precompute_one_psi. */
#define PRE_ONE_PSI (PRE_LIN_PSI | PRE_FG_PSI | PRE_PSI | PRE_FULL_PSI)

#include "nfft3/solver_types.h"
#include "nfft3/sphere_types.h"

/* The members with which every plan begins. A solver sees no more of it. */
#define MACRO_MV_PLAN(element)                                                                     \
  NFFT_INT N_total;           /* the number of coefficients */                                     \
  NFFT_INT M_total;           /* the number of nodes */                                            \
  element *f_hat;             /* the coefficients */                                               \
  element *f;                 /* the values at the nodes */                                        \
  void (*mv_trafo)(void *);   /* given this plan, computes f from f_hat */                         \
  void (*mv_adjoint)(void *); /* given this plan, computes f_hat from f */

/* Macros that programs for NFFT 3 use. The last they only test for, to mean "3.3 or later". */
#define NFFT_EXTERN extern
#define NFFT_CONCAT(head, tail) head##tail
#define NFFT_MANGLE_FLOAT(tail) NFFT_CONCAT(nfftf_, tail)
#define NFFT_MANGLE_DOUBLE(tail) NFFT_CONCAT(nfft_, tail)
#define NFFT_MANGLE_LONG_DOUBLE(tail) NFFT_CONCAT(nfftl_, tail)
#define NFCT_MANGLE_FLOAT(tail) NFFT_CONCAT(nfctf_, tail)
#define NFCT_MANGLE_DOUBLE(tail) NFFT_CONCAT(nfct_, tail)
#define NFCT_MANGLE_LONG_DOUBLE(tail) NFFT_CONCAT(nfctl_, tail)
#define NFST_MANGLE_FLOAT(tail) NFFT_CONCAT(nfstf_, tail)
#define NFST_MANGLE_DOUBLE(tail) NFFT_CONCAT(nfst_, tail)
#define NFST_MANGLE_LONG_DOUBLE(tail) NFFT_CONCAT(nfstl_, tail)
#define NNFFT_MANGLE_FLOAT(tail) NFFT_CONCAT(nnfftf_, tail)
#define NNFFT_MANGLE_DOUBLE(tail) NFFT_CONCAT(nnfft_, tail)
#define NNFFT_MANGLE_LONG_DOUBLE(tail) NFFT_CONCAT(nnfftl_, tail)
#define NSFFT_MANGLE_FLOAT(tail) NFFT_CONCAT(nsfftf_, tail)
#define NSFFT_MANGLE_DOUBLE(tail) NFFT_CONCAT(nsfft_, tail)
#define NSFFT_MANGLE_LONG_DOUBLE(tail) NFFT_CONCAT(nsfftl_, tail)
#define FPT_MANGLE_FLOAT(tail) NFFT_CONCAT(fptf_, tail)
#define FPT_MANGLE_DOUBLE(tail) NFFT_CONCAT(fpt_, tail)
#define FPT_MANGLE_LONG_DOUBLE(tail) NFFT_CONCAT(fptl_, tail)
#define NFSFT_MANGLE_FLOAT(tail) NFFT_CONCAT(nfsftf_, tail)
#define NFSFT_MANGLE_DOUBLE(tail) NFFT_CONCAT(nfsft_, tail)
#define NFSFT_MANGLE_LONG_DOUBLE(tail) NFFT_CONCAT(nfsftl_, tail)
#define NFSOFT_MANGLE_FLOAT(tail) NFFT_CONCAT(nfsoftf_, tail)
#define NFSOFT_MANGLE_DOUBLE(tail) NFFT_CONCAT(nfsoft_, tail)
#define NFSOFT_MANGLE_LONG_DOUBLE(tail) NFFT_CONCAT(nfsoftl_, tail)
#define SOLVER_MANGLE_FLOAT(tail) NFFT_CONCAT(solverf_, tail)
#define SOLVER_MANGLE_DOUBLE(tail) NFFT_CONCAT(solver_, tail)
#define SOLVER_MANGLE_LONG_DOUBLE(tail) NFFT_CONCAT(solverl_, tail)
#define MRI_MANGLE_FLOAT(tail) NFFT_CONCAT(mrif_, tail)
#define MRI_MANGLE_DOUBLE(tail) NFFT_CONCAT(mri_, tail)
#define MRI_MANGLE_LONG_DOUBLE(tail) NFFT_CONCAT(mril_, tail)
#define NFFT_DEFINE_MALLOC_API(mangle)

#ifdef __GNUC__
#define NFFT3_EXTENSION __extension__
#define NFFT3_PRINTF __attribute__((__format__(__printf__, 1, 2)))
#else
#define NFFT3_EXTENSION
#define NFFT3_PRINTF
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define NFFT3_NAME(name) nfftf_##name
#define NFFT3_IN(module, name) module##f_##name
#define NFFT3_FFTW(name) fftwf_##name
#define NFFT3_REAL float
#define NFFT3_COMPLEX fftwf_complex
#include "nfft3/precision.h"

#define NFFT3_NAME(name) nfft_##name
#define NFFT3_IN(module, name) module##_##name
#define NFFT3_FFTW(name) fftw_##name
#define NFFT3_REAL double
#define NFFT3_COMPLEX fftw_complex
#include "nfft3/precision.h"

#define NFFT3_NAME(name) nfftl_##name
#define NFFT3_IN(module, name) module##l_##name
#define NFFT3_FFTW(name) fftwl_##name
#define NFFT3_REAL long double
#define NFFT3_COMPLEX fftwl_complex
#include "nfft3/precision.h"

/* Computes f from f_hat by direct sums. Using NFFT 3 has this name for nfft_trafo_direct. */
void ndft_trafo(nfft_plan *plan);

/* Computes f_hat from f by direct sums. Using NFFT 3 has this name for nfft_adjoint_direct. */
void ndft_adjoint(nfft_plan *plan);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
