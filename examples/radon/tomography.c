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

int main(void)
{
  static double phantom[N * N], sinogram[ANGLES * DETECTORS], found[N * N];
  /* Detectors 0.7 pixels apart see the corners of the spectrum too. */
  nfft_radon_geometry geometry = {.rows = N,
                                  .columns = N,
                                  .slices = 1,
                                  .angles = ANGLES,
                                  .detectors = DETECTORS,
                                  .centre = 104.3,
                                  .spacing = 0.7};
  if (nfft_shepp_logan(&(nfft_mri_scan){.d = 2, .N = {N, N}}, phantom) < 0 ||
      nfft_radon(&geometry, phantom, sinogram) < 0 ||
      nfft_radon_find_centre(&geometry, sinogram) < 0 ||
      nfft_radon_invert(&geometry, NULL, sinogram, found) < 0)
    nfft_die(nfft_last_error());
  double error = 0, norm = 0;
  for (int i = 0; i < N * N; i++)
    error = hypot(error, found[i] - phantom[i]), norm = hypot(norm, phantom[i]);
  printf("centre %.1f, error %.3f\n", geometry.centre, error / norm);
  return 0;
}
