/* The polar FFT, and the ridgelet transform on it.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"

#include <math.h>
#include <stdlib.h>

static void expected_node(nfft_polar_grid grid, double share, double radius, double *x)
{
  x[0] = radius * (grid != NFFT_LINOGRAM ? cos(M_PI * share) : share < 0 ? 1 : 1 - 4 * share);
  x[1] = radius * (grid != NFFT_LINOGRAM ? sin(M_PI * share) : share < 0 ? 4 * share + 1 : 1);
}

TEST(each_grid_has_its_nodes_its_area_and_its_direct_sums)
{
  enum {
    N = 7,
    T = 60,
    R = 40
  };
  double complex *image = (double complex *)random_weights(2 * N * N), f[2 * T * R],
                 exact[2 * T * R];
  for (nfft_polar_grid grid = NFFT_POLAR; grid <= NFFT_LINOGRAM; grid++) {
    nfft_polar_plan *plan;
    NFFT_INT j = 0;
    double area = 0, x[2];
    REQUIRE_OK(nfft_polar_create(&plan, grid, N, T, R, 0));
    REQUIRE_OK(nfft_execute(plan->transform, 1, image, f));
    for (int t = -T / 2; t < T / 2; t++)
      for (int r = -R; r < R; r++) {
        expected_node(grid, (double)t / T, (double)r / R, x);
        const double reach =
            grid == NFFT_MODIFIED_POLAR ? fmax(fabs(x[0]), fabs(x[1])) : fabs((double)r / R);
        if (reach > (r < 0 ? 0.5 + 1e-12 : 0.5 - 1e-12))
          continue;
        REQUIRE(j < plan->M, "only %td nodes", plan->M);
        exact[j] = 0;
        for (int k = 0; k < N * N; k++)
          exact[j] += image[k] * cexp(-2 * M_PI * I *
                                      (x[0] * (floor((double)k / N) - 3) + x[1] * (k % N - 3)));
        area += plan->weights[j++];
      }
    EXPECT(j == plan->M, "%td nodes, and not %td", plan->M, j);
    EXPECT_AT_MOST(relative_distance((double *)f, (double *)exact, 2 * j), 1e-10);
    EXPECT_AT_MOST(fabs(area - (grid == NFFT_POLAR ? M_PI / 4 : 1)), 5e-3);
    nfft_polar_destroy(plan);
  }
  free(image);
}

TEST(random_grids_give_the_sums_at_their_nodes)
{
  for (int round = 0; round < 20; round++) {
    const NFFT_INT N = 1 + random_below(20), T = 4 + 2 * random_below(12), R = 4 + random_below(24);
    const double tolerance = random_logarithmic(1e-12, 1e-2);
    nfft_polar_plan *plan;
    set_case("grid %d, N %td, T %td, R %td, tolerance %g", round % 3, N, T, R, tolerance);
    REQUIRE_OK(nfft_polar_create(&plan, round % 3, N, T, R, tolerance));
    struct problem problem = problem_from((struct shape){{N, N}, plan->M}, plan->x, NULL, NULL);
    check_plan(plan->transform, &problem, tolerance);
    problem_free(&problem);
    nfft_polar_destroy(plan);
  }
}

TEST(the_inverse_returns_any_image_or_on_the_plain_grid_a_smooth_one)
{
  enum {
    N = 32
  };
  static double complex blob[N * N], f[2 * 96 * 48], back[N * N];
  double complex *noise = (double complex *)random_weights(2 * N * N);
  for (int k = 0; k < N * N; k++)
    blob[k] = exp(-(pow(floor((double)k / N) - 16.5, 2) + pow(k % N - 15, 2)) / 10);
  for (nfft_polar_grid grid = NFFT_POLAR; grid <= NFFT_LINOGRAM; grid++) {
    const double complex *image = grid == NFFT_POLAR ? blob : noise;
    nfft_polar_plan *plan;
    REQUIRE_OK(nfft_polar_create(&plan, grid, N, 3 * N, 3 * N / 2, 1e-11));
    REQUIRE_OK(nfft_execute(plan->transform, 1, image, f));
    EXPECT(nfft_polar_invert(plan, 0, 1, f, back) == NFFT_OK || grid == NFFT_POLAR, "not solved");
    EXPECT_AT_MOST(relative_distance((double *)back, (const double *)image, 2 * N * N),
                   grid == NFFT_POLAR ? 1e-4 : 1e-9);
    nfft_polar_destroy(plan);
  }
  free(noise);
}

TEST(ridgelets_return_any_image_and_keep_the_variance_of_noise)
{
  const int sizes[][2] = {{1, 1}, {9, 4}, {64, 4}};
  for (size_t i = 0; i < COUNT(sizes); i++) {
    const NFFT_INT N = sizes[i][0];
    nfft_ridgelet_plan *plan;
    REQUIRE_OK(nfft_ridgelet_create(&plan, N, sizes[i][1], 0));
    const NFFT_INT T = plan->directions, R = plan->offsets;
    double *image = random_weights(N * N), *back = random_weights(N * N);
    double *c = allocate((size_t)(plan->scales * T * R), sizeof *c);
    REQUIRE_OK(nfft_ridgelet(plan, image, c));
    REQUIRE_OK(nfft_ridgelet_invert(plan, c, back));
    EXPECT_AT_MOST(relative_distance(back, image, N * N), 1e-7);
    for (NFFT_INT scale = 0; N == 64 && scale < 3; scale++) {
      double sum = 0;
      for (NFFT_INT j = 0; j < T * 17; j++)
        sum += pow(c[(scale * T + j / 17) * R + R / 2 - 8 + j % 17], 2);
      EXPECT_AT_MOST(fabs(12 * sum / (double)(T * 17) - 1), 0.35);
    }
    nfft_ridgelet_destroy(plan);
    free(image), free(back), free(c);
  }
}

/* With one scale, coefficients are sums along lines, over the root of their length. */
TEST(a_straight_line_is_one_ridgelet)
{
  enum {
    N = 16
  };
  double image[N * N] = {0};
  for (int i = 0; i < N - 3; i++)
    image[i * N + i + 3] = 1; /* row - column = -3, which the first direction measures */
  nfft_ridgelet_plan *plan;
  REQUIRE_OK(nfft_ridgelet_create(&plan, N, 1, 1e-12));
  double *c = allocate((size_t)(plan->directions * plan->offsets), sizeof *c);
  REQUIRE_OK(nfft_ridgelet(plan, image, c));
  for (NFFT_INT s = 0; s < plan->offsets; s++)
    EXPECT_AT_MOST(fabs(c[s] - (s == plan->offsets / 2 - 3 ? 13.0 / 4 : 0)), 1e-11);
  image[5] = NAN;
  EXPECT_REFUSAL(nfft_ridgelet(plan, image, c), NFFT_ERROR_ARGUMENT, "image 5 NaN");
  nfft_ridgelet_destroy(plan), free(c);
}

TEST(bad_sizes_are_named)
{
  nfft_polar_plan *polar;
  nfft_ridgelet_plan *ridgelets;
  EXPECT_REFUSAL(nfft_polar_create(&polar, NFFT_LINOGRAM, 8, 7, 8, 0), NFFT_ERROR_ARGUMENT,
                 "T even");
  EXPECT_REFUSAL(nfft_polar_create(&polar, NFFT_POLAR, 8, 8, 0, 0), NFFT_ERROR_ARGUMENT, "R");
  EXPECT_REFUSAL(nfft_polar_create(&polar, NFFT_POLAR, 1 << 21, 8, 8, 0), NFFT_ERROR_SIZE, "N");
  EXPECT_REFUSAL(nfft_polar_create(&polar, NFFT_POLAR, 8, 8, 8, 2), NFFT_ERROR_ARGUMENT,
                 "tolerance");
  EXPECT_REFUSAL(nfft_ridgelet_create(&ridgelets, 8, 5, 0), NFFT_ERROR_ARGUMENT, "scales 4");
  EXPECT(!polar && !ridgelets, "a plan");
}
