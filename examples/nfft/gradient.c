/* The height and the slope of a real wave, cos(2 pi (3x + y)), at a few points.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc gradient.c -lnfft3 -lm */
#include <complex.h>
#include <nfft3.h>
#include <stdio.h>

enum {
  N = 16,
  M = 2
};

int main(void)
{
  const double x[M][2] = {{0.0, 0.0625}, {0.25, 0.375}};
  fftw_complex f_hat[N][N] = {{0}}, f[M], gradient[M][2];
  double height[M];
  f_hat[N / 2 + 3][N / 2 + 1] = 1; /* the wave is its real part */

  nfft_plan *plan;
  const int failed = nfft_create(&plan, 2, (NFFT_INT[]){N, N}, 1e-9) < 0 ||
                     nfft_set_option(plan, NFFT_OPTION_GRADIENT, 1) < 0 ||
                     nfft_set_nodes(plan, M, x[0]) < 0 ||
                     nfft_execute_real(plan, 1, f_hat[0], height) < 0 ||
                     nfft_execute_gradient(plan, 1, f_hat[0], f, gradient[0]) < 0;
  nfft_destroy(plan);
  if (failed) {
    fprintf(stderr, "%s\n", nfft_last_error());
    return 1;
  }
  for (int j = 0; j < M; j++)
    printf("height %.4f, slope %.4f %.4f\n", height[j], creal(gradient[j][0]),
           creal(gradient[j][1]));
  return 0;
}
