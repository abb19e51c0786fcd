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

static void check(nfft_status status)
{
  if (status < 0)
    nfft_die(nfft_last_error());
}

static void show_error(const char *name, nfft_mri_plan *plan)
{
  static double complex found[N * N];
  check(nfft_mri_execute_inverse(plan, 1, data, found));
  double error = 0, norm = 0;
  for (int r = 0; r < N * N; r++)
    error = hypot(error, cabs(found[r]) - phantom[r]), norm = hypot(norm, phantom[r]);
  printf("%-15s error %.2f\n", name, error / norm);
}

int main(void)
{
  /* The field's slope bends the trajectory, so its turns lie closer than the image needs. */
  check(nfft_mri_trajectory(NFFT_SPIRAL, 2, N * 5 / 4, ARMS, SAMPLES, k));
  check(nfft_shepp_logan(&(nfft_mri_scan){.d = 2, .N = {N, N}}, phantom));
  for (int r = 0; r < N * N; r++)
    image[r] = phantom[r], field[r] = 80 * cos(3.0 * r / (N * N)) + 0.4 * (r % N);
  for (int j = 0; j < M; j++)
    seconds[j] = 0.02 * (j % SAMPLES) / SAMPLES;

  nfft_mri_plan *plan;
  check(nfft_mri_create(&plan, 2, (NFFT_INT[]){N, N}, 1));
  check(nfft_mri_set_trajectory(plan, M, k));
  check(nfft_mri_execute(plan, 1, image, data));
  show_error("an even field", plan);

  check(nfft_mri_set_field(plan, 1, field, M, seconds));
  check(nfft_mri_execute(plan, 1, image, data));
  check(nfft_mri_set_field(plan, 0, NULL, 0, NULL));
  show_error("without the map", plan);
  check(nfft_mri_set_field(plan, 1, field, M, seconds));
  show_error("with the map", plan);
  nfft_mri_destroy(plan);
  return 0;
}
