/* Real transforms and gradients against the complex transform, at M = N^d and one tolerance.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"
#include "problems.h"

#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  FORWARD,
  REAL_FORWARD,
  ADJOINT,
  REAL_ADJOINT,
  GRADIENT,
  SPECTRA,   /* a batch of d + 1 transforms, which could give a gradient too */
  GRADIENTS, /* a batch of them */
  VARIANTS,
  BATCH = 4,
  ROUNDS = 7
};

typedef struct {
  nfft_plan *plain, *sloped;
  void *f_hat, *f, *out;
  int d;
} arrays;

static nfft_status run(const arrays *a, int variant)
{
  switch (variant) {
  case FORWARD:
    return nfft_execute(a->plain, 1, a->f_hat, a->out);
  case REAL_FORWARD:
    return nfft_execute_real(a->plain, 1, a->f_hat, a->out);
  case ADJOINT:
    return nfft_execute_adjoint(a->plain, 1, a->f, a->out);
  case REAL_ADJOINT:
    return nfft_execute_adjoint_real(a->plain, 1, a->f, a->out);
  case SPECTRA:
    return nfft_execute(a->plain, a->d + 1, a->f_hat, a->f);
  default:
    return nfft_execute_gradient(a->sloped, variant == GRADIENT ? 1 : BATCH, a->f_hat, a->f,
                                 a->out);
  }
}

/* The variants take turns, and each keeps its best time. */
static void measure(int d, NFFT_INT N, double tolerance)
{
  const NFFT_INT M = lround(pow((double)N, d));
  arrays a = {NULL,
              NULL,
              random_reals(2 * M * BATCH),
              random_reals(2 * M * BATCH),
              random_reals(2 * M * d * BATCH),
              d};
  check(nfft_create(&a.plain, d, (NFFT_INT[]){N, N, N}, tolerance));
  check(nfft_create(&a.sloped, d, (NFFT_INT[]){N, N, N}, tolerance));
  check(nfft_set_option(a.sloped, NFFT_OPTION_GRADIENT, 1));
  check(nfft_set_nodes(a.plain, M, a.out));
  check(nfft_set_nodes(a.sloped, M, a.out));
  double best[VARIANTS] = {INFINITY, INFINITY, INFINITY, INFINITY, INFINITY, INFINITY, INFINITY};
  for (int i = 0; i < ROUNDS * VARIANTS; i++) {
    const double start = now();
    check(run(&a, i % VARIANTS));
    best[i % VARIANTS] = fmin(best[i % VARIANTS], 1e3 * (now() - start));
  }
  printf("%d %8td %9.0e %10.4g %10.4g %12.2f %12.2f %13.2f %9.2f %10.2f\n", d, N, tolerance,
         best[FORWARD], best[ADJOINT], best[FORWARD] / best[REAL_FORWARD],
         best[ADJOINT] / best[REAL_ADJOINT], best[GRADIENT] / best[FORWARD],
         best[SPECTRA] / best[FORWARD], best[GRADIENTS] / BATCH / best[FORWARD]);
  nfft_destroy(a.plain);
  nfft_destroy(a.sloped);
  nfft_free(a.f_hat);
  nfft_free(a.f);
  nfft_free(a.out);
}

int main(void)
{
  const NFFT_INT sizes[][2] = {{1, 1 << 20}, {2, 256}, {2, 1024}, {3, 64}, {3, 128}};
  const double tolerances[] = {1e-3, 1e-6, 1e-12};
  puts("d        N tolerance forward ms adjoint ms real speedup  and adjoint gradient cost d+1 "
       "batch in a batch");
  for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
    for (size_t j = 0; j < sizeof tolerances / sizeof *tolerances; j++)
      measure((int)sizes[i][0], sizes[i][1], tolerances[j]);
  return 0;
}
