/* nfsft at degree 512 and nfsoft at degree 32, at 1e6 nodes. It uses NFFT 3.5's interface alone, so
 * the same source measures that library too. OMP_NUM_THREADS sets the threads.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"

#include <nfft3.h>
#include <stdio.h>

enum {
  M = 1000000,
  ROUNDS = 2
};

static void measure(const char *name, double setup, void *plan)
{
  const nfft_mv_plan_complex *mv = plan;
  double best[] = {INFINITY, INFINITY};
  for (int i = 0; i < 2 * ROUNDS; i++) {
    const double start = now();
    (i % 2 ? mv->mv_adjoint : mv->mv_trafo)(plan);
    best[i % 2] = fmin(best[i % 2], now() - start);
  }
  printf("%s: set-up %.3g s, forward %.3g s, adjoint %.3g s\n", name, setup, best[0], best[1]);
}

int main(void)
{
  nfsft_plan sphere;
  double start = now();
  nfsft_precompute(512, 1000, 0, 0);
  nfsft_init(&sphere, 512, M);
  nfft_vrand_shifted_unit_double(sphere.x, 2 * (NFFT_INT)M);
  for (int j = 0; j < M; j++)
    sphere.x[2 * j + 1] = acos(2 * sphere.x[2 * j + 1]) / (2 * M_PI);
  nfft_vrand_unit_complex(sphere.f_hat, sphere.N_total);
  nfsft_precompute_x(&sphere);
  measure("nfsft", now() - start, &sphere);
  nfsft_finalize(&sphere);
  nfsft_forget();

  nfsoft_plan rotations;
  start = now();
  nfsoft_init(&rotations, 32, M);
  nfft_vrand_real(rotations.x, 3 * (NFFT_INT)M, -M_PI, M_PI);
  for (int j = 0; j < M; j++)
    rotations.x[3 * j + 1] = acos(rotations.x[3 * j + 1] / M_PI);
  nfft_vrand_unit_complex(rotations.f_hat, NFSOFT_F_HAT_SIZE(32));
  nfsoft_precompute(&rotations);
  measure("nfsoft", now() - start, &rotations);
  nfsoft_finalize(&rotations);
  return 0;
}
