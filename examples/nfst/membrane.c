/* The sag of a square membrane under an even load: -laplace u = 1 in the unit square, with
 * u = 0 on its edge. Its sine series has the period 2. At the middle, u is 0.0736713.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc membrane.c -lnfft3 -lm */
#include <math.h>
#include <nfft3.h>
#include <stdio.h>

enum {
  N = 512,
  M = 3
};

int main(void)
{
  static double series[N - 1][N - 1]; /* k and l start at 1 */
  for (int k = 1; k < N; k += 2)
    for (int l = 1; l < N; l += 2)
      series[k - 1][l - 1] = 16 / (pow(M_PI, 4) * k * l * (k * k + l * l));

  const double x[2 * M] = {0.5, 0.5, 0.1, 0.3, 1, 0.4};
  double u[M];
  nfst_plan *plan;
  const int failed = nfst_create(&plan, 2, (NFFT_INT[]){N, N}, 1e-9) < 0 ||
                     nfst_set_option(plan, NFFT_OPTION_PERIOD, 2) < 0 ||
                     nfst_set_nodes(plan, M, x) < 0 || nfst_execute(plan, 1, series[0], u) < 0;
  nfst_destroy(plan);
  if (failed) {
    fprintf(stderr, "%s\n", nfft_last_error());
    return 1;
  }
  for (int j = 0; j < M; j++)
    printf("u(%g, %g) = %.6f\n", x[2 * j], x[2 * j + 1], fabs(u[j]));
  return 0;
}
