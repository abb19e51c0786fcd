/* The factors 1 / phi_hat(k/n) that undo the window. */
#ifndef WINDOW_DECONVOLUTION_H
#define WINDOW_DECONVOLUTION_H

#include "window/window.h"

/* Fills factor[k] for k = -floor(N/2), ..., floor(N/2). */
void X(deconvolution)(const window *phi, axis_size size, real *factor);

/* On a 32nd of the band, the series of the lowered window's 1 / phi_hat loses more than a digit a
 * term for sigma >= 1.125, and Horner's rule is ten times as fast as exp. */
enum {
  PIECES = 32,
  PIECE_TERMS = WIDE_DIGITS / 4 + 2
};

/* The lowered window's factors at any |v| <= N / 2n, for an even N. */
typedef struct {
  wide pieces_per_cycle, power[PIECES][PIECE_TERMS];
  int terms;
} factor_curve;

void X(fit_factors)(factor_curve *curve, axis_size size);

/* product[j] /= phi_hat(v[j]) */
void X(multiply_by_factors)(const factor_curve *curve, const wide *v, NFFT_INT count,
                            wide *product);

#endif
