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

static void check(nfft_status status)
{
  if (status < 0)
    nfft_die(nfft_last_error());
}

int main(void)
{
  static double place[M][2], height[M];
  for (int j = 0; j < M; j++) { /* a hill of 80 m, measured to within 2 m */
    place[j][0] = 900.0 * rand() / RAND_MAX, place[j][1] = 600.0 * rand() / RAND_MAX;
    height[j] = 80 * exp(-pow(hypot(place[j][0] - 500, place[j][1] - 300) / 200, 2)) +
                4.0 * rand() / RAND_MAX - 2;
  }
  nfft_fitter *fitter;
  double top, rms;
  check(nfft_fitter_create(&fitter, 2, (NFFT_INT[]){90, 60}));
  check(nfft_fitter_set_option(fitter, NFFT_FIT_OPTION_HOLD_OUT, 0.1));
  check(nfft_fitter_set_points(fitter, M, place[0]));
  check(nfft_fitter_execute(fitter, height));
  check(nfft_fitter_evaluate(fitter, 1, (double[]){500, 300}, &top));
  check(nfft_fitter_get_result(fitter, NFFT_FIT_RESULT_HOLD_OUT_RMS, &rms));
  nfft_fitter_destroy(fitter);
  printf("the top is at %.1f m, and the hold-out rms is %.2f m\n", top, rms);
  return 0;
}
