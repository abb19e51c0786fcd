/* A fastsum plan's life: reuse, batches, threads, degenerate input, refusals, and no memory.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"

#include "support/allocator.h"
#include "support/process.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct named coulomb = {"one_over_modulus"};

static fastsum_plan *make_plan(int d, int threads)
{
  fastsum_plan *plan;
  REQUIRE_OK(fastsum_create(&plan, d, coulomb.name, 0, 1e-6));
  REQUIRE_OK(fastsum_set_option(plan, NFFT_OPTION_THREADS, threads));
  REQUIRE_OK(fastsum_set_option(plan, NFFT_OPTION_GRADIENT, 1));
  REQUIRE_OK(fastsum_set_option(plan, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING));
  return plan;
}

TEST(a_plan_serves_batches_and_new_nodes)
{
  enum {
    L = 1500,
    M = 700,
    BATCH = 11
  };
  double *x = make_cloud(CLUSTERS, 2, L), *y = make_cloud(CUBE, 2, M);
  double *alpha = random_weights(2 * L * BATCH), *f = random_weights(2 * M * BATCH);
  double *gradient = random_weights(4 * M * BATCH);
  fastsum_plan *plan = make_plan(2, 0);
  REQUIRE_OK(fastsum_set_nodes(plan, M, y, M, NULL));
  REQUIRE_OK(fastsum_set_nodes(plan, L, x, M, y));
  for (int width = 1; width <= 2; width++) {
    REQUIRE_OK(width == 1 ? fastsum_execute_gradient_real(plan, BATCH, alpha, f, gradient)
                          : fastsum_execute_gradient(plan, BATCH, (void *)alpha, (void *)f,
                                                     (void *)gradient));
    for (int i = 0; i < BATCH * width; i += width) {
      const struct sum_case sum = {2, width, L, M, x, y, alpha + i * L, named_kernel, &coulomb};
      const struct errors errors = sum_errors(&sum, 20, f + i * M, gradient + 2 * i * M);
      EXPECT_AT_MOST(errors.value, 1e-6);
      EXPECT_AT_MOST(errors.gradient, 1e-6);
    }
  }
  fastsum_destroy(plan);
  free(x), free(y), free(alpha), free(f), free(gradient);
}

enum {
  MANY = 30000
};

struct shared_plan {
  const fastsum_plan *plan;
  const double *alpha, *wanted;
};

static bool gives_the_same_bits(void *context, int index)
{
  (void)index;
  const struct shared_plan *job = context;
  double *f = malloc(MANY * sizeof *f);
  bool same = f && fastsum_execute_real(job->plan, 1, job->alpha, f) == NFFT_OK;
  for (int j = 0; same && j < MANY; j++)
    same = f[j] == job->wanted[j];
  free(f);
  return same;
}

TEST(threads_and_concurrent_calls_give_the_same_bits)
{
  double *x = make_cloud(CLUSTERS, 2, MANY), *alpha = random_weights(MANY),
         *f = random_weights(MANY);
  for (int threads = 1; threads <= 3; threads++) {
    fastsum_plan *plan = make_plan(2, threads);
    REQUIRE_OK(fastsum_set_nodes(plan, MANY, x, MANY, NULL));
    if (threads == 1)
      REQUIRE_OK(fastsum_execute_real(plan, 1, alpha, f));
    EXPECT(succeeds_in_threads(gives_the_same_bits, &(struct shared_plan){plan, alpha, f}, 2),
           "other bits on %d threads", threads);
    fastsum_destroy(plan);
  }
  free(x), free(alpha), free(f);
}

TEST(no_points_one_point_and_equal_points_simply_work)
{
  static double x[3 * MANY], alpha[MANY], f[MANY];
  const double y[] = {1, 5, 7};
  for (int k = 0; k < MANY; k++)
    x[3 * k] = 1, x[3 * k + 1] = 2, x[3 * k + 2] = 3, alpha[k] = 0.5, f[k] = NAN;
  const NFFT_INT counts[] = {0, 1, 9, MANY};
  for (size_t i = 0; i < 2 * COUNT(counts); i++) {
    const NFFT_INT L = counts[i / 2];
    const bool singular = i % 2;
    fastsum_plan *plan;
    REQUIRE_OK(fastsum_create(&plan, 3, singular ? "one_over_modulus" : "multiquadric", 12, 1e-9));
    REQUIRE_OK(fastsum_set_nodes(plan, L, x, L, NULL));
    REQUIRE_OK(fastsum_execute_real(plan, 1, alpha, f));
    for (NFFT_INT j = 0; j < L; j++)
      REQUIRE(f[j] == (singular ? 0 : 6.0 * (double)L), "f[%td] = %g of %td", j, f[j], L);
    REQUIRE_OK(fastsum_set_nodes(plan, L, x, 1, y));
    REQUIRE_OK(fastsum_execute_real(plan, 1, alpha, f));
    EXPECT_AT_MOST(fabs(f[0] - (double)L * (singular ? 0.1 : 6.5)), 1e-14 * (double)L);
    REQUIRE_OK(fastsum_set_nodes(plan, L, x, 0, NULL));
    REQUIRE_OK(fastsum_execute_real(plan, 1, alpha, NULL));
    fastsum_destroy(plan);
  }
}

TEST(bad_input_is_named_and_leaves_the_plan_as_it_was)
{
  fastsum_plan *plan;
  EXPECT_REFUSAL(fastsum_create(&plan, 2, "coulomb", 1, 1e-6), NFFT_ERROR_ARGUMENT, "coulomb");
  for (int i = 0; fastsum_kernel_name(i); i++)
    EXPECT(strstr(nfft_last_error(), fastsum_kernel_name(i)), "%s", nfft_last_error());
  EXPECT(plan == NULL, "a plan");
  EXPECT_REFUSAL(fastsum_create(&plan, 2, "gaussian", 0, 1e-6), NFFT_ERROR_ARGUMENT, "c gaussian");
  EXPECT_REFUSAL(fastsum_create(&plan, 2, "cosc", NAN, 1e-6), NFFT_ERROR_ARGUMENT, "c cosc");
  EXPECT_REFUSAL(fastsum_create(&plan, 0, "cot", 1, 1e-6), NFFT_ERROR_ARGUMENT, "d");
  EXPECT_REFUSAL(fastsum_create(&plan, 33, "cot", 1, 1e-6), NFFT_ERROR_ARGUMENT, "d 32");
  EXPECT_REFUSAL(fastsum_create(&plan, 1, "cot", 1, 0), NFFT_ERROR_ARGUMENT, "tolerance");
  EXPECT_REFUSAL(fastsum_create(&plan, 1, NULL, 1, 0.1), NFFT_ERROR_ARGUMENT, "kernel NULL");
  EXPECT_REFUSAL(fastsum_create(NULL, 1, "cot", 1, 0.1), NFFT_ERROR_ARGUMENT, "plan NULL");
  EXPECT_REFUSAL(fastsum_create_custom(&plan, 1, NULL, NULL, 0.1), NFFT_ERROR_ARGUMENT, "function");

  double x[] = {0, 0, 3, 4}, bad[] = {0, 0, 1, NAN}, alpha[] = {5, 10}, f[2], gradient[4];
  REQUIRE_OK(fastsum_create(&plan, 2, "cosc", 2 * M_PI, 1e-6));
  EXPECT_REFUSAL(fastsum_set_option(plan, NFFT_OPTION_WIDTH, 4), NFFT_ERROR_ARGUMENT, "fastsum");
  EXPECT_REFUSAL(fastsum_set_option(plan, NFFT_OPTION_METHOD, 3), NFFT_ERROR_ARGUMENT, "gridding");
  EXPECT_REFUSAL(fastsum_set_option(plan, NFFT_OPTION_THREADS, -1), NFFT_ERROR_ARGUMENT, "THREADS");
  EXPECT_REFUSAL(fastsum_execute_real(plan, 1, alpha, f), NFFT_ERROR_STATE, "nodes");
  REQUIRE_OK(fastsum_set_nodes(plan, 2, x, 2, NULL));
  EXPECT_REFUSAL(fastsum_set_option(plan, NFFT_OPTION_THREADS, 1), NFFT_ERROR_STATE, "before");
  EXPECT_REFUSAL(fastsum_set_nodes(plan, 2, x, 2, bad), NFFT_ERROR_ARGUMENT, "y 3 NaN");
  EXPECT_REFUSAL(fastsum_set_nodes(plan, 1, (double[]){0, 1e200}, 2, x), NFFT_ERROR_ARGUMENT,
                 "x 1");
  EXPECT_REFUSAL(fastsum_set_nodes(plan, 1, (double[]){0, 1e20}, 2, x), NFFT_ERROR_ARGUMENT,
                 "diameter");
  EXPECT_REFUSAL(fastsum_set_nodes(plan, 2, x, 1, NULL), NFFT_ERROR_ARGUMENT, "y NULL M");
  EXPECT_REFUSAL(fastsum_set_nodes(plan, -1, x, 2, x), NFFT_ERROR_ARGUMENT, "L");
  EXPECT_REFUSAL(fastsum_set_nodes(plan, 2, x, (NFFT_INT)1 << 50, x), NFFT_ERROR_SIZE, "M");
  EXPECT_REFUSAL(fastsum_execute_real(plan, 1, bad + 2, f), NFFT_ERROR_ARGUMENT, "alpha 1 NaN");
  EXPECT_REFUSAL(fastsum_execute_real(plan, -1, alpha, f), NFFT_ERROR_ARGUMENT, "howmany");
  EXPECT_REFUSAL(fastsum_execute_real(plan, 1, alpha, NULL), NFFT_ERROR_ARGUMENT, "f NULL");
  EXPECT_REFUSAL(fastsum_execute_gradient_real(plan, 1, alpha, f, gradient), NFFT_ERROR_STATE,
                 "GRADIENT");
  REQUIRE_OK(fastsum_execute_real(plan, 1, alpha, f));
  EXPECT_AT_MOST(hypot(f[0] - 2, f[1] - 1), 1e-14);
  fastsum_destroy(plan), fastsum_destroy(NULL);
}

TEST(a_tolerance_out_of_reach_warns_and_a_memory_limit_holds)
{
  double *x = make_cloud(CUBE, 3, MANY);
  fastsum_plan *plan;
  REQUIRE_OK(fastsum_create(&plan, 1, "logarithm", 0, 1e-15));
  EXPECT_REFUSAL(fastsum_set_nodes(plan, MANY, x, MANY, NULL), NFFT_WARNING_ACCURACY, "tolerance");
  fastsum_destroy(plan);
  fastsum_summary summary = {.bytes = 1e12};
  const double shares[] = {1, 0.8, 1e-3}; /* of what the plan before has taken */
  for (size_t i = 0; i < COUNT(shares); i++) {
    const double limit = shares[i] * summary.bytes;
    plan = make_plan(3, 1);
    REQUIRE_OK(fastsum_set_option(plan, NFFT_OPTION_MEMORY_LIMIT, limit));
    if (i == 2)
      EXPECT_REFUSAL(fastsum_set_nodes(plan, MANY, x, MANY, NULL), NFFT_ERROR_MEMORY, "limit");
    else {
      REQUIRE_OK(fastsum_set_nodes(plan, MANY, x, MANY, NULL));
      REQUIRE_OK(fastsum_get_summary(plan, &summary));
      EXPECT(summary.levels > 0 && summary.bytes <= limit, "%g bytes", summary.bytes);
    }
    fastsum_destroy(plan);
  }
  free(x);
}

TEST(each_refused_allocation_gives_a_status_and_leaks_nothing)
{
  enum {
    L = 1100
  };
  double *x = make_cloud(CUBE, 2, L), *alpha = random_weights(L), *f = random_weights(L);
  allocator_watch();
  nfft_status status = NFFT_ERROR_MEMORY;
  for (long granted = 0; status == NFFT_ERROR_MEMORY; granted += 1 + granted / 40) {
    fastsum_plan *plan = NULL;
    allocator_grant(granted);
    if ((status = fastsum_create(&plan, 2, "logarithm", 0, 1e-3)) >= 0 &&
        (status = fastsum_set_option(plan, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING)) >= 0 &&
        (status = fastsum_set_nodes(plan, L, x, L / 2, x)) >= 0)
      status = fastsum_execute_real(plan, 1, alpha, f);
    fastsum_destroy(plan);
    REQUIRE(allocator_counts().live_bytes == 0, "a leak after %ld allocations", granted);
  }
  const struct sum_case sum = {
      2, 1, L, L / 2, x, x, alpha, named_kernel, &(struct named){"logarithm"}};
  EXPECT(status == NFFT_OK && allocator_counts().refused > 50, "status %d", status);
  EXPECT_AT_MOST(sum_errors(&sum, 50, f, NULL).value, 1e-3);
  free(x), free(alpha), free(f);
}
