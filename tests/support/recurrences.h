/* Recurrences for the polynomial transform.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_RECURRENCES_H
#define TESTS_SUPPORT_RECURRENCES_H

#include "wide.h"

enum recurrence {
  LEGENDRE,
  JACOBI,     /* (1, 0), without symmetry */
  ASSOCIATED, /* the Legendre functions of order 24, whose first steps build (1 - x^2)^12 */
  HERMITE,
  RECURRENCE_COUNT
};

/* Writes N numbers to each array. */
void recurrence_fill(enum recurrence kind, NFFT_INT N, real *alpha, real *beta, real *gamma);

/* The coefficient of T_j in p_k, at [k (N + 1) + j]. For free(). */
wide *chebyshev_matrix(NFFT_INT N, const real *alpha, const real *beta, const real *gamma);

#endif
