/* The checked transform with nonequispaced frequencies.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/random.h"
#include "support/refusal.h"
#include "support/relatives.h"

#include <math.h>

TEST(keeps_the_tolerance_in_every_shape)
{
  const struct outline outlines[] = {
      {SCATTERED, {{200}, .M = 400}, .L = 300},
      {SCATTERED, {{50000}, .M = 300, .sign = 1}, .L = 200},
      {SCATTERED, {{30, 41}, .M = 500, .period = 1e-6}, .L = 600},
      {SCATTERED, {{30, 1}, .M = 300, .sign = 1}, .L = 200, .v_centre = 1000, .x_centre = -77},
      {SCATTERED, {{8, 10, 6}, .M = 200, .period = 1e9}, .L = 300},
      {SCATTERED, {{100}, .M = 1}, .L = 100},
      {SCATTERED, {{20, 20}, .M = 100}, .L = 1},
      {SCATTERED, {{20, 20}, .M = 0}, .L = 10},
      {SCATTERED, {{20, 20}, .M = 10}, .L = 0},
  };
  check_outlines(outlines, COUNT(outlines));
  check_outline((struct outline){SCATTERED, {{3, 2, 4, 3}, .M = 40}, .L = 40}, GRIDDING(1e-3));
}

TEST(every_pair_of_layouts)
{
  const enum layout layouts[] = {UNIFORM, CLUSTERED, RADIAL, EQUAL, EDGES};
  for (size_t i = 0; i < COUNT(layouts); i++)
    for (size_t j = 0; j < COUNT(layouts); j++)
      check_outline(
          (struct outline){
              SCATTERED, {{40, 30}, 200, layouts[i]}, .L = 200, .v_layout = layouts[j]},
          GRIDDING(1e-4));
}

/* Both stages err most in the corners. */
TEST(points_on_a_diagonal)
{
  struct task task = task_make((struct outline){SCATTERED, {{12, 12, 12}, .M = 300}, .L = 300});
  for (int i = 0; i < 900; i++)
    task.x[i] = task.x[i - i % 3], task.v[i] = task.v[i - i % 3];
  check_task(&task, GRIDDING(1e-3));
  check_task(&task, GRIDDING(BY_PRECISION(1e-4, 1e-11, 1e-14)));
  task_free(&task);
}

/* Julian dates, and frequencies in cycles a day: the phases have ten digits before the point. */
TEST(large_offsets_cost_no_digits)
{
  const struct outline dates = {SCATTERED,
                                {{3000}, .M = 400, .period = 1000},
                                .L = 400,
                                .v_centre = 1440,
                                .x_centre = 2459000};
  check_outlines(&dates, 1);
}

TEST(points_of_every_magnitude_are_summed_exactly)
{
  for (int d = 1; d <= 3; d++) {
    struct outline outline = {
        SCATTERED, {{1, d > 1, d > 2}, 60, EXTREME}, .L = 50, .v_layout = EXTREME};
    check_outline(outline, AUTOMATIC(tolerance_limit(d)));
    outline.shape.layout = EQUAL;
    check_outline(outline, GRIDDING(1e-4));
  }
  const double scales[] = {BY_PRECISION(1e-30, 1e-300, 1e-300), BY_PRECISION(1e30, 1e300, 1e300)};
  for (size_t i = 0; i < COUNT(scales); i++)
    check_outlines(&(struct outline){SCATTERED, {{50, 20}, 200, .period = scales[i]}, .L = 200}, 1);
}

TEST(many_dimensions_are_summed_directly)
{
  const struct outline outline = {
      SCATTERED, {{3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3}, .M = 90}, .L = 80};
  check_outline(outline, AUTOMATIC(tolerance_limit(3)));
  struct task task = task_make(outline);
  const struct relative r = relative_begin(&task, GRIDDING(1e-3));
  EXPECT_REFUSAL(relative_set_nodes(r, &task), NFFT_ERROR_SIZE, "12 axes");
  relative_destroy(r);
  task_free(&task);
}

/* One grid for all would have 10^14 points. */
TEST(far_clusters_and_strays_get_small_grids)
{
  struct task task = task_make((struct outline){SCATTERED, {{20, 20}, .M = 6000}, .L = 5000});
  for (NFFT_INT j = 0; j < 3000; j++)
    task.x[4 * j] += 300, task.x[4 * j + 1] -= 1000;
  for (NFFT_INT l = 0; l < 1000; l++)
    task.v[10 * l + 1] += 50000;
  task.v[2] = 1e6F, task.x[6] = -5000;
  const struct relative r = relative_make(&task, AUTOMATIC(1e-4));
  EXPECT(relative_option(r, NFFT_OPTION_METHOD) == NFFT_METHOD_GRIDDING, "all is summed directly");
  EXPECT_AT_MOST(relative_option(r, NFFT_OPTION_MEMORY_USED), 5e6);
  check_relative(r, &task, 1e-4);
  relative_destroy(r);
  task_free(&task);
}

/* No number lies between the two clusters of nodes, so they cannot be cut in the middle. */
TEST(nodes_on_neighbouring_numbers_are_told_apart)
{
  struct task task = task_make((struct outline){SCATTERED, {{1}, .M = 2000}, .L = 2000});
  const real low = 1 / (real)EPSILON, reach = BY_PRECISION(1e6, 100, 0.1);
  for (NFFT_INT j = 0; j < 2000; j++)
    task.x[j] = low + (real)(j % 2), task.v[j] *= reach;
  const struct relative r = relative_make(&task, (struct settings){1e-4, .memory_limit = 2e6});
  EXPECT(relative_option(r, NFFT_OPTION_METHOD) == NFFT_METHOD_GRIDDING, "all is summed directly");
  check_relative(r, &task, 1e-4);
  relative_destroy(r);
  task_free(&task);
}

TEST(a_grid_beyond_the_memory_limit_is_cut_and_at_last_given_up)
{
  struct task task = task_make((struct outline){SCATTERED, {{200, 200}, .M = 4000}, .L = 4000});
  struct relative r = relative_make(&task, (struct settings){1e-3, .threads = 1});
  const double whole = relative_option(r, NFFT_OPTION_MEMORY_USED);
  const double shares[] = {0.45, 0.12};
  for (size_t i = 0; i < COUNT(shares); i++) {
    relative_destroy(r);
    r = relative_make(&task, (struct settings){1e-3, .memory_limit = shares[i] * whole});
    EXPECT(relative_option(r, NFFT_OPTION_METHOD) ==
               (i ? NFFT_METHOD_DIRECT : NFFT_METHOD_GRIDDING),
           "another method for a share of %g", shares[i]);
    EXPECT_AT_MOST(relative_option(r, NFFT_OPTION_MEMORY_USED), shares[i] * whole);
    if (!i)
      check_relative(r, &task, 1e-3);
  }
  relative_destroy(r);
  task_free(&task);
}

TEST(a_huge_extent_is_summed_directly)
{
  check_outline((struct outline){SCATTERED, {{1000000000, 1000000000}, .M = 500}, .L = 500},
                AUTOMATIC(FINE_TOLERANCE));
}

TEST(bad_frequencies_are_named)
{
  NNFFT(plan) *plan = NULL;
  real v[] = {1, 2, 3, INFINITY};
  const real x[] = {0.25F, 0};
  EXPECT_REFUSAL(NNFFT(create)(&plan, 0, 1e-3), NFFT_ERROR_ARGUMENT, "d 0");
  EXPECT_REFUSAL(NNFFT(create)(&plan, 257, 1e-3), NFFT_ERROR_SIZE, "d 256");
  REQUIRE_OK(NNFFT(create)(&plan, 2, 1e-3));
  EXPECT_REFUSAL(NNFFT(set_option)(plan, NFFT_OPTION_PERIOD, 2), NFFT_ERROR_ARGUMENT,
                 "period nnfft");
  REQUIRE_OK(NNFFT(set_nodes)(plan, 1, v, 1, x));
  EXPECT_REFUSAL(NNFFT(set_nodes)(plan, 2, v, 1, x), NFFT_ERROR_ARGUMENT, "v 3 frequency infinite");
  EXPECT_REFUSAL(NNFFT(set_nodes)(plan, -1, v, 1, x), NFFT_ERROR_ARGUMENT, "L");
  EXPECT_REFUSAL(NNFFT(set_nodes)(plan, 1, NULL, 1, x), NFFT_ERROR_ARGUMENT, "v NULL");
  EXPECT_REFUSAL(NNFFT(set_nodes)(plan, 0, v, 1, NULL), NFFT_ERROR_ARGUMENT, "x NULL");
  const complex_real f_hat = 1;
  complex_real f = 0;
  REQUIRE_OK(NNFFT(execute)(plan, 1, &f_hat, &f));
  EXPECT_AT_MOST(MATH(cabs)(f + I), EPSILON);
  NNFFT(destroy)(plan);
}
