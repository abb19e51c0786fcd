/* Example 4.10 of Kunis, Nonequispaced FFT: Generalisation and Inversion: the fast Gauss
 * transform's largest error over the sum of |alpha|, and the bound of its theorem 4.7, against N.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc errors.c $(pkg-config --libs nfft3_applications) -lm */
#include <complex.h>
#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  M = 1000,
  CASES = 4
};

static double x[M], y[M];
static double complex alpha[M], exact[CASES][M];

static double error_of(double complex sigma, double period, int N, const double complex *wanted)
{
  static double complex f[M];
  fastgauss_plan *plan;
  if (fastgauss_create(&plan, 1, creal(sigma), cimag(sigma), 1e-14) < 0 ||
      fastgauss_set_series(plan, period, N) < 0 || fastgauss_set_nodes(plan, M, x, M, y) < 0 ||
      fastgauss_execute(plan, 1, alpha, f) < 0)
    nfft_die(nfft_last_error());
  fastgauss_destroy(plan);
  double largest = 0, sum = 0;
  for (int j = 0; j < M; j++) {
    const double error = cabs(f[j] - wanted[j]);
    largest = error > largest || isnan(error) ? error : largest, sum += cabs(alpha[j]);
  }
  return largest / sum;
}

int main(void)
{
  const double complex sigma[CASES] = {4 * (138 + 100 * I), 20 + 40 * I, 20 + 40 * I, 20 + 40 * I};
  const double period[CASES] = {1, 1, 1.5, 2};
  for (int k = 0; k < M; k++) {
    x[k] = drand48() / 2 - 0.25, y[k] = drand48() / 2 - 0.25;
    alpha[k] = drand48() - 0.5, alpha[k] += I * (drand48() - 0.5);
  }
  printf("    ");
  for (int i = 0; i < CASES; i++) {
    printf("  %3.0f%+4.0fi, p = %.1f", creal(sigma[i]), cimag(sigma[i]), period[i]);
    for (int j = 0; j < M * M; j++)
      exact[i][j / M] += alpha[j % M] * cexp(-sigma[i] * pow(y[j / M] - x[j % M], 2));
  }
  printf("\n   N");
  for (int i = 0; i < CASES; i++)
    printf("     error    bound");
  for (int N = 8; N <= 128; N += 8) {
    printf("\n%4d", N);
    for (int i = 0; i < CASES; i++)
      printf("  %8.1e %8.1e", error_of(sigma[i], period[i], N, exact[i]),
             fastgauss_error_bound(creal(sigma[i]), cimag(sigma[i]), period[i] / 2, period[i], N));
  }
  printf("\n");
  return 0;
}
