/* The phantom from its spectrum on three grids. The polar one misses the spectrum's corners.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc inverse.c $(pkg-config --libs nfft3_applications) -lm */
#include <complex.h>
#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>

enum {
  N = 64
};

int main(void)
{
  static double phantom[N * N];
  static double complex image[N * N], found[N * N];
  if (nfft_shepp_logan(&(nfft_mri_scan){.d = 2, .N = {N, N}}, phantom) < 0)
    nfft_die(nfft_last_error());
  for (int i = 0; i < N * N; i++)
    image[i] = phantom[i];
  const char *const names[] = {"polar", "modified polar", "linogram"};
  for (nfft_polar_grid grid = NFFT_POLAR; grid <= NFFT_LINOGRAM; grid++) {
    nfft_polar_plan *plan;
    if (nfft_polar_create(&plan, grid, N, 3 * N, 3 * N / 2, 1e-12) < 0)
      nfft_die(nfft_last_error());
    double complex *spectrum = nfft_malloc((size_t)plan->M * sizeof *spectrum);
    if (nfft_execute(plan->transform, 1, image, spectrum) < 0 ||
        nfft_polar_invert(plan, 30, 1, spectrum, found) < 0)
      nfft_die(nfft_last_error());
    double error = 0;
    for (int i = 0; i < N * N; i++) {
      const double own = cabs(found[i] - image[i]);
      error = own > error || isnan(own) ? own : error;
    }
    printf("%-14s %5td nodes, largest error %.0e\n", names[grid], plan->M, error);
    nfft_free(spectrum), nfft_polar_destroy(plan);
  }
  return 0;
}
