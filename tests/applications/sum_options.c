/* What the three kinds of sums tell of themselves, on each of their routes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"

#include "support/allocator.h"

#include <stdlib.h>

enum {
  L = 3000,
  M = 2000,
  BATCH = 5
};

static double *x, *y, *alpha, *f;

/* A point is also (theta, phi). */
static void invent(void)
{
  x = make_cloud(CUBE, 2, L), y = make_cloud(CUBE, 2, M);
  for (int k = 0; k < 2 * L; k++)
    x[k] += 1.5, y[k % (2 * M)] += k < 2 * M ? 1.5 : 0;
  alpha = random_weights(2 * BATCH * L), f = random_weights(2 * BATCH * M);
}

/* Plans under the limit, and leaves in `used` what the plan holds after a batch. The allocator
 * counts that on its own. */
#define TRY(kind, create, method, limit, used)                                                     \
  do {                                                                                             \
    kind##_plan *plan;                                                                             \
    double value = -1;                                                                             \
    allocator_watch();                                                                             \
    REQUIRE_OK(create);                                                                            \
    REQUIRE_OK(kind##_set_option(plan, NFFT_OPTION_THREADS, 2));                                   \
    REQUIRE_OK(kind##_set_option(plan, NFFT_OPTION_METHOD, method));                               \
    REQUIRE_OK(kind##_set_option(plan, NFFT_OPTION_MEMORY_LIMIT, limit));                          \
    EXPECT_REFUSAL(kind##_get_option(plan, NFFT_OPTION_MEMORY_USED, &value), NFFT_ERROR_STATE,     \
                   "nodes");                                                                       \
    EXPECT_REFUSAL(kind##_get_option(NULL, NFFT_OPTION_THREADS, &value), NFFT_ERROR_ARGUMENT,      \
                   "plan NULL");                                                                   \
    EXPECT(kind##_get_option(plan, NFFT_OPTION_THREADS, &value) == NFFT_OK && value == 2,          \
           "%g threads", value);                                                                   \
    REQUIRE_OK(kind##_set_nodes(plan, L, x, M, y));                                                \
    REQUIRE_OK(kind##_execute(plan, BATCH, (const fftw_complex *)alpha, (fftw_complex *)f));       \
    EXPECT(kind##_get_option(plan, NFFT_OPTION_METHOD, &value) == NFFT_OK && value == (method),    \
           "method %g", value);                                                                    \
    REQUIRE_OK(kind##_get_option(plan, NFFT_OPTION_ERROR_BOUND, &bound));                          \
    REQUIRE_OK(kind##_get_option(plan, NFFT_OPTION_MEMORY_USED, &(used)));                         \
    EXPECT_AT_MOST((double)allocator_counts().live_bytes, used);                                   \
    EXPECT_AT_MOST(used, 1.25 * (double)allocator_counts().live_bytes);                            \
    kind##_destroy(plan), allocator_release();                                                     \
  } while (0)

/* Direct sums, then fast ones, and those again under a limit of a little more than they took. */
#define TRY_ALL(kind, create)                                                                      \
  invent();                                                                                        \
  double used = 0, limited = 0, bound = 0;                                                         \
  TRY(kind, create, NFFT_METHOD_DIRECT, 0, used);                                                  \
  EXPECT_AT_MOST(bound, 1e-12);                                                                    \
  double *exact = f;                                                                               \
  f = random_weights(2 * BATCH * M);                                                               \
  TRY(kind, create, NFFT_METHOD_GRIDDING, 0, used);                                                \
  TRY(kind, create, NFFT_METHOD_GRIDDING, 1.5 * used, limited);                                    \
  EXPECT_AT_MOST(limited, 1.5 * used);                                                             \
  EXPECT_AT_MOST(relative_distance(f, exact, 2 * BATCH * M), bound);                               \
  EXPECT_AT_MOST(bound, 1e-6);                                                                     \
  free(x), free(y), free(alpha), free(f), free(exact)

TEST(of_a_radial_sum)
{
  TRY_ALL(fastsum, fastsum_create(&plan, 2, "logarithm", 0, 1e-6));
}

TEST(of_a_gauss_transform)
{
  TRY_ALL(fastgauss, fastgauss_create(&plan, 2, 30, 10, 1e-6));
}

TEST(of_a_zonal_sum)
{
  TRY_ALL(fastsumS2, fastsumS2_create(&plan, "poisson", 0.6, 0, 1e-6));
}

TEST(a_series_that_is_too_short_shows_in_the_error_bound)
{
  invent();
  double *sums[2], bound = 0;
  for (int given = 0; given < 2; given++) {
    fastgauss_plan *plan;
    sums[given] = random_weights(2 * M);
    REQUIRE_OK(fastgauss_create(&plan, 1, 30, 10, 1e-10));
    REQUIRE_OK(given ? fastgauss_set_series(plan, 2, 20)
                     : fastgauss_set_option(plan, NFFT_OPTION_METHOD, NFFT_METHOD_DIRECT));
    REQUIRE_OK(fastgauss_set_nodes(plan, L, x, M, y));
    REQUIRE_OK(
        fastgauss_execute(plan, 1, (const fftw_complex *)alpha, (fftw_complex *)sums[given]));
    REQUIRE_OK(fastgauss_get_option(plan, NFFT_OPTION_ERROR_BOUND, &bound));
    fastgauss_destroy(plan);
  }
  const double error = relative_distance(sums[1], sums[0], 2 * M);
  EXPECT(error > 1e-4 && error <= bound && bound < 30 * error, "%g, bound %g", error, bound);
  free(x), free(y), free(alpha), free(f), free(sums[0]), free(sums[1]);
}
