/* Finds the two spectral lines in a signal that was sampled at random times.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc lines.c -lnfft3 -lm */
#include <complex.h>
#include <math.h>
#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  N = 4096, /* frequencies, in cycles a day */
  M = 1000  /* samples */
};

int main(void)
{
  static double hour[M];
  static fftw_complex signal[M], spectrum[N];
  for (int j = 0; j < M; j++) {
    hour[j] = 24 * drand48();
    const double angle = 2 * M_PI * hour[j] / 24;
    signal[j] = cexp(-I * 440 * angle) + 0.5 * cexp(-I * 1234 * angle);
  }

  nfft_plan *plan;
  if (nfft_create(&plan, 1, (NFFT_INT[]){N}, 1e-6) < 0 ||
      nfft_set_option(plan, NFFT_OPTION_PERIOD, 24) < 0 || nfft_set_nodes(plan, M, hour) < 0 ||
      nfft_execute_adjoint(plan, 1, (const fftw_complex *)signal, spectrum) < 0) {
    fprintf(stderr, "%s\n", nfft_last_error());
    nfft_destroy(plan);
    return 1;
  }
  nfft_destroy(plan);

  for (int i = 0; i < N; i++)
    if (cabs(spectrum[i]) > 0.3 * M)
      printf("frequency %d, amplitude %.1f\n", i - N / 2, cabs(spectrum[i]) / M);
  return 0;
}
