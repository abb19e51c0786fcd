/* The kernels of NFFT 3's fast summation: see fastsum.h.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Each gives derivative number 0 <= der <= 63 at x, with c = param[0], and 0 for any other der.
 * Where that is not finite at x = 0, it gives 0. */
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

/* NFFT 3's names for its real and complex numbers. */
typedef double R;
#ifdef __GNUC__
__extension__
#endif
    typedef double _Complex C;

C gaussian(R x, int der, const R *param);              /* exp(-x^2 / c^2) */
C multiquadric(R x, int der, const R *param);          /* (x^2 + c^2)^(1/2) */
C inverse_multiquadric(R x, int der, const R *param);  /* (x^2 + c^2)^(-1/2) */
C inverse_multiquadric3(R x, int der, const R *param); /* (x^2 + c^2)^(-3/2) */
C laplacian_rbf(R x, int der, const R *param);         /* exp(-|x| / c) */
C logarithm(R x, int der, const R *param);             /* log |x| */
C thinplate_spline(R x, int der, const R *param);      /* x^2 log |x| */
C one_over_x(R x, int der, const R *param);            /* 1 / x */
C one_over_modulus(R x, int der, const R *param);      /* 1 / |x| */
C one_over_square(R x, int der, const R *param);       /* 1 / x^2 */
C one_over_cube(R x, int der, const R *param);         /* 1 / x^3 */
C sinc_kernel(R x, int der, const R *param);           /* sin(c x) / x */
C cosc(R x, int der, const R *param);                  /* cos(c x) / |x| */
C kcot(R x, int der, const R *param);                  /* cot(c x) */
C log_sin(R x, int der, const R *param);               /* log |sin(c x)| */

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
