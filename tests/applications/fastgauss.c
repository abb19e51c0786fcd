/* The Gauss transform with a complex parameter.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"

#include <math.h>
#include <stdlib.h>

TEST(every_route_keeps_the_tolerance)
{
  const struct {
    int d;
    double complex sigma;
    double extent, away;
    enum cloud shape;
    bool by_series;
  } cases[] = {{1, 552 + 400 * I, 1, 0, CUBE, true},  {1, 20 - 4000 * I, 1, 0, CLUSTERS, true},
               {1, 1e-12, 1e7, 0, CUBE, true},        {1, 20 + 40 * I, 1, 1.3, CUBE, true},
               {2, 30 + 10 * I, 1, 0, CUBE, true},    {1, 1 + 3 * I, 1e5, 0, CLUSTERS, false},
               {3, 900 + 900 * I, 1, 0, CUBE, false}, {1, 50, 1, 3, CUBE, false},
               {9, 1 - 1 * I, 1, 0, CUBE, false}};
  for (size_t i = 0; i < 3 * COUNT(cases); i++) {
    const NFFT_INT L = 2000, M = 1000;
    const double tolerance = i % 3 == 0 ? 1e-3 : i % 3 == 1 ? 1e-7 : 1e-10;
    const int d = cases[i / 3].d;
    const double complex sigma = cases[i / 3].sigma;
    double *x = make_cloud(cases[i / 3].shape, d, L), *y = make_cloud(CUBE, d, M);
    for (NFFT_INT j = 0; j < M * d; j++)
      y[j] = (j % 2 && cases[i / 3].shape == CLUSTERS ? x[j] : y[j]) + cases[i / 3].away;
    for (NFFT_INT k = 0; k < L * d; k++)
      x[k] *= cases[i / 3].extent, y[k % (M * d)] *= k < M * d ? cases[i / 3].extent : 1;
    double *alpha = random_weights(4 * L), *f = random_weights(4 * M);
    fastgauss_plan *plan;
    fastsum_summary summary;
    set_case("case %zu, tolerance %g", i / 3, tolerance);
    REQUIRE_OK(fastgauss_create(&plan, d, creal(sigma), cimag(sigma), tolerance));
    REQUIRE_OK(fastgauss_set_nodes(plan, L, x, M, y));
    REQUIRE_OK(fastgauss_execute(plan, 2, (void *)alpha, (void *)f));
    REQUIRE_OK(fastgauss_get_summary(plan, &summary));
    const struct sum_case sum = {d, 2, L, M, x, y, alpha + 2 * L, chirp, &sigma};
    EXPECT_AT_MOST(sum_errors(&sum, 40, f + 2 * M, NULL).value, tolerance);
    EXPECT((summary.pairs == 0) == cases[i / 3].by_series, "%g pairs", summary.pairs);
    fastgauss_destroy(plan);
    free(x), free(y), free(alpha), free(f);
  }
}

/* One source shows the kernel's own error. */
TEST(random_widths_and_clouds_keep_the_tolerance)
{
  for (int round = 0; round < 20; round++) {
    const int d = 1 + (int)random_below(3);
    const NFFT_INT L = (NFFT_INT)random_logarithmic(100, 1500),
                   M = (NFFT_INT)random_logarithmic(100, 1500);
    const double tolerance = random_logarithmic(1e-10, 1e-2), a = random_logarithmic(1e-2, 300);
    const double complex sigma = a * (1 + 6 * (double)random_centered() * I);
    double *x = make_cloud(random_one_in(2) ? CUBE : CLUSTERS, d, L), *y = make_cloud(CUBE, d, M);
    double *alpha = random_weights(2 * L), *f = random_weights(2 * M);
    fastgauss_plan *plan;
    set_case("d %d, L %td, M %td, sigma %g%+gi, tolerance %g", d, L, M, a, cimag(sigma), tolerance);
    REQUIRE_OK(fastgauss_create(&plan, d, a, cimag(sigma), tolerance));
    REQUIRE_OK(fastgauss_set_option(plan, NFFT_OPTION_METHOD, (double)random_below(d < 3 ? 3 : 1)));
    REQUIRE_OK(fastgauss_set_nodes(plan, L, x, M, y));
    REQUIRE_OK(fastgauss_execute(plan, 1, (void *)alpha, (void *)f));
    const struct sum_case sum = {d, 2, L, M, x, y, alpha, chirp, &sigma};
    EXPECT_AT_MOST(sum_errors(&sum, 60, f, NULL).value, tolerance);
    fastgauss_destroy(plan);
    free(x), free(y), free(alpha), free(f);
  }
}

TEST(the_bound_holds_and_is_nearly_met)
{
  enum {
    M = 400
  };
  const double complex sigma = 20 + 40 * I;
  double y[M];
  double complex f[M];
  for (int j = 0; j < M; j++)
    y[j] = (double)j / (M - 1) - 0.5;
  for (int i = 0; i < 15; i++) {
    const double period = 1 + 0.25 * (i % 3);
    const NFFT_INT N = 12 + 8 * (i / 3);
    fastgauss_plan *plan;
    REQUIRE_OK(fastgauss_create(&plan, 1, creal(sigma), cimag(sigma), 1e-13));
    REQUIRE_OK(fastgauss_set_series(plan, period, N));
    REQUIRE_OK(fastgauss_set_nodes(plan, 1, &(double){0}, M, y));
    REQUIRE_OK(fastgauss_execute(plan, 1, (const void *)&(double complex){1}, (void *)f));
    double error = 0;
    for (int j = 0; j < M; j++)
      error = worse(error, cabs(f[j] - cexp(-sigma * y[j] * y[j])));
    const double bound = fastgauss_error_bound(creal(sigma), cimag(sigma), 0.5, period, N);
    set_case("period %g, N = %td", period, N);
    EXPECT_AT_MOST(error, bound);
    EXPECT_AT_MOST(bound, 4 * error);
    fastgauss_destroy(plan);
  }
}

TEST(bad_input_is_named_and_no_points_give_zeros)
{
  fastgauss_plan *plan;
  EXPECT_REFUSAL(fastgauss_create(&plan, 1, 0, 1, 1e-6), NFFT_ERROR_ARGUMENT, "a real");
  EXPECT_REFUSAL(fastgauss_create(&plan, 1, 1, NAN, 1e-6), NFFT_ERROR_ARGUMENT, "b imaginary");
  EXPECT_REFUSAL(fastgauss_create(&plan, 0, 1, 1, 1e-6), NFFT_ERROR_ARGUMENT, "d fastgauss");
  REQUIRE_OK(fastgauss_create(&plan, 1, 1, 1, 1e-6));
  EXPECT_REFUSAL(fastgauss_set_option(plan, NFFT_OPTION_GRADIENT, 1), NFFT_ERROR_ARGUMENT,
                 "fastgauss");
  EXPECT_REFUSAL(fastgauss_set_series(plan, -1, 8), NFFT_ERROR_ARGUMENT, "period");
  EXPECT_REFUSAL(fastgauss_set_series(plan, 1, 0), NFFT_ERROR_ARGUMENT, "N");
  EXPECT_REFUSAL(fastgauss_set_nodes(plan, 1, &(double){INFINITY}, 1, NULL), NFFT_ERROR_ARGUMENT,
                 "x 0 infinite");
  fastgauss_plan *fast;
  REQUIRE_OK(fastgauss_create(&fast, 1, 1, 1e12, 1e-10));
  EXPECT_REFUSAL(fastgauss_set_nodes(fast, 2, (double[]){0, 1}, 2, NULL), NFFT_WARNING_ACCURACY,
                 "phases");
  fastgauss_destroy(fast);
  double complex f = 7, alpha = 2;
  REQUIRE_OK(fastgauss_set_nodes(plan, 0, NULL, 1, &(double){3}));
  REQUIRE_OK(fastgauss_execute(plan, 1, NULL, (void *)&f));
  EXPECT(f == 0, "f = %g", creal(f));
  REQUIRE_OK(fastgauss_set_nodes(plan, 1, &(double){3}, 1, NULL));
  REQUIRE_OK(fastgauss_execute(plan, 1, (void *)&alpha, (void *)&f));
  EXPECT_AT_MOST(cabs(f - 2), 2e-6);
  fastgauss_destroy(plan);
}
