/* Evaluates a Chebyshev series at any points: T_k(y) = cos(k acos y) is a cosine in
 * x = acos(y), with the period 2 pi. The series here is that of 1 / (5 - 4y).
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc chebyshev.c -lnfft3 -lm */
#include <math.h>
#include <nfft3.h>
#include <stdio.h>

enum {
  N = 60,
  M = 5
};

int main(void)
{
  const double y[M] = {-1, -0.3, 0, 0.625, 1};
  double x[M], series[N], f[M];
  for (int j = 0; j < M; j++)
    x[j] = acos(y[j]);
  for (int k = 0; k < N; k++)
    series[k] = (k ? 2 : 1) * pow(0.5, k) / 3;

  nfct_plan *plan;
  const int failed = nfct_create(&plan, 1, (NFFT_INT[]){N}, 1e-12) < 0 ||
                     nfct_set_option(plan, NFFT_OPTION_PERIOD, 2 * M_PI) < 0 ||
                     nfct_set_nodes(plan, M, x) < 0 || nfct_execute(plan, 1, series, f) < 0;
  nfct_destroy(plan);
  if (failed) {
    fprintf(stderr, "%s\n", nfft_last_error());
    return 1;
  }
  for (int j = 0; j < M; j++)
    printf("%6.3f %.10f %.10f\n", y[j], f[j], 1 / (5 - 4 * y[j]));
  return 0;
}
