/* Poisson's integral: a function inside the ball, from its values on the sphere.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc harmonic.c $(pkg-config --libs nfft3_applications) -lm */
#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>

static double harmonic(double radius, double theta, double phi)
{
  return exp(radius * cos(theta)) * cos(radius * sin(theta) * cos(phi));
}

int main(void)
{
  const double radius = 0.8, y[] = {1, 2};
  NFFT_INT L = 0;
  if (nfsft_quadrature(NFSFT_GAUSS_LEGENDRE, 64, &L, NULL, NULL) < 0)
    nfft_die(nfft_last_error());
  double *x = nfft_malloc(2 * (size_t)L * sizeof *x), *alpha = nfft_malloc((size_t)L * sizeof *x);
  (void)nfsft_quadrature(NFSFT_GAUSS_LEGENDRE, 64, &L, x, alpha);
  for (NFFT_INT k = 0; k < L; k++)
    alpha[k] *= harmonic(1, x[2 * k], x[2 * k + 1]);

  fastsumS2_plan *plan;
  double f = 0;
  if (fastsumS2_create(&plan, "poisson", radius, 0, 1e-10) < 0 ||
      fastsumS2_set_nodes(plan, L, x, 1, y) < 0 || fastsumS2_execute_real(plan, 1, alpha, &f) < 0)
    nfft_die(nfft_last_error());
  printf("%.8f %.8f\n", f, harmonic(radius, y[0], y[1]));
  fastsumS2_destroy(plan);
  nfft_free(x), nfft_free(alpha);
  return 0;
}
