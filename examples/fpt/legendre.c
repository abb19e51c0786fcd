/* Turns the Legendre series of (1 - 2 h x + h^2)^(-1/2) into a Chebyshev series, and sums that.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc legendre.c -lnfft3 -lm */
#include <complex.h>
#include <math.h>
#include <nfft3.h>
#include <stdio.h>

enum {
  N = 1000
};

int main(void)
{
  static double alpha[N + 1], beta[N + 1], gamma[N + 1];
  static fftw_complex legendre[N + 1], chebyshev[N + 1];
  const double h = 0.96, x = 0.48;
  for (int k = 0; k <= N; k++)
    alpha[k] = (2.0 * k + 1) / (k + 1), gamma[k] = -k / (k + 1.0), legendre[k] = pow(h, k);
  fpt_plan *plan;
  if (fpt_create(&plan, N, 1e-11) < 0 || fpt_set_recurrence(plan, alpha, beta, gamma) < 0 ||
      fpt_execute(plan, 1, (const fftw_complex *)legendre, chebyshev) < 0)
    nfft_die(nfft_last_error());
  fpt_destroy(plan);
  double sum = 0;
  for (int k = 0; k <= N; k++)
    sum += creal(chebyshev[k]) * cos(k * acos(x));
  printf("%.9f\n", sum); /* 1, as h = 2x */
  return 0;
}
