/* Looks for a period in the arrival times of pulses, at trial frequencies that are evenly spaced
 * in their logarithm. Times are Julian dates, and frequencies are in cycles a day.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc pulsar.c -lnfft3 -lm */
#include <complex.h>
#include <math.h>
#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  L = 200000, /* frequencies */
  M = 2000    /* pulses */
};

int main(void)
{
  static double frequency[L], date[M];
  static fftw_complex pulse[M], spectrum[L];
  for (int j = 0; j < M; j++) { /* one pulse in five is seen, somewhat early or late */
    date[j] = 2459000 + (floor(10000 * drand48()) + 0.4 * drand48()) / 123.4;
    pulse[j] = 1;
  }
  for (int l = 0; l < L; l++)
    frequency[l] = 50 * pow(10, (double)l / L);

  nnfft_plan *plan;
  const int failed = nnfft_create(&plan, 1, 1e-6) < 0 ||
                     nnfft_set_nodes(plan, L, frequency, M, date) < 0 ||
                     nnfft_execute_adjoint(plan, 1, (const fftw_complex *)pulse, spectrum) < 0;
  nnfft_destroy(plan);
  if (failed) {
    fprintf(stderr, "%s\n", nfft_last_error());
    return 1;
  }
  int peak = 0;
  for (int l = 0; l < L; l++)
    peak = cabs(spectrum[l]) > cabs(spectrum[peak]) ? l : peak;
  printf("%.2f cycles a day\n", frequency[peak]);
  return 0;
}
