/* Spherical harmonics and Wigner's functions, in the wide type and by the textbooks' formulas.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_HARMONICS_H
#define TESTS_SUPPORT_HARMONICS_H

#include "wide.h"

/* exp(i angle), for a few turns at most. */
wide_complex wide_unit(wide angle);
wide wide_sqrt(wide x);

/* The orthonormal Y_k^n at x = (theta, phi). Unless `all` is NULL, all[l*l + l + n] gets those of
 * this order up to k. */
wide_complex spherical_harmonic(NFFT_INT k, NFFT_INT n, const real *x, wide_complex *all);

/* Its slope on the unit sphere: southward for t = 0, and eastward for t = 1. */
wide_complex harmonic_slope(NFFT_INT k, NFFT_INT n, const real *x, int t);

/* The function of nfsoft.h, at x = (alpha, beta, gamma). It cancels a digit for every 4 degrees. */
wide_complex wigner_function(NFFT_INT n, NFFT_INT m, NFFT_INT l, const real *x);

#endif
