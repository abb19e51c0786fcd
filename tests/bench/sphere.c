/* nfsft by each way: tests/bench/sphere DEGREE NODES TOLERANCE [ROUTE]. Values are real.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"
#include "problems.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
  nfsft_plan *plan;
  void *f_hat, *f;
} arrays;

static void forward(void *context)
{
  const arrays *a = context;
  check(nfsft_execute_real(a->plan, 1, a->f_hat, a->f));
}

static void adjoint(void *context)
{
  const arrays *a = context;
  check(nfsft_execute_adjoint_real(a->plan, 1, a->f, a->f_hat));
}

static double option_of(const nfsft_plan *plan, nfft_option option)
{
  double value = 0;
  check(nfsft_get_option(plan, option, &value));
  return value;
}

int main(int argc, char **argv)
{
  if (argc < 4)
    nfft_die("give the degree, the nodes, the tolerance, and perhaps 1 for rings, 2 for the FPT or "
             "0 for direct sums");
  const NFFT_INT N = strtol(argv[1], NULL, 10), M = (NFFT_INT)strtod(argv[2], NULL);
  double *x = random_reals(2 * M);
  for (NFFT_INT j = 0; j < M; j++)
    x[2 * j] = acos(2 * x[2 * j]), x[2 * j + 1] *= 2 * M_PI;
  arrays a = {NULL, random_reals(2 * (N + 1) * (N + 1)), random_reals(M)};
  const double start = now(), route = argc > 4 ? strtod(argv[4], NULL) : -1;
  check(nfsft_create(&a.plan, N, strtod(argv[3], NULL)));
  if (route >= 0)
    check(nfsft_set_option(a.plan, route > 0 ? NFFT_OPTION_ROUTE : NFFT_OPTION_METHOD,
                           route > 0 ? route : NFFT_METHOD_DIRECT));
  check(nfsft_set_nodes(a.plan, M, x));
  const double setup = now() - start, there = best_time(forward, &a, 0.02),
               back = best_time(adjoint, &a, 0.02);
  printf("N %td, M %td, route %.0f, sigma %.2f, width %.0f, bound %.1e: set-up %.4g ms, forward "
         "%.4g ms, adjoint %.4g ms, the process %.0f MB\n",
         N, M, option_of(a.plan, NFFT_OPTION_ROUTE), option_of(a.plan, NFFT_OPTION_OVERSAMPLING),
         option_of(a.plan, NFFT_OPTION_WIDTH), option_of(a.plan, NFFT_OPTION_ERROR_BOUND),
         1e3 * setup, 1e3 * there, 1e3 * back, 1e-6 * peak_bytes());
  return 0;
}
