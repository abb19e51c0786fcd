/* The sign, the order of the coefficients, and the period.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/trial.h"

#include <math.h>

static const struct shape shapes[] = {
    {{1}, .M = 20},      {{2}, .M = 20},      {{64}, .M = 90},       {{301}, .M = 90},
    {{16, 21}, .M = 90}, {{21, 16}, .M = 90}, {{7, 10, 9}, .M = 40}, {{8, 1, 5, 6}, .M = 40},
};

static void check_convention(struct shape convention)
{
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct shape shape = shapes[i];
    shape.layout = convention.layout;
    shape.sign = convention.sign;
    shape.order = convention.order;
    shape.period = convention.period;
    struct problem problem = problem_make(shape);
    check_problem(&problem, GRIDDING(tolerance_limit(problem.d)));
    check_problem(&problem, DIRECT(tolerance_limit(problem.d)));
    problem_free(&problem);
  }
}

TEST(positive_sign)
{
  check_convention((struct shape){.sign = 1});
}

TEST(fft_order)
{
  check_convention((struct shape){.order = NFFT_ORDER_FFT});
  check_convention((struct shape){.order = NFFT_ORDER_FFT, .sign = 1});
}

TEST(other_periods)
{
  const double periods[] = {2 * M_PI,
                            20,
                            0.125,
                            1e-7,
                            BY_PRECISION(1e-25, 1e-100, 1e-100),
                            BY_PRECISION(1e25, 1e100, 1e100)};
  const enum layout layouts[] = {UNIFORM, EDGES, OUTSIDE, EXTREME};
  for (size_t i = 0; i < COUNT(periods); i++)
    for (size_t j = 0; j < COUNT(layouts); j++)
      check_convention((struct shape){.layout = layouts[j], .period = periods[i]});
}

/* These are beyond the range of a float, but the option is a double. */
TEST(extreme_periods_with_any_nodes)
{
  check_convention((struct shape){.layout = EXTREME, .period = 1e-100});
  check_convention((struct shape){.layout = EXTREME, .period = 1e100});
}

/* Rounding x / period would cost a factor N here. */
TEST(a_period_of_two_pi_on_a_long_axis)
{
  check_shape((struct shape){{100000}, .M = 100, .period = 2 * M_PI}, GRIDDING(tolerance_limit(1)));
  check_shape((struct shape){{100000}, 100, OUTSIDE, .period = 2 * M_PI},
              GRIDDING(tolerance_limit(1)));
}

/* With equispaced nodes and the FFT's order, the transform is FFTW's. */
TEST(agree_with_fftw)
{
  enum {
    ROWS = 8,
    COLUMNS = 16,
    SIZE = ROWS * COLUMNS
  };
  real x[ROWS][COLUMNS][2];
  for (int row = 0; row < ROWS; row++)
    for (int column = 0; column < COLUMNS; column++) {
      x[row][column][0] = (real)row / ROWS;
      x[row][column][1] = (real)column / COLUMNS;
    }
  const struct shape shape = {{ROWS, COLUMNS}, SIZE, .order = NFFT_ORDER_FFT};
  struct problem problem = problem_from(shape, x[0][0], NULL, NULL);
  struct outputs outputs = outputs_with(&problem, GRIDDING(FINE_TOLERANCE));

  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    complex_real difference[SIZE];
    FFTW(plan) fft = FFTW(plan_dft_2d)(ROWS, COLUMNS, problem.input[direction], difference,
                                       direction == FORWARD ? FFTW_FORWARD : FFTW_BACKWARD,
                                       FFTW_ESTIMATE | FFTW_UNALIGNED);
    FFTW(execute)(fft);
    FFTW(destroy_plan)(fft);
    const long double norm = l2_norm(difference, SIZE);
    for (int i = 0; i < SIZE; i++)
      difference[i] -= outputs.values[direction][i];
    EXPECT_AT_MOST(l2_norm(difference, SIZE) / norm, FINE_TOLERANCE);
  }
  outputs_free(&outputs);
  problem_free(&problem);
}
