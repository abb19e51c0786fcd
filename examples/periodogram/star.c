/* Finds a variable star's period from 200 noisy observations in three years.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc star.c $(pkg-config --libs nfft3_applications) -lm */
#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  M = 200
};

int main(void)
{
  static double date[M], magnitude[M];
  for (int j = 0; j < M; j++) {
    date[j] = 2459000 + 1100 * drand48();
    magnitude[j] = 12 + 0.3 * sin(2 * M_PI * date[j] / 0.56683) + 0.2 * drand48();
  }
  const nfft_series series = {M, date, magnitude, NULL};
  nfft_frequencies grid;
  nfft_sinusoid best = {0};
  if (nfft_periodogram_grid(series, 0.1, 100, &grid) < 0)
    nfft_die(nfft_last_error());
  double *power = nfft_malloc((size_t)grid.count * sizeof *power);
  if (nfft_periodogram(series, grid, 0, power) < 0 ||
      nfft_periodogram_peak(series, grid, power, &best) < 0)
    nfft_die(nfft_last_error());
  printf("period %.4f days, amplitude %.1f\n", best.period, best.amplitude);
  nfft_free(power);
  return 0;
}
