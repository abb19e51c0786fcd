/* Finds the spherical harmonics of exp(z) by Gauss and Legendre's rule, and sums them at a place.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc spectrum.c -lnfft3 -lm */
#include <complex.h>
#include <math.h>
#include <nfft3.h>
#include <stdio.h>

enum {
  N = 16,
  M = (N + 1) * (2 * N + 2)
};

int main(void)
{
  static double x[M][2], f[M];
  static fftw_complex f_hat[(N + 1) * (N + 1)];
  nfsft_plan *plan;
  NFFT_INT count;
  if (nfsft_quadrature(NFSFT_GAUSS_LEGENDRE, N, &count, x[0], f) < 0)
    nfft_die(nfft_last_error());
  for (int j = 0; j < M; j++)
    f[j] *= exp(cos(x[j][0]));
  if (nfsft_create(&plan, N, 1e-12) < 0 || nfsft_set_nodes(plan, M, x[0]) < 0 ||
      nfsft_execute_adjoint_real(plan, 1, f, f_hat) < 0 ||
      nfsft_set_nodes(plan, 1, (double[]){M_PI / 3, 2}) < 0 ||
      nfsft_execute_real(plan, 1, (const fftw_complex *)f_hat, f) < 0)
    nfft_die(nfft_last_error());
  nfsft_destroy(plan);
  printf("mean %.9f, at latitude 30 degrees %.9f\n", creal(f_hat[0]) / sqrt(4 * M_PI), f[0]);
  return 0;
}
