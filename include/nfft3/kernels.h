/* The kernels of NFFT 3's fast summation.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * These are for the plans of fastsum.h. Each returns derivative number 0 <= der <= 63 of its
 * function at x, and 0 for any other der. Where that is not finite at x = 0, it returns 0. c is
 * param[0]; a kernel without c does not read param. */
#ifndef NFFT3_KERNELS_H
#define NFFT3_KERNELS_H

#ifndef __cplusplus
#include <complex.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* This is NFFT 3's name for a real number. */
typedef double R;

/* This is its name for a complex number. */
#ifdef __GNUC__
__extension__
#endif
    typedef double _Complex C;

/* Returns exp(-x^2 / c^2), or its derivative. */
C gaussian(R x, int der, const R *param);

/* Returns (x^2 + c^2)^(1/2), or its derivative. */
C multiquadric(R x, int der, const R *param);

/* Returns (x^2 + c^2)^(-1/2), or its derivative. */
C inverse_multiquadric(R x, int der, const R *param);

/* Returns (x^2 + c^2)^(-3/2), or its derivative. */
C inverse_multiquadric3(R x, int der, const R *param);

/* Returns exp(-|x| / c), or its derivative. */
C laplacian_rbf(R x, int der, const R *param);

/* Returns log |x|, or its derivative. */
C logarithm(R x, int der, const R *param);

/* Returns x^2 log |x|, or its derivative. */
C thinplate_spline(R x, int der, const R *param);

/* Returns 1 / x, or its derivative. */
C one_over_x(R x, int der, const R *param);

/* Returns 1 / |x|, or its derivative. */
C one_over_modulus(R x, int der, const R *param);

/* Returns 1 / x^2, or its derivative. */
C one_over_square(R x, int der, const R *param);

/* Returns 1 / x^3, or its derivative. */
C one_over_cube(R x, int der, const R *param);

/* Returns sin(c x) / x, or its derivative. */
C sinc_kernel(R x, int der, const R *param);

/* Returns cos(c x) / |x|, or its derivative. */
C cosc(R x, int der, const R *param);

/* Returns cot(c x), or its derivative. */
C kcot(R x, int der, const R *param);

/* Returns log |sin(c x)|, or its derivative. */
C log_sin(R x, int der, const R *param);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
