/* Pictures of a transform's two sides: a grid of coefficients, and values at nodes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_VIEWS_H
#define COMMAND_VIEWS_H

#include "array.h"
#include "picture/figure.h"

/* Complex numbers are pairs of doubles. One dimension gives curves, two
 * an image of the modulus, and more its three middle slices. */

/* Which k an axis's first element has. */
enum numbering {
  CENTERED,
  AS_IN_FFT,
  FROM_ZERO,
  FROM_ONE
};

/* Axes of length 1 do not count. The others are drawn in rising order of k. */
void draw_coefficients(const char *path, const char *title, const double *f_hat,
                       const struct shape *size, enum numbering numbering);

/* Values at nodes, or coefficients at listed frequencies. */
struct placed_values {
  bool coefficients;
  int d;
  size_t M;
  const double *x, *f;
  bool is_real;   /* f, which is then drawn with its sign */
  bool on_sphere; /* x has latitudes and longitudes */
};

/* `bandwidth` is the first axis's frequencies per unit of x: nodes are joined by
 * a curve only if they are close enough to trace it. */
void draw_values(const char *path, const char *title, const struct placed_values *placed,
                 double bandwidth);

/* The axis of the frequencies k_t, each in the middle of a cell. */
struct axis frequency_axis(int t, size_t N, enum numbering numbering);

/* The axis that holds coordinate t of the points of this name. */
struct axis node_axis(const char *name, int t, int d, size_t M, const double *x);

/* The moduli of count complex numbers, for the caller to free. */
double *moduli(const double *z, size_t count);

#endif
