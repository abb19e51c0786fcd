/* Values in the plan's own order of the nodes, against the sums at the nodes in that order.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/promises.h"
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct relative sorted_plan(const struct task *task, struct settings settings)
{
  const struct relative r = relative_begin(task, settings);
  REQUIRE_OK(relative_set_option(r, NFFT_OPTION_SORTED_VALUES, 1));
  REQUIRE_OK(relative_set_nodes(r, task));
  return r;
}

/* Requires that it has each index once. For guarded_free(). */
static NFFT_INT *order_of(struct relative r, NFFT_INT M)
{
  NFFT_INT *order = guarded_array(M, sizeof *order);
  bool *seen = allocate(M, sizeof *seen);
  REQUIRE_OK(relative_node_order(r, order));
  for (NFFT_INT i = 0; i < M; i++) {
    REQUIRE(order[i] >= 0 && order[i] < M && !seen[order[i]], "order[%td] = %td", i, order[i]);
    seen[order[i]] = true;
  }
  free(seen);
  return order;
}

/* Gives whether any node has moved. */
static bool check_sorted(struct outline outline, struct settings settings)
{
  enum {
    BATCH = 3
  };
  struct task task = task_make(outline);
  const NFFT_INT M = task.length[ADJOINT], d = task.d;
  const struct relative r = sorted_plan(&task, settings);
  NFFT_INT *order = order_of(r, M);
  real *given = task.x; /* a plan in place still reads these */
  bool moved = false;
  task.x = allocate(M * d, sizeof *task.x);
  for (NFFT_INT i = 0; i < M; i++)
    memcpy(task.x + d * i, given + d * order[i], d * sizeof *given), moved |= order[i] != i;
  for (enum direction direction = FORWARD; direction <= ADJOINT; direction++) {
    const NFFT_INT inputs = task.length[direction], outputs = task.length[!direction];
    complex_real *batch = allocate(BATCH * inputs, sizeof *batch);
    memcpy(batch + (BATCH - 1) * inputs, task.input[direction], inputs * sizeof *batch);
    for (int howmany = 1; howmany <= BATCH; howmany += BATCH - 1) {
      complex_real *output =
          relative_output(r, &task, direction, howmany, batch + (BATCH - howmany) * inputs);
      EXPECT_AT_MOST(task_error(&task, direction, output + (howmany - 1) * outputs),
                     settings.tolerance);
      free(output);
    }
    free(batch);
  }
  relative_destroy(r), task_free(&task), guarded_free(order), free(given);
  return moved;
}

TEST(every_transform_that_sorts_takes_them)
{
  const struct outline outlines[] = {{COMPLEX_VALUES, {{100000}, .M = 333}},
                                     {COMPLEX_VALUES, {{30, 41}, .M = 1001}},
                                     {COMPLEX_VALUES, {{9, 12, 10}, .M = 2001}},
                                     {COMPLEX_VALUES, {{6, 5, 4, 5}, .M = 100}},
                                     {COMPLEX_VALUES, {{20, 16}, .M = 333}, .slope = 2},
                                     {REAL_VALUES, {{30, 20}, .M = 777}},
                                     {COSINES, {{30, 20}, .M = 333}},
                                     {SINES, {{9, 8, 10}, .M = 333}},
                                     {SCATTERED, {{20, 30}, .M = 333}, .L = 200, .v_centre = 5},
                                     {SPHERE, {{1, 1}, .M = 333}, .J = 12},
                                     {SPHERE, {{1, 1}, .M = 100}, .J = 12, .slope = 1},
                                     {REAL_SPHERE, {{1, 1}, .M = 333}, .J = 12},
                                     {ROTATIONS, {{1, 1, 1}, .M = 100}, .J = 4}};
  for (size_t i = 0; i < COUNT(outlines); i++)
    for (nfft_simd simd = NFFT_SIMD_BASELINE; simd <= widest_simd(); simd++)
      EXPECT(check_sorted(outlines[i],
                          (struct settings){100 * FINE_TOLERANCE, NFFT_METHOD_GRIDDING, simd}),
             "outline %zu keeps the caller's order, and so shows nothing", i);
}

TEST(every_method_and_source_has_an_order)
{
  const struct outline outline = {COMPLEX_VALUES, {{24, 20}, .M = 500}};
  for (nfft_window_source source = NFFT_SOURCE_EVALUATED; source <= NFFT_SOURCE_STORED_GAUSSIAN;
       source++)
    EXPECT(check_sorted(outline, (struct settings){1e-3, .source = source}), "nothing is sorted");
  const nfft_method unsorted[] = {NFFT_METHOD_DIRECT, NFFT_METHOD_TAYLOR, NFFT_METHOD_IN_PLACE};
  for (size_t i = 0; i < COUNT(unsorted); i++)
    EXPECT(!check_sorted(outline, (struct settings){1e-3, unsorted[i]}), "nodes have moved");
  /* Its axes change their places, and the grid gets the caller's values as they are. */
  EXPECT(check_sorted((struct outline){COMPLEX_VALUES, {{12, 3000}, .M = 9000}}, AUTOMATIC(1e-3)),
         "nothing is sorted");
  (void)check_sorted((struct outline){COMPLEX_VALUES, {{2, 2, 3, 2, 2, 2, 2, 40, 30}, .M = 2000}},
                     AUTOMATIC(1e-3));
  (void)check_sorted((struct outline){SCATTERED, {{500, 500}, .M = 4000}, .L = 4000},
                     (struct settings){1e-3, NFFT_METHOD_GRIDDING, .memory_limit = 2e6});
}

TEST(random_problems_meet_their_tolerance)
{
  static const enum family families[] = {COMPLEX_VALUES, REAL_VALUES, COSINES, SINES, SCATTERED};
  for (int round = 0; round < BY_PRECISION(40, 40, 8); round++) {
    struct outline outline = {RANDOM_CHOICE(families), {.M = 20 + up_to(3000)}, .L = 200};
    const int d = 1 + (int)random_below(3);
    for (int t = 0; t < d; t++)
      outline.shape.N[t] = 4 + up_to(pow(3000, 1.0 / d));
    struct settings settings = GRIDDING(random_logarithmic(10 * FINE_TOLERANCE, 1e-3));
    settings.threads = 1 + (int)random_below(4);
    (void)check_sorted(outline, settings);
  }
}

/* The two plans differ in their threads too. */
TEST(they_only_move_the_values_of_spreading_and_interpolation)
{
  struct task task = task_make((struct outline){COMPLEX_VALUES, {{64, 48}, .M = 20001}});
  const NFFT_INT M = task.length[ADJOINT];
  const struct relative plans[] = {
      relative_make(&task, (struct settings){1e-3, NFFT_METHOD_GRIDDING, .threads = 1}),
      sorted_plan(&task, (struct settings){1e-3, NFFT_METHOD_GRIDDING, .threads = 3})};
  NFFT_INT *order = order_of(plans[0], M), *other = order_of(plans[1], M), n[2];
  EXPECT(memcmp(order, other, M * sizeof *order) == 0, "the orders differ");
  REQUIRE_OK(NFFT(get_grid)(plans[0].plan, n));
  const NFFT_INT points = n[0] * n[1];
  complex_real *grid = allocate(2 * points, sizeof *grid), *f = allocate(2 * M, sizeof *f);
  for (NFFT_INT i = 0; i < M; i++)
    f[i] = task.input[ADJOINT][i], f[M + i] = task.input[ADJOINT][order[i]];
  for (int i = 0; i < 2; i++) {
    REQUIRE_OK(NFFT(spread)(plans[i].plan, 1, f + i * M, grid + i * points));
    REQUIRE_OK(NFFT(interpolate)(plans[i].plan, 1, grid + i * points, f + i * M));
    relative_destroy(plans[i]);
  }
  EXPECT(same_bits(grid, grid + points, points), "the grids differ");
  for (NFFT_INT i = 0; i < M; i++)
    REQUIRE(f[M + i] == f[order[i]], "value %td differs", i);
  task_free(&task), guarded_free(order), guarded_free(other), free(grid), free(f);
}

TEST(what_cannot_be_sorted_is_named)
{
  struct task task = task_make((struct outline){COMPLEX_VALUES, {{8, 8}, .M = 10}});
  struct relative r = relative_begin(&task, GRIDDING(1e-3));
  const nfft_option option = NFFT_OPTION_SORTED_VALUES;
  NFFT_INT order[10];
  EXPECT_REFUSAL(NFFT(get_node_order)(NULL, order), NFFT_ERROR_ARGUMENT, "plan NULL");
  EXPECT_REFUSAL(NFFT(get_node_order)(r.plan, order), NFFT_ERROR_STATE, "no nodes");
  EXPECT_REFUSAL(NFFT(set_option)(r.plan, option, 2), NFFT_ERROR_ARGUMENT, "SORTED 0 1");
  REQUIRE_OK(NFFT(set_nodes)(r.plan, 0, NULL));
  EXPECT_STATUS(NFFT(get_node_order)(r.plan, NULL), NFFT_OK);
  REQUIRE_OK(relative_set_nodes(r, &task));
  EXPECT_REFUSAL(NFFT(get_node_order)(r.plan, NULL), NFFT_ERROR_ARGUMENT, "order NULL");
  EXPECT_REFUSAL(NFFT(set_option)(r.plan, option, 1), NFFT_ERROR_STATE, "SORTED before nodes");
  relative_destroy(r);
  const enum family without[] = {CROSS, FIELD, POLYNOMIALS};
  for (size_t i = 0; i < COUNT(without); i++) {
    task.outline.family = without[i];
    REQUIRE_OK(relative_create(&r, &task, 1e-3));
    EXPECT_REFUSAL(relative_set_option(r, option, 1), NFFT_ERROR_ARGUMENT, "SORTED not apply");
    relative_destroy(r);
  }
  task_free(&task);

  plan_type classic;
  NFFT(init_1d)(&classic, 8, 1);
  EXPECT_REFUSAL(NFFT(set_option)(&classic, option, 1), NFFT_ERROR_STATE, "SORTED init");
  NFFT(finalize)(&classic);
}
