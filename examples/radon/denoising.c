/* Straight features need few ridgelets, and noise needs all: dropping the small ones removes it.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc denoising.c $(pkg-config --libs nfft3_applications) -lm */
#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  N = 128,
  SCALES = 5
};

static double clean[N * N], image[N * N];

static void show_ratio(const char *name)
{
  double signal = 0, noise = 0;
  for (int i = 0; i < N * N; i++)
    signal = hypot(signal, clean[i]), noise = hypot(noise, image[i] - clean[i]);
  printf("%-8s %4.1f dB\n", name, 20 * log10(signal / noise));
}

int main(void)
{
  const double deviation = 0.5;
  for (int y = 0, i = 0; y < N; y++)
    for (int x = 0; x < N; x++, i++) {
      clean[i] = (x + 0.4 * y > 90) + exp(-pow(y - 0.7 * x - 20, 2) / 8);
      const double radius = sqrt(-2 * log(1 - drand48()));
      image[i] = clean[i] + deviation * radius * cos(2 * M_PI * drand48());
    }
  show_ratio("noisy");

  nfft_ridgelet_plan *plan;
  if (nfft_ridgelet_create(&plan, N, SCALES, 1e-4) < 0)
    nfft_die(nfft_last_error());
  const NFFT_INT each = plan->directions * plan->offsets;
  double *coefficients = nfft_malloc((size_t)(SCALES * each) * sizeof *coefficients);
  if (nfft_ridgelet(plan, image, coefficients) < 0)
    nfft_die(nfft_last_error());
  for (NFFT_INT i = 0; i < (SCALES - 1) * each; i++)
    coefficients[i] *= fabs(coefficients[i]) > 3 * deviation;
  if (nfft_ridgelet_invert(plan, coefficients, image) < 0)
    nfft_die(nfft_last_error());
  show_ratio("denoised");
  nfft_free(coefficients), nfft_ridgelet_destroy(plan);
  return 0;
}
