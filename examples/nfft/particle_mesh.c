/* A structure factor by one's own particle-mesh code: spread the charges, take FFTW's real FFT,
 * and divide by the window's coefficients.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc particle_mesh.c -lnfft3 -lfftw3 -lm */
#include <complex.h>
#include <math.h>
#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  N = 16,    /* frequencies that must be right, on each axis */
  MESH = 26, /* points */
  M = 500
};

static void check(nfft_status status)
{
  if (status < 0)
    nfft_die(nfft_last_error());
}

int main(void)
{
  const double box = 20;
  static double x[M][3], charge[M], mesh[MESH][MESH][MESH], phi_hat[3][N];
  static fftw_complex spectrum[MESH][MESH][MESH / 2 + 1];
  double complex exact = 0; /* at k = (1, 2, 3) */
  for (int j = 0; j < M; j++) {
    for (int t = 0; t < 3; t++)
      x[j][t] = box * drand48();
    charge[j] = j % 2 ? 1 : -1;
    exact += charge[j] * cexp(-2 * M_PI * I * (x[j][0] + 2 * x[j][1] + 3 * x[j][2]) / box);
  }

  nfft_plan *plan;
  check(nfft_create(&plan, 3, (NFFT_INT[]){N, N, N}, 1e-8));
  check(nfft_set_option(plan, NFFT_OPTION_PERIOD, box));
  check(nfft_set_grid(plan, (NFFT_INT[]){MESH, MESH, MESH}));
  check(nfft_set_nodes(plan, M, x[0]));
  check(nfft_spread_real(plan, 1, charge, &mesh[0][0][0]));
  for (int t = 0; t < 3; t++)
    check(nfft_get_phi_hat(plan, t, phi_hat[t]));
  nfft_destroy(plan);

  fftw_plan fft =
      fftw_plan_dft_r2c_3d(MESH, MESH, MESH, &mesh[0][0][0], &spectrum[0][0][0], FFTW_ESTIMATE);
  fftw_execute(fft);
  fftw_destroy_plan(fft);
  const double complex S =
      spectrum[1][2][3] / (phi_hat[0][N / 2 + 1] * phi_hat[1][N / 2 + 2] * phi_hat[2][N / 2 + 3]);
  printf("by the mesh %.5f %+.5fi\n", creal(S), cimag(S));
  printf("summed      %.5f %+.5fi\n", creal(exact), cimag(exact));
  return 0;
}
