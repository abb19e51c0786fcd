#include "window/deconvolution.h"

void X(deconvolution)(const window *phi, axis_size size, nfft_simd simd, real *factor)
{
  if (size.kind == NFFT_WINDOW_LOWERED_BESSEL) {
    SIMD_TABLE(factor_kernels, simd)->tabulate(phi, size, factor);
    return;
  }
  for (NFFT_INT k = 0; k <= size.N / 2; k++)
    factor[k] = factor[-k] = (real)(1 / X(window_transform)(phi, (wide)k / (wide)size.n));
}

void X(multiply_by_factors)(const window *phi, nfft_simd simd, const wide *v, NFFT_INT count,
                            wide *product)
{
  SIMD_TABLE(factor_kernels, simd)->multiply(phi, v, count, product);
}
