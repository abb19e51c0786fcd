/* Estimates the density of crystal orientations from a sample, and reads it along a path.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc texture.c -lnfft3 -lm */
#include <complex.h>
#include <math.h>
#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  N = 12,
  M = 2000,
  STEPS = 30
};

int main(void)
{
  static double grain[M][3], path[STEPS][3], damping[NFSOFT_F_HAT_SIZE(N)];
  static fftw_complex weight[M], f_hat[NFSOFT_F_HAT_SIZE(N)], density[STEPS];
  for (int j = 0; j < M; j++) { /* scattered about the Euler angles (1, 1.2, 2) */
    grain[j][0] = 0.8 + 0.4 * drand48(), grain[j][1] = 1 + 0.4 * drand48(),
    grain[j][2] = 1.8 + 0.4 * drand48();
    weight[j] = 1.0 / M;
  }
  for (int i = 0; i < STEPS; i++)
    path[i][0] = 1, path[i][1] = 0.1 * i, path[i][2] = 2;
  nfsoft_plan *plan;
  if (nfsoft_create(&plan, N, 1e-6) < 0 || nfsoft_set_nodes(plan, M, grain[0]) < 0 ||
      nfsoft_execute_adjoint(plan, 1, (const fftw_complex *)weight, f_hat) < 0 ||
      solver_rotation_damping((solver_kernel){.kind = SOLVER_B_SPLINE, .beta = 4}, N, damping) < 0)
    nfft_die(nfft_last_error());
  for (int k = 0; k < NFSOFT_F_HAT_SIZE(N); k++)
    f_hat[k] *= damping[k] / damping[NFSOFT_F_HAT_SIZE(N) / 2 - N / 2]; /* that of degree 0 */
  if (nfsoft_set_nodes(plan, STEPS, path[0]) < 0 ||
      nfsoft_execute(plan, 1, (const fftw_complex *)f_hat, density) < 0)
    nfft_die(nfft_last_error());
  nfsoft_destroy(plan);
  int peak = 0;
  for (int i = 0; i < STEPS; i++)
    peak = creal(density[i]) > creal(density[peak]) ? i : peak;
  printf("the density is highest at beta = %.1f\n", path[peak][1]);
  return 0;
}
