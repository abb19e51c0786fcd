/* Sums of zonal kernels on the sphere.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"

#include <math.h>
#include <stdlib.h>

/* In a cap around the north pole: as angles, and in space. */
static void scatter(double cap, NFFT_INT count, double *angles, double *x)
{
  for (NFFT_INT j = 0; j < count; j++) {
    const double theta = angles[2 * j] = cap * (double)(0.5 + random_centered());
    const double phi = angles[2 * j + 1] = 20 * (double)random_centered();
    x[3 * j] = sin(theta) * cos(phi), x[3 * j + 1] = sin(theta) * sin(phi),
          x[3 * j + 2] = cos(theta);
  }
}

TEST(every_kernel_and_route_keeps_the_tolerance_on_random_points)
{
  enum {
    L = 1500,
    M = 600
  };
  const struct zonal_case cases[] = {
      {"poisson", 0.8, 0, M_PI, true},
      {"poisson", 0.7, 0, 0.01, true},
      {"poisson", 0.999, 0, M_PI, false},
      {"singularity", 0.8, 0, M_PI, true},
      {"singularity", 0.9999, 0, 0.1, false},
      {"locally_supported", 0.3, 7, M_PI, true},
      {"locally_supported", -0.6, 30.5, 1, true},
      {"locally_supported", 0.95, 0, M_PI, false},
      {"spherical_gaussian", 2.5, 0, M_PI, true},
      {"spherical_gaussian", 1e-3, 0, M_PI, true},
      {"spherical_gaussian", 300, 0, 0.3, true},
      {"spherical_gaussian", 1e6, 0, 0.05, false},
      {"poisson", random_logarithmic(0.01, 0.8), 0, random_logarithmic(0.01, M_PI), true},
      {"spherical_gaussian", random_logarithmic(0.01, 300), 0, M_PI, true},
      {NULL, 30, 0, M_PI, true},
      {NULL, 0, 0, M_PI, true}};
  static double angles[2 * (L + M)], x[3 * (L + M)], w[32];
  for (int k = 0; k < 32; k++)
    w[k] = 1.0 / (k + 1);
  for (size_t i = 0; i < 3 * COUNT(cases); i++) {
    const struct zonal_case *kernel = cases + i / 3;
    const double tolerance = i % 3 == 0 ? 1e-3 : i % 3 == 1 ? 1e-7 : 1e-10;
    const int width = 1 + (int)i % 2;
    const NFFT_INT first = i % 4 < 2 ? L : 0, targets = first ? M : L;
    scatter(kernel->cap, L + M, angles, x);
    double *alpha = random_weights(4 * L), *f = random_weights(4 * L);
    fastsumS2_plan *plan;
    fastsum_summary summary;
    set_case("case %zu, tolerance %g", i / 3, tolerance);
    REQUIRE_OK(kernel->name
                   ? fastsumS2_create(&plan, kernel->name, kernel->h, kernel->lambda, tolerance)
                   : fastsumS2_create_legendre(&plan, (NFFT_INT)kernel->h, w, tolerance));
    REQUIRE_OK(fastsumS2_set_option(plan, NFFT_OPTION_METHOD, kernel->by_harmonics));
    REQUIRE_OK(fastsumS2_set_nodes(plan, L, angles, targets, first ? angles + 2 * L : NULL));
    REQUIRE_OK(width == 1 ? fastsumS2_execute_real(plan, 2, alpha, f)
                          : fastsumS2_execute(plan, 2, (void *)alpha, (void *)f));
    REQUIRE_OK(fastsumS2_get_summary(plan, &summary));
    const struct sum_case sum = {
        3, width, L, targets, x, x + 3 * first, alpha + width * L, zonal_kernel, kernel};
    EXPECT_AT_MOST(sum_errors(&sum, 30, f + width * targets, NULL).value, tolerance);
    EXPECT((summary.pairs == 0) == kernel->by_harmonics, "%g pairs", summary.pairs);
    fastsumS2_destroy(plan);
    free(alpha), free(f);
  }
}

TEST(bad_input_is_named_and_no_points_give_zeros)
{
  fastsumS2_plan *plan;
  EXPECT_REFUSAL(fastsumS2_create(&plan, "abel", 0.5, 0, 1e-6), NFFT_ERROR_ARGUMENT,
                 "abel poisson singularity locally spherical");
  EXPECT_REFUSAL(fastsumS2_create(&plan, "poisson", 1, 0, 1e-6), NFFT_ERROR_ARGUMENT, "h poisson");
  EXPECT_REFUSAL(fastsumS2_create(&plan, "locally_supported", 0, -1, 1e-6), NFFT_ERROR_ARGUMENT,
                 "lambda");
  EXPECT_REFUSAL(fastsumS2_create_legendre(&plan, 1, (double[]){1, NAN}, 1e-6), NFFT_ERROR_ARGUMENT,
                 "w 1 NaN");
  EXPECT_REFUSAL(fastsumS2_create_legendre(&plan, 40000, &(double){1}, 1e-6), NFFT_ERROR_SIZE, "N");
  for (int given = 0; given < 2; given++) {
    double f = 7, pole[] = {0, 0};
    REQUIRE_OK(given ? fastsumS2_create_legendre(&plan, 0, &(double){4 * M_PI}, 1e-9)
                     : fastsumS2_create(&plan, "spherical_gaussian", 3, 0, 1e-9));
    EXPECT_REFUSAL(fastsumS2_set_nodes(plan, 1, pole, 1, (double[]){45, 0}), NFFT_ERROR_ARGUMENT,
                   "y theta");
    for (NFFT_INT L = 0; L < 2; L++) {
      REQUIRE_OK(fastsumS2_set_nodes(plan, L, pole, 1, pole));
      REQUIRE_OK(fastsumS2_execute_real(plan, 1, &(double){2}, &f));
      EXPECT_AT_MOST(fabs(f - 2 * (double)L), 2e-9);
    }
    fastsumS2_destroy(plan);
  }
}
