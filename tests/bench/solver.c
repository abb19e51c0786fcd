/* A step of the solver against its transforms, and the periodogram. OMP_NUM_THREADS sets the
 * threads. SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"
#include "problems.h"

#include <nfft3_applications.h>
#include <stdio.h>

enum {
  STEPS = 6,
  ROUNDS = 5
};

typedef struct {
  double last, transforms; /* when the step began, and its time within the map */
  double step, overhead;   /* the least of each */
} watch;

static watch timing;

static nfft_status timed(const solver_map *map, const void *in, void *out, int adjoint)
{
  const double start = now();
  const nfft_status status =
      (adjoint ? nfft_execute_adjoint : nfft_execute)(map->context, 1, in, out);
  timing.transforms += now() - start;
  return status;
}

static nfft_status forward(const solver_map *map, const void *f_hat, void *f)
{
  return timed(map, f_hat, f, 0);
}

static nfft_status adjoint(const solver_map *map, const void *f, void *f_hat)
{
  return timed(map, f, f_hat, 1);
}

static int note_step(void *context, const solver_report *report)
{
  (void)context;
  const double step = now() - timing.last;
  if (report->steps > 1 && step < timing.step)
    timing.step = step, timing.overhead = step / timing.transforms;
  timing.last = now(), timing.transforms = 0;
  return 0;
}

static void measure_steps(int d, NFFT_INT N, NFFT_INT M, double tolerance)
{
  nfft_plan *plan = NULL;
  double *x = random_reals(d * M), *y = random_reals(2 * M), *w = random_reals(M);
  check(nfft_create(&plan, d, (NFFT_INT[]){N, N, N}, tolerance));
  check(nfft_set_nodes(plan, M, x));
  double *f_hat = random_reals(2 * plan->N_total);
  for (NFFT_INT j = 0; j < M; j++)
    w[j] += 0.5;
  solver_map map = nfft_as_map(plan);
  map.apply = forward, map.apply_adjoint = adjoint;
  const solver_options variants[] = {{.method = SOLVER_CGNR},
                                     {.method = SOLVER_CGNR, .weights = w},
                                     {.method = SOLVER_TOEPLITZ, .weights = w}};
  watch best[3];
  for (int i = 0; i < 3 * ROUNDS; i++) {
    solver_options options = variants[i % 3];
    options.tolerance = 1e-14, options.max_steps = STEPS, options.progress = note_step;
    timing = i < 3 ? (watch){.step = INFINITY} : best[i % 3];
    check(solver_solve(map, &options, 1, y, f_hat, NULL));
    best[i % 3] = timing;
  }
  printf("%d %8td %8td %9.0e %9.4g %15.3f %12.3f %11.4g %7.1f\n", d, N, M, tolerance,
         1e3 * best[0].step, best[0].overhead, best[1].overhead, 1e3 * best[2].step,
         best[0].step / best[2].step);
  nfft_destroy(plan);
  nfft_free(x), nfft_free(y), nfft_free(w), nfft_free(f_hat);
}

static void find_power(void *series)
{
  static double power[1000000];
  check(nfft_periodogram(*(nfft_series *)series, (nfft_frequencies){0.1, 0.1, 1000000}, 0, power));
}

int main(void)
{
  puts("d        N        M tolerance   CGNR ms over transforms with weights Toeplitz ms speedup");
  measure_steps(1, 1 << 19, 1 << 20, 1e-9);
  measure_steps(2, 256, 1000000, 1e-6);
  measure_steps(2, 256, 1000000, 1e-12);
  measure_steps(2, 1024, 1 << 21, 1e-6);
  measure_steps(3, 64, 1000000, 1e-6);
  nfft_series series = {1000000, random_reals(1000000), random_reals(1000000), NULL};
  printf("a periodogram of 1e6 points at 1e6 frequencies: %.3g s\n",
         best_time(find_power, &series, 0.01));
  return 0;
}
