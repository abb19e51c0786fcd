/* The gravitational energy of a Plummer cluster of 50,000 stars, and the pull on one more.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc galaxy.c $(pkg-config --libs nfft3_applications) -lm */
#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  L = 50000
};

int main(void)
{
  static double x[L][3] = {{1, 0, 0}}, mass[L], potential[L], pull[L][3];
  for (int k = 1; k < L; k++) {
    const double r = 1 / sqrt(pow((double)k / L, -2.0 / 3) - 1);
    const double z = 2 * drand48() - 1, phi = 2 * M_PI * drand48();
    x[k][0] = r * sqrt(1 - z * z) * cos(phi), x[k][1] = r * sqrt(1 - z * z) * sin(phi);
    x[k][2] = r * z, mass[k] = 1.0 / L;
  }
  fastsum_plan *plan;
  if (fastsum_create(&plan, 3, "one_over_modulus", 0, 1e-4) < 0 ||
      fastsum_set_option(plan, NFFT_OPTION_GRADIENT, 1) < 0 ||
      fastsum_set_nodes(plan, L, *x, L, NULL) < 0 ||
      fastsum_execute_gradient_real(plan, 1, mass, potential, *pull) < 0)
    nfft_die(nfft_last_error());
  fastsum_destroy(plan);

  double energy = 0;
  for (int k = 0; k < L; k++)
    energy -= mass[k] * potential[k] / 2;
  printf("energy %.4f, in theory %.4f\n", energy, -3 * M_PI / 32);
  printf("pull %.4f, in theory %.4f\n", pull[0][0], -pow(2, -1.5));
  return 0;
}
