/* The Kaiser-Bessel window of width w, lowered so that it ends at 0 and scaled to peak 1:
 *
 *   phi(u)     = (I0(beta sqrt(1 - (2u/w)^2)) - 1) / (I0(beta) - 1),      |u| <= w/2
 *   phi_hat(v) = w (sinh(s)/s - sin(a)/a) / (I0(beta) - 1),   a = pi w v, s^2 = beta^2 - a^2
 *
 * u counts grid points, and v = k/n. Without a step at its ends, it does not
 * matter on which side of a tie a node falls. */
#ifndef WINDOW_KAISER_BESSEL_H
#define WINDOW_KAISER_BESSEL_H

#include "base/precision.h"

enum {
  MIN_WIDTH = 2,
  MAX_WIDTH = 48,
  BESSEL_TERMS = 160 /* enough for beta = pi MAX_WIDTH in quadruple precision */
};

/* One axis of a gridding: N coefficients, n grid points, and the window's width. */
typedef struct {
  NFFT_INT N, n;
  int width;
} axis_size;

typedef struct {
  int width, terms;
  double beta;
  long double series[BESSEL_TERMS]; /* phi = sum of series[k] y^(k+1), y = 1 - (2u/w)^2 */
  wide peak_transform;              /* w exp(beta) / (2 (I0(beta) - 1)) */
} window;

/* What a window costs in accuracy, on coefficients of equal variance. */
typedef struct {
  double aliasing;      /* relative l2 error, for nodes at the worst offset in their cells */
  double amplification; /* of rounding errors in the grid's values */
  double gain;          /* root mean square of 1 / phi_hat, which amplifies errors in the taps */
  double edge_share;    /* the share of the coefficients, at the band's edge, that cause all this */
} window_quality;

void X(window_init)(window *phi, axis_size size);
long double X(window_value)(const window *phi, long double u);
wide X(window_transform)(const window *phi, wide v);

/* In closed form, as the planner asks often. */
window_quality X(window_estimate)(axis_size size);

#endif
