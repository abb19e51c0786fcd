/* The passes over many nodes, which are cut into parts and shared among threads.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/refusal.h"
#include "support/relatives.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static NFFT_INT *order_with(const struct problem *problem, int threads)
{
  plan_type *plan =
      plan_make(problem, (struct settings){1e-2, NFFT_METHOD_GRIDDING, .threads = threads});
  NFFT_INT *order = allocate((size_t)problem->shape.M, sizeof *order);
  REQUIRE_OK(NFFT(get_node_order)(plan, order));
  NFFT(destroy)(plan);
  return order;
}

/* Along the last axis, which the bands leave unsorted. */
static double distance(const struct problem *problem, NFFT_INT i, NFFT_INT j)
{
  const real *last = problem->x + problem->d - 1;
  return fabs(remainder((double)(last[problem->d * i] - last[problem->d * j]), 1));
}

static void check_order(struct shape shape)
{
  struct problem problem = problem_make(shape);
  NFFT_INT *order = order_with(&problem, 1);
  bool *seen = allocate((size_t)shape.M, sizeof *seen);
  double path = 0;
  for (NFFT_INT i = 0; i < shape.M; i++) {
    REQUIRE(order[i] >= 0 && order[i] < shape.M && !seen[order[i]], "order[%td] is wrong", i);
    seen[order[i]] = true;
    path += i ? distance(&problem, order[i - 1], order[i]) : 0;
    REQUIRE(i == 0 || shape.layout != EQUAL || order[i - 1] < order[i], "the sort is not stable");
  }
  EXPECT_AT_MOST(path / (double)shape.M, 0.1); /* in the caller's order, uniform nodes have 1/4 */
  const int counts[] = {2, 5, 40};
  for (size_t i = 0; i < COUNT(counts); i++) {
    NFFT_INT *other = order_with(&problem, counts[i]);
    EXPECT(memcmp(order, other, (size_t)shape.M * sizeof *order) == 0, "the orders differ");
    free(other);
  }
  free(order), free(seen);
  problem_free(&problem);
}

/* A band is sorted in segments of 2^18 nodes, by one worker or by all, in one pass or in two. */
TEST(the_order_is_local_and_the_same_for_any_team)
{
  check_order((struct shape){{100, 100}, .M = 60000});
  check_order((struct shape){{16, 20000}, .M = 150000});
  check_order((struct shape){{30, 60, 70}, .M = 200000});
  check_order((struct shape){{60, 50, 40}, 100000, RADIAL});
  check_order((struct shape){{200, 300}, 100000, CLUSTERED});
  check_order((struct shape){{50, 50}, 3 * (1 << 18) + 9000, EQUAL});
}

TEST(the_first_bad_coordinate_is_named_wherever_it_is)
{
  const NFFT_INT count = 70001;
  real *x = allocate((size_t)count, sizeof *x);
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, 1, (NFFT_INT[]){16}, 1e-3));
  x[count - 1] = NAN;
  for (NFFT_INT i = 0; i < count - 1; i += i < 600 || i > count - 300 ? 1 : 997) {
    char name[32];
    (void)snprintf(name, sizeof name, "x[%td]", i);
    x[i] = i % 2 ? NAN : -INFINITY;
    EXPECT_REFUSAL(NFFT(set_nodes)(plan, count, x), NFFT_ERROR_ARGUMENT, name);
    x[i] = 0;
  }
  NFFT(destroy)(plan);
  free(x);
}

TEST(one_point_anywhere_widens_its_cloud)
{
  const NFFT_INT M = 17000, places[] = {0, 127, 8499, 8500, M - 1};
  for (size_t i = 0; i < COUNT(places); i++) {
    struct task task = task_make((struct outline){SCATTERED, {{20, 20}, .M = M}, .L = 30});
    task.x[2 * places[i] + (NFFT_INT)i % 2] = i < 2 ? 2 : -2;
    check_task(&task, GRIDDING(1e-3));
    task_free(&task);
  }
}

/* At such a tolerance, the rounding of the nodes that coincide decides the bound. */
TEST(any_team_counts_the_same_crowd)
{
  struct problem problem = problem_make((struct shape){{40, 40}, 400000, EDGES});
  const int counts[] = {1, 3, 40};
  double bound[COUNT(counts)];
  for (size_t i = 0; i < COUNT(counts); i++) {
    const struct settings settings = {1e-30, NFFT_METHOD_GRIDDING, .threads = counts[i]};
    plan_type *plan = plan_begin(&problem, settings);
    EXPECT_STATUS(plan_finish(plan, &problem), NFFT_WARNING_ACCURACY);
    bound[i] = option_of(plan, NFFT_OPTION_ERROR_BOUND);
    EXPECT(bound[i] == bound[0], "the bound is %g, and on one thread %g", bound[i], bound[0]);
    NFFT(destroy)(plan);
  }
  problem_free(&problem);
}
