/* The factors 1 / phi_hat(k/n) that undo the window. */
#ifndef WINDOW_DECONVOLUTION_H
#define WINDOW_DECONVOLUTION_H

#include "base/cpu.h"
#include "window/window.h"

/* Fills factor[k] for k = -floor(N/2), ..., floor(N/2). */
void X(deconvolution)(const window *phi, axis_size size, nfft_simd simd, int threads, real *factor);

/* product[j] /= phi_hat(v[j]), for the lowered window and any |v| <= floor(N/2) / n. */
void X(multiply_by_factors)(const window *phi, nfft_simd simd, const wide *v, NFFT_INT count,
                            wide *product);

/* Those two for the lowered window. */
typedef struct {
  void (*tabulate)(const window *phi, NFFT_INT n, NFFT_INT begin, NFFT_INT end, real *factor);
  void (*multiply)(const window *phi, const wide *v, NFFT_INT count, wide *product);
} factor_kernels;

DECLARE_SIMD_TABLES(factor_kernels);

#endif
