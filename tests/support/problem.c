/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "problem.h"

#include "guarded.h"
#include "ndft.h"
#include "random.h"

#include <math.h>
#include <string.h>

/* The sample is as large as so many terms allow, but never too small to estimate a norm. */
enum {
  TERM_BUDGET = BY_PRECISION(300000, 300000, 40000),
  LEAST_SAMPLE = BY_PRECISION(48, 48, 24)
};

static complex_real *make_input(const complex_real *given, NFFT_INT count, double scale)
{
  complex_real *input = guarded_array(count, sizeof *input);
  if (given)
    memcpy(input, given, count * sizeof *input);
  else
    random_fill(input, count, scale);
  guarded_seal(input);
  return input;
}

struct problem problem_from(struct shape shape, const real *x, const complex_real *f_hat,
                            const complex_real *f)
{
  shape.sign = shape.sign != 0 ? shape.sign : -1;
  shape.period = shape.period != 0 ? shape.period : 1;
  shape.scale = shape.scale != 0 ? shape.scale : 1;
  shape.grid_step = shape.grid_step != 0 ? shape.grid_step : 0.5;

  struct problem problem = {.shape = shape, .N_total = 1};
  NFFT_INT n[MAX_DIMENSION] = {0};
  for (; shape.N[problem.d] != 0; problem.d++) {
    problem.N_total *= shape.N[problem.d];
    n[problem.d] = llround((double)shape.N[problem.d] / shape.grid_step);
  }

  problem.x = guarded_array(shape.M * problem.d, sizeof *x);
  if (x)
    memcpy(problem.x, x, shape.M * problem.d * sizeof *x);
  else
    nodes_fill(problem.x, shape.M, problem.d, shape.layout, n, shape.period);
  guarded_seal(problem.x);
  problem.input[FORWARD] = make_input(f_hat, problem.N_total, shape.scale);
  problem.input[ADJOINT] = make_input(f, shape.M, shape.scale);
  return problem;
}

struct problem problem_make(struct shape shape)
{
  return problem_from(shape, NULL, NULL, NULL);
}

void problem_free(struct problem *problem)
{
  guarded_free(problem->x);
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    guarded_free(problem->input[direction]);
    sample_free(&problem->truth[direction]);
  }
}

NFFT_INT input_length(const struct problem *problem, enum direction direction)
{
  return direction == FORWARD ? problem->N_total : problem->shape.M;
}

NFFT_INT output_length(const struct problem *problem, enum direction direction)
{
  return direction == FORWARD ? problem->shape.M : problem->N_total;
}

const struct sample *problem_truth(struct problem *problem, enum direction direction)
{
  struct sample *truth = &problem->truth[direction];
  if (!truth->index) {
    const NFFT_INT terms = input_length(problem, direction);
    /* On a long axis the adjoint's error lies in the outer few percent, which a sample must see. */
    const bool long_axis = direction == ADJOINT && problem->d == 1 && problem->N_total > 10000;
    const NFFT_INT affordable = (long_axis ? 8 : 1) * TERM_BUDGET / (terms + 1);
    *truth = sample_draw(output_length(problem, direction),
                         affordable > LEAST_SAMPLE ? affordable : LEAST_SAMPLE,
                         l2_norm(problem->input[direction], terms));
    ndft_sample(problem, direction, truth);
  }
  return truth;
}

double problem_error(struct problem *problem, enum direction direction, const complex_real *output)
{
  return sample_error(problem_truth(problem, direction), output);
}
