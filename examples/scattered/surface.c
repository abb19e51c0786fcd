/* Fits a surface to noisy heights at scattered places, and reads it at another.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc surface.c $(pkg-config --libs nfft3_applications) -lm */
#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  M = 3000
};

int main(void)
{
  static double place[M][2], height[M];
  for (int j = 0; j < M; j++) { /* a hill of 80 m, measured to within 2 m */
    place[j][0] = 900.0 * rand() / RAND_MAX, place[j][1] = 600.0 * rand() / RAND_MAX;
    height[j] = 80 * exp(-pow(hypot(place[j][0] - 500, place[j][1] - 300) / 200, 2)) +
                4.0 * rand() / RAND_MAX - 2;
  }
  nfft_fit *fit;
  nfft_fit_report report;
  double top = 0;
  const int failed = nfft_fit_create(&fit, 2, (NFFT_INT[]){90, 60}, M, place[0], height,
                                     &(nfft_fit_options){.hold_out = 0.1}, &report) < 0 ||
                     nfft_fit_evaluate(fit, 1, (double[]){500, 300}, &top) < 0;
  nfft_fit_destroy(fit);
  failed
      ? fprintf(stderr, "%s\n", nfft_last_error())
      : printf("the top is at %.1f m, and the hold-out rms is %.2f m\n", top, report.hold_out_rms);
  return failed;
}
