/* Terms are added as split numbers in short runs, and the runs with compensation.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ndft.h"

#include "harness.h"

#include <math.h>
#include <stdlib.h>

/* The frequencies k of f_hat[index]. */
static void frequencies(const struct problem *problem, NFFT_INT index, NFFT_INT *k)
{
  for (int t = problem->d - 1; t >= 0; t--) {
    const NFFT_INT N = problem->shape.N[t];
    k[t] = frequency_at(index % N, N, problem->shape.order);
    index /= N;
  }
}

static phase dot(int d, const NFFT_INT *k, const phase *x)
{
  phase sum = 0;
  for (int t = 0; t < d; t++)
    sum += (phase)k[t] * x[t];
  return sum;
}

/* The nodes first, ..., first + count - 1 as phases, with the exponent's sign. */
static phase *node_phases(const struct problem *problem, int sign, NFFT_INT first, NFFT_INT count)
{
  const real *x = problem->x + first * problem->d;
  phase *phases = allocate(count * problem->d, sizeof *phases);
  for (NFFT_INT i = 0; i < count * problem->d; i++)
    phases[i] = (phase)sign * phase_of(x[i], problem->shape.period);
  return phases;
}

/* The input divided by *scale, the power of two that brings its largest part into [1, 2). */
static split_complex *split_input(const struct problem *problem, enum direction direction,
                                  long double *scale)
{
  const real *parts = (const real *)problem->input[direction];
  const NFFT_INT count = input_length(problem, direction);
  real largest = 0;
  for (NFFT_INT i = 0; i < 2 * count; i++)
    if (MATH(fabs)(parts[i]) > largest)
      largest = MATH(fabs)(parts[i]);
  *scale = largest > 0 ? ldexpl(1, ilogbl(largest)) : 1;
  split_complex *input = allocate(count, sizeof *input);
  for (NFFT_INT i = 0; i < count; i++)
    input[i] = split(parts[2 * i] / *scale, parts[2 * i + 1] / *scale);
  return input;
}

/* Within a run the last frequency rises by steps of one, so one table serves all runs. */
static wide_complex forward_sum(const struct problem *problem, const split_complex *f_hat,
                                const phase *x)
{
  const int last = problem->d - 1;
  const NFFT_INT N = problem->shape.N[last];
  split_complex steps[SPLIT_RUN] = {0};
  for (int l = 0; l < SPLIT_RUN && l < N; l++)
    steps[l] = split_phase_exp((phase)l * x[last]);

  wide_sum sum = {0};
  for (NFFT_INT index = 0; index < problem->N_total;) {
    NFFT_INT k[MAX_DIMENSION] = {0};
    frequencies(problem, index, k);
    const NFFT_INT row_end = index - index % N + N;
    split_complex run = {0};
    for (int l = 0; l < SPLIT_RUN && index < row_end && k[last] + l < (N + 1) / 2; l++)
      split_add_product(&run, f_hat[index++], steps[l]);
    wide_add(&sum, wide_times(joined(run), phase_exp(dot(problem->d, k, x))));
  }
  return sum.total;
}

static wide_complex adjoint_sum(const struct problem *problem, const split_complex *f,
                                const phase *x, NFFT_INT index)
{
  NFFT_INT k[MAX_DIMENSION] = {0};
  frequencies(problem, index, k);
  wide_sum sum = {0};
  for (NFFT_INT j = 0; j < problem->shape.M;) {
    split_complex run = {0};
    for (int l = 0; l < SPLIT_RUN && j < problem->shape.M; l++, j++)
      split_add_product(&run, f[j], split_phase_exp(dot(problem->d, k, x + problem->d * j)));
    wide_add(&sum, joined(run));
  }
  return sum.total;
}

void ndft_sample(const struct problem *problem, enum direction direction, struct sample *sample)
{
  long double scale = 1;
  split_complex *input = split_input(problem, direction, &scale);
  if (direction == FORWARD) {
    for (NFFT_INT i = 0; i < sample->count; i++) {
      phase *x = node_phases(problem, problem->shape.sign, sample->index[i], 1);
      sample->value[i] = forward_sum(problem, input, x);
      free(x);
    }
  } else {
    phase *x = node_phases(problem, -problem->shape.sign, 0, problem->shape.M);
    for (NFFT_INT i = 0; i < sample->count; i++)
      sample->value[i] = adjoint_sum(problem, input, x, sample->index[i]);
    free(x);
  }
  for (NFFT_INT i = 0; i < sample->count; i++)
    sample->value[i].re *= scale, sample->value[i].im *= scale;
  free(input);
}
