/* Nodes in the places that have broken other libraries.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/trial.h"

/* Twice each size is a fast FFT length, and only some are powers of two. */
static const struct shape shapes[] = {
    {{256}, .M = 400}, {{150}, .M = 400}, {{32, 30}, .M = 300}, {{12, 16, 18}, .M = 150}};

static void check_layout(enum layout layout, double oversampling)
{
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct shape shape = shapes[i];
    shape.layout = layout;
    struct problem problem = problem_make(shape);
    const double limit = tolerance_limit(problem.d);
    const double tolerances[] = {1e-1, 1e-2, 1e-3, 1e-4, FINE_TOLERANCE, limit};
    for (nfft_simd simd = NFFT_SIMD_BASELINE; simd <= widest_simd(); simd++) {
      for (size_t j = 0; j < COUNT(tolerances) - (oversampling > 0); j++)
        check_problem(&problem, (struct settings){tolerances[j], NFFT_METHOD_GRIDDING, simd,
                                                  .oversampling = oversampling});
      check_problem(&problem, (struct settings){limit, NFFT_METHOD_DIRECT, .simd = simd});
    }
    problem_free(&problem);
  }
}

/* A first plan tells which grid the planner chooses for so many nodes. */
static void check_on_planners_grid(enum layout layout)
{
  const double tolerances[] = {1e-1, 1e-2, 1e-3, 1e-4, FINE_TOLERANCE, tolerance_limit(3)};
  for (size_t j = 0; j < COUNT(tolerances); j++)
    for (int d = 1; d <= 2; d++) {
      struct shape shape = {{d == 1 ? 500 : 40, d == 1 ? 0 : 40}, .M = 300};
      struct problem first = problem_make(shape);
      plan_type *plan = plan_make(&first, GRIDDING(tolerances[j]));
      shape.layout = layout;
      shape.grid_step = 1 / option_of(plan, NFFT_OPTION_OVERSAMPLING);
      NFFT(destroy)(plan);
      problem_free(&first);
      check_shape(shape, GRIDDING(tolerances[j]));
    }
}

TEST(at_the_ends_and_at_zero)
{
  check_layout(EDGES, 0);
}

TEST(on_grid_points)
{
  check_layout(ON_GRID, 2);
  check_on_planners_grid(ON_GRID);
}

TEST(half_way_between_grid_points)
{
  check_layout(HALF_WAY, 2);
  check_on_planners_grid(HALF_WAY);
}

TEST(all_equal)
{
  check_layout(EQUAL, 0);
}

TEST(clustered)
{
  check_layout(CLUSTERED, 0);
}

TEST(radial)
{
  check_layout(RADIAL, 0);
}

TEST(already_sorted)
{
  check_layout(ASCENDING, 0);
}

TEST(far_outside_the_period)
{
  check_layout(OUTSIDE, 0);
}

TEST(of_every_finite_magnitude)
{
  check_layout(EXTREME, 0);
}

TEST(crowded_into_few_cells_of_a_large_grid)
{
  enum {
    M = BY_PRECISION(20000, 20000, 2000)
  };
  static const struct shape crowded[] = {
      {{20000}, M, .layout = EQUAL},        {{150, 140}, M, .layout = EQUAL},
      {{150, 140}, M, .layout = CLUSTERED}, {{150, 140}, M, .layout = RADIAL},
      {{30, 28, 32}, M, .layout = EQUAL},   {{30, 28, 32}, M, .layout = CLUSTERED},
      {{30, 28, 32}, M, .layout = RADIAL},
  };
  check_gridding(crowded, COUNT(crowded));
}
