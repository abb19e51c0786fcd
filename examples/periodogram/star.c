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

static void check(nfft_status status)
{
  if (status < 0)
    nfft_die(nfft_last_error());
}

int main(void)
{
  static double date[M], magnitude[M];
  for (int j = 0; j < M; j++) {
    date[j] = 2459000 + 1100 * drand48();
    magnitude[j] = 12 + 0.3 * sin(2 * M_PI * date[j] / 0.56683) + 0.2 * drand48();
  }
  nfft_periodogram_plan *plan;
  NFFT_INT count;
  check(nfft_periodogram_create(&plan));
  check(nfft_periodogram_set_series(plan, M, date, magnitude, NULL));
  check(nfft_periodogram_set_periods(plan, 0.1, 100));
  check(nfft_periodogram_get_frequencies(plan, NULL, NULL, &count));
  double *power = nfft_malloc((size_t)count * sizeof *power), period, amplitude;
  check(nfft_periodogram_execute(plan, count, power));
  check(nfft_periodogram_find_peaks(plan, count, power));
  check(nfft_periodogram_get_result(plan, 0, NFFT_PERIODOGRAM_RESULT_PERIOD, &period));
  check(nfft_periodogram_get_result(plan, 0, NFFT_PERIODOGRAM_RESULT_AMPLITUDE, &amplitude));
  printf("period %.4f days, amplitude %.1f\n", period, amplitude);
  nfft_periodogram_destroy(plan), nfft_free(power);
  return 0;
}
