/* The windows' formulas. */
#ifndef WINDOW_SHAPES_H
#define WINDOW_SHAPES_H

#include "window/window.h"

/* The Kaiser-Bessel window with time and frequency interchanged, and lowered so
 * that it ends at 0. beta is its shape.
 *
 *   phi(u)     = (I0(beta sqrt(1 - (2u/w)^2)) - 1) / (I0(beta) - 1)
 *   phi_hat(v) = w (sinh(s)/s - sin(a)/a) / (I0(beta) - 1),   a = pi w v, s^2 = beta^2 - a^2
 *
 * Without a step at its ends, it does not matter on which side of a tie a node falls. */
void X(lowered_init)(window *phi, axis_size size);
long double X(lowered_value)(const window *phi, long double u);
wide X(lowered_transform)(const window *phi, wide v);

/* The Taylor series of phi(u + z/2) in z, for |u| <= (w-1)/2. It ends after `most` terms, or
 * once they stay below `error`. Gives their number. */
int X(lowered_powers)(const window *phi, long double u, double error, int most, long double *power);

/* In closed form, as the planner asks often. */
window_quality X(lowered_estimate)(axis_size size);

/* The four of Keiner, Kunis and Potts, Using NFFT 3, (C.1) to (C.4), with m = w/2. */
void X(published_init)(window *phi, axis_size size);
long double X(published_value)(const window *phi, long double u);
long double X(published_transform)(const window *phi, long double v);

/* The centred cardinal B-spline, of an order up to MAX_WIDTH. */
long double X(b_spline)(int order, long double u);

/* The paper's b for the Kaiser-Bessel and the Gaussian window, and otherwise 2 - 1/sigma. */
double X(published_shape)(nfft_window kind, double sigma, double m);

#endif
