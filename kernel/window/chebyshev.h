/* Polynomials that stand in for smooth functions on [-1, 1]. */
#ifndef WINDOW_CHEBYSHEV_H
#define WINDOW_CHEBYSHEV_H

#include "base/precision.h"

enum {
  MAX_TERMS = 32
};

/* point[i] = cos(pi (i + 1/2) / count) */
void X(chebyshev_points)(int count, long double *point);

/* The Chebyshev series that takes these values at those points, for count <= MAX_TERMS. */
void X(chebyshev_series)(int count, const long double *point, const long double *value,
                         long double *series);

/* How many terms to keep so that the rest add up to at most `error`. */
int X(chebyshev_length)(int count, const long double *series, double error);

/* The coefficients of 1, z, z^2, ... of the series' first `count` terms. */
void X(chebyshev_powers)(int count, const long double *series, long double *power);

#endif
