/* A step of the solver, and the periodogram. The arguments d N M tolerance name one problem, and
 * OMP_NUM_THREADS sets the threads.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"
#include "problems.h"

#include <nfft3_applications.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  STEPS = 3,
  ROUNDS = 3,
  VARIANTS = 5,
  BATCH = 16
};

typedef struct {
  double began, least; /* the step at hand; the shortest */
} watch;

/* To the solver these are a caller's own functions, so the values keep the caller's order. */
static nfft_status forward(void *plan, const fftw_complex *f_hat, fftw_complex *f)
{
  return nfft_execute(plan, 1, f_hat, f);
}

static nfft_status adjoint(void *plan, const fftw_complex *f, fftw_complex *f_hat)
{
  return nfft_execute_adjoint(plan, 1, f, f_hat);
}

static int note_step(void *context, const solver_plan *solver, NFFT_INT vector)
{
  watch *timing = context;
  double steps = 0;
  if (vector > 0)
    return 0;
  check(solver_get_result(solver, vector, SOLVER_RESULT_STEPS, &steps));
  if (steps > 1)
    timing->least = fmin(timing->least, now() - timing->began);
  timing->began = now();
  return 0;
}

typedef struct {
  const solver_operator *A;
  solver_method method;
  NFFT_INT howmany;
  const double *w;
} variant;

/* For each vector. */
static double step_milliseconds(variant how, const void *y, void *f_hat)
{
  solver_plan *solver = NULL;
  watch timing = {0, INFINITY};
  check(solver_create(&solver, how.A));
  check(solver_set_option(solver, SOLVER_OPTION_METHOD, how.method));
  check(solver_set_option(solver, SOLVER_OPTION_TOLERANCE, 1e-14));
  check(solver_set_option(solver, SOLVER_OPTION_MAX_STEPS, STEPS));
  check(solver_set_weights(solver, how.w));
  check(solver_set_group_size(solver, BATCH));
  check(solver_set_progress(solver, note_step, &timing));
  check(solver_execute(solver, how.howmany, y, f_hat));
  solver_destroy(solver);
  return 1e3 * timing.least / (double)how.howmany;
}

static void measure_steps(int d, NFFT_INT N, NFFT_INT M, double tolerance)
{
  nfft_plan *plan = NULL;
  double *x = random_reals(d * M), *y = random_reals(2 * M * BATCH), *w = random_reals(M);
  check(nfft_create(&plan, d, (NFFT_INT[]){N, N, N}, tolerance));
  check(nfft_set_nodes(plan, M, x));
  double *f_hat = random_reals(2 * plan->N_total * BATCH);
  for (NFFT_INT j = 0; j < M; j++)
    w[j] += 0.5;
  solver_operator *sorted = NULL, *unsorted = NULL;
  check(nfft_as_operator(&sorted, plan));
  check(solver_operator_create(&unsorted, plan->N_total, M, forward, adjoint, plan));
  const variant variants[VARIANTS] = {{unsorted, SOLVER_CGNR, 1, NULL},
                                      {sorted, SOLVER_CGNR, 1, NULL},
                                      {sorted, SOLVER_CGNR, 1, w},
                                      {sorted, SOLVER_CGNR, BATCH, w},
                                      {sorted, SOLVER_TOEPLITZ, 1, w}};
  printf("%d %8td %8td %9.0e", d, N, M, tolerance);
  /* In turn, since the machine's speed drifts. A batch is long enough as it is. */
  double least[VARIANTS] = {0};
  for (int round = 0; round < ROUNDS; round++)
    for (int i = 0; i < VARIANTS; i++)
      if (round == 0 || variants[i].howmany == 1)
        least[i] = fmin(round ? least[i] : INFINITY, step_milliseconds(variants[i], y, f_hat));
  for (int i = 0; i < VARIANTS; i++)
    printf(" %9.3g", least[i]);
  puts("");
  solver_operator_destroy(sorted), solver_operator_destroy(unsorted), nfft_destroy(plan);
  nfft_free(x), nfft_free(y), nfft_free(w), nfft_free(f_hat);
}

static void find_power(void *series)
{
  static double power[1000000];
  check(nfft_periodogram(*(nfft_series *)series, (nfft_frequencies){0.1, 0.1, 1000000}, 0, power));
}

int main(int argc, char **argv)
{
  puts("d        N        M tolerance  unsorted      CGNR  weighted   batched  Toeplitz (ms a "
       "step)");
  if (argc == 5) {
    measure_steps((int)strtol(argv[1], NULL, 10), (NFFT_INT)strtod(argv[2], NULL),
                  (NFFT_INT)strtod(argv[3], NULL), strtod(argv[4], NULL));
    return 0;
  }
  measure_steps(1, 1 << 19, 1 << 20, 1e-9);
  measure_steps(2, 64, 20000, 1e-6);
  measure_steps(2, 256, 1000000, 1e-6);
  measure_steps(2, 256, 1000000, 1e-12);
  measure_steps(2, 1024, 1 << 21, 1e-6);
  measure_steps(3, 64, 1000000, 1e-6);
  nfft_series series = {1000000, random_reals(1000000), random_reals(1000000), NULL};
  printf("a periodogram of 1e6 points at 1e6 frequencies: %.3g s\n",
         best_time(find_power, &series, 0.01));
  return 0;
}
