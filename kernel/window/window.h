/* Windows phi(u) of width w, scaled to peak 1, and their transforms phi_hat(v).
 * u counts grid points, |u| <= w/2, and v = k/n. */
#ifndef WINDOW_WINDOW_H
#define WINDOW_WINDOW_H

#include "base/precision.h"

enum {
  MIN_WIDTH = 2,
  MAX_WIDTH = 48,
  BESSEL_TERMS = 160 /* enough for beta = pi MAX_WIDTH in quadruple precision */
};

/* One axis of a gridding: N coefficients, n grid points, and the window. */
typedef struct {
  NFFT_INT N, n;
  int width;
  nfft_window kind; /* never NFFT_WINDOW_AUTO */
} axis_size;

typedef struct {
  nfft_window kind;
  int width;
  double shape;      /* see each window's formula */
  long double scale; /* of phi_hat */
  int terms;         /* the lowered window's series */
  long double series[BESSEL_TERMS];
} window;

/* What a window costs in accuracy, on coefficients of equal variance. */
typedef struct {
  double aliasing;      /* relative l2 error, for nodes at the worst offset in their cells */
  double amplification; /* of rounding errors in the grid's values */
  double gain;          /* root mean square of 1 / phi_hat, which amplifies errors in the taps */
  double edge_share;    /* the share of the coefficients, at the band's edge, that cause all this */
  /* The lowered window only: at v, rounding is amplified by at most
   * centre exp(log_range (v / edge)^2). */
  double centre, log_range;
} window_quality;

/* The highest frequency, in cycles per grid point. */
static inline double band_edge(axis_size size)
{
  const NFFT_INT highest = size.N / 2;
  return (double)highest / (double)size.n;
}

void X(window_init)(window *phi, axis_size size);
long double X(window_value)(const window *phi, long double u);
wide X(window_transform)(const window *phi, wide v);
window_quality X(window_estimate)(axis_size size);

#endif
