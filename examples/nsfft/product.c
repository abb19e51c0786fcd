/* A function of mixed smoothness needs only the hyperbolic cross. This one is g(x) g(y), where
 * g(x) = 1 + 2 pi^2 (x^2 - x + 1/6) has the coefficients 1 / k^2, and 1 at k = 0.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc product.c -lnfft3 -lm */
#include <complex.h>
#include <math.h>
#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  M = 1000
};

static double g(double x)
{
  return 1 + 2 * M_PI * M_PI * (x * x - x + 1.0 / 6);
}

static void check(nfft_status status)
{
  if (status < 0)
    nfft_die(nfft_last_error());
}

int main(void)
{
  static double x[M][2];
  static fftw_complex f[M];
  srand48(1);
  for (int j = 0; j < M; j++)
    x[j][0] = drand48(), x[j][1] = drand48();

  puts("level coefficients    full grid  rms error");
  for (int J = 4; J <= 12; J += 4) {
    nsfft_plan *plan;
    check(nsfft_create(&plan, 2, J, 1e-9));
    check(nsfft_set_nodes(plan, M, x[0]));
    NFFT_INT *k = nfft_malloc(2 * (size_t)plan->N_total * sizeof *k);
    fftw_complex *f_hat = nfft_malloc((size_t)plan->N_total * sizeof *f_hat);
    check(nsfft_get_frequencies(plan, k));
    for (NFFT_INT i = 0; i < plan->N_total; i++)
      f_hat[i] = pow(fmax(1, fabs((double)k[2 * i])) * fmax(1, fabs((double)k[2 * i + 1])), -2);
    check(nsfft_execute(plan, 1, (const fftw_complex *)f_hat, f));

    double squares = 0;
    for (int j = 0; j < M; j++)
      squares += pow(cabs(f[j] - g(x[j][0]) * g(x[j][1])), 2);
    printf("%5d %12td %12.0f %10.1e\n", J, plan->N_total, pow(4, J + 2), sqrt(squares / M));
    nfft_free(k);
    nfft_free(f_hat);
    nsfft_destroy(plan);
  }
  return 0;
}
