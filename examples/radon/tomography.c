/* Projects the phantom about an axis beside the detector's middle, finds that axis, and goes back.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc tomography.c $(pkg-config --libs nfft3_applications) -lm */
#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>

enum {
  N = 128,
  ANGLES = 300,
  DETECTORS = 220
};

static void check(nfft_status status)
{
  if (status < 0)
    nfft_die(nfft_last_error());
}

int main(void)
{
  static double phantom[N * N], sinogram[ANGLES * DETECTORS], found[N * N];
  check(nfft_shepp_logan(&(nfft_mri_scan){.d = 2, .N = {N, N}}, phantom));
  nfft_radon_plan *plan;
  check(nfft_radon_create(&plan, N, N, DETECTORS));
  check(nfft_radon_set_angles(plan, ANGLES, NULL));
  /* Detectors 0.7 pixels apart see the corners of the spectrum too. */
  check(nfft_radon_set_option(plan, NFFT_RADON_OPTION_SPACING, 0.7));
  check(nfft_radon_set_option(plan, NFFT_RADON_OPTION_CENTRE, 104.3));
  check(nfft_radon_execute(plan, 1, phantom, sinogram));

  double centre, error = 0, norm = 0;
  check(nfft_radon_execute_centring(plan, 1, sinogram));
  check(nfft_radon_get_option(plan, NFFT_RADON_OPTION_CENTRE, &centre));
  check(nfft_radon_execute_inverse(plan, 1, sinogram, found));
  nfft_radon_destroy(plan);
  for (int i = 0; i < N * N; i++)
    error = hypot(error, found[i] - phantom[i]), norm = hypot(norm, phantom[i]);
  printf("centre %.1f, error %.3f\n", centre, error / norm);
  return 0;
}
