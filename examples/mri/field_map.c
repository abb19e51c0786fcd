/* A spiral scan blurs where the magnetic field is off, and a map of the field removes the blur.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc field_map.c $(pkg-config --libs nfft3_applications) -lm */
#include <complex.h>
#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>

enum {
  N = 96,
  ARMS = 8,
  SAMPLES = 2000,
  M = ARMS * SAMPLES
};

static double k[2 * M], phantom[N * N], field[N * N], seconds[M];
static double complex image[N * N], data[M];

static void show_error(const char *name, const nfft_mri_scan *scan)
{
  static double complex found[N * N];
  if (nfft_mri_reconstruct(scan, NULL, data, found, NULL) < 0)
    nfft_die(nfft_last_error());
  double error = 0, norm = 0;
  for (int r = 0; r < N * N; r++)
    error = hypot(error, cabs(found[r]) - phantom[r]), norm = hypot(norm, phantom[r]);
  printf("%-15s error %.2f\n", name, error / norm);
}

int main(void)
{
  const nfft_mri_scan even = {.d = 2, .N = {N, N}, .M = M, .k = k};
  nfft_mri_scan uneven = even;
  uneven.field = field, uneven.time = seconds;
  /* The field's slope bends the trajectory, so its turns lie closer than the image needs. */
  if (nfft_mri_trajectory(NFFT_SPIRAL, 2, N * 5 / 4, ARMS, SAMPLES, k) < 0 ||
      nfft_shepp_logan(&even, phantom) < 0)
    nfft_die(nfft_last_error());
  for (int r = 0; r < N * N; r++)
    image[r] = phantom[r], field[r] = 80 * cos(3.0 * r / (N * N)) + 0.4 * (r % N);
  for (int j = 0; j < M; j++)
    seconds[j] = 0.02 * (j % SAMPLES) / SAMPLES;

  if (nfft_mri_simulate(&even, 0, image, data) < 0)
    nfft_die(nfft_last_error());
  show_error("an even field", &even);
  if (nfft_mri_simulate(&uneven, 0, image, data) < 0)
    nfft_die(nfft_last_error());
  show_error("without the map", &even);
  show_error("with the map", &uneven);
  return 0;
}
