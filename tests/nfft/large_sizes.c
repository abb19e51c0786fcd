/* Long axes, large grids and many nodes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/trial.h"

/* Around the lengths from which an FFT is split in two levels. 16381 and 65537 are prime. */
TEST(long_axes)
{
  static const struct shape shapes[] = {
      {{4096}, .M = 300},
      {{8191}, .M = 300},
      {{8192}, .M = 3000},
      {{12000}, .M = 300, .order = NFFT_ORDER_FFT},
      {{16381}, .M = 300},
      {{16384}, .M = 20000},
      {{16385}, .M = 300, .sign = 1},
      {{19683}, .M = 300, .order = NFFT_ORDER_FFT, .sign = 1},
      {{32768}, .M = 300, .layout = EDGES},
      {{65537}, .M = 300, .layout = CLUSTERED},
      {{1, 40001, 1}, .M = 300},
  };
  check_gridding(shapes, COUNT(shapes));
}

TEST(a_million_coefficients_lose_no_digits)
{
  const NFFT_INT sizes[] = {1000000, 999983};
  for (size_t i = 0; i < BY_PRECISION(2, 2, 1); i++)
    check_shape((struct shape){{sizes[i]}, .M = BY_PRECISION(2000, 2000, 12)},
                GRIDDING(tolerance_limit(1)));
}

TEST(large_planes_and_volumes_lose_no_digits)
{
  const NFFT_INT side = BY_PRECISION(700, 700, 250);
  const NFFT_INT edge = BY_PRECISION(80, 80, 40);
  check_shape((struct shape){{side, side + 1}, .M = 20000}, GRIDDING(tolerance_limit(2)));
  check_shape((struct shape){{edge + 1, edge, edge - 5}, .M = 5000}, GRIDDING(tolerance_limit(3)));
}

/* Each grid point sums a great many terms, whose rounding errors add up. */
TEST(many_nodes_on_a_small_grid_lose_no_digits)
{
  static const struct shape shapes[] = {
      {{16}, .M = BY_PRECISION(1000000, 1000000, 100000)},
      {{300}, .M = BY_PRECISION(300000, 300000, 30000), .layout = CLUSTERED},
      {{6, 8}, .M = BY_PRECISION(200000, 200000, 20000)},
      {{4, 3, 4}, .M = BY_PRECISION(50000, 50000, 3000)},
  };
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    check_problem(&problem, GRIDDING(tolerance_limit(problem.d)));
    check_problem(&problem, AUTOMATIC(tolerance_limit(problem.d)));
    problem_free(&problem);
  }
}

#ifdef NFFT_PRECISION_SINGLE
/* A float cannot count such a grid's points. */
TEST(grids_of_more_than_2_to_the_24_points)
{
  check_shape((struct shape){{4500000}, .M = 16}, (struct settings){1e-5, .oversampling = 4});
  check_shape((struct shape){{600, 500}, .M = 500}, (struct settings){1e-5, .oversampling = 8});
}
#endif
