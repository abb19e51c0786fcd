/* Polynomials that stand in for smooth functions on [-1, 1]. */
#ifndef WINDOW_CHEBYSHEV_H
#define WINDOW_CHEBYSHEV_H

#include "base/precision.h"

enum {
  MAX_TERMS = 32,
  MAX_POWERS = LDBL_MANT_DIG > 64 ? 40 : MAX_TERMS /* of a Taylor series */
};

/* point[i] = cos(pi (i + 1/2) / count) */
void X(chebyshev_points)(int count, long double *point);

/* The Chebyshev series that takes these values at those points, for count <= MAX_TERMS. */
void X(chebyshev_series)(int count, const long double *point, const long double *value,
                         long double *series);

/* The coefficients of 1, z, z^2, ... of the series' first `count` terms. */
void X(chebyshev_powers)(int count, const long double *series, long double *power);

/* Drops the last terms of a polynomial's Chebyshev series while they add up to at most `error`,
 * down to `least` terms or one. Gives how many are left; their powers' coefficients are then
 * power[k] + change[k]. */
int X(economise)(int count, const long double *power, int least, double error, wide *change);

#endif
