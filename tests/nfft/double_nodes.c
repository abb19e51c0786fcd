/* Nodes of the type double in any precision, against the sums at just those nodes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/promises.h"
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <stdlib.h>

/* Fills the digits that a float lacks. */
static double *refined(const real *x, NFFT_INT count)
{
  double *fine = allocate(count, sizeof *fine);
  for (NFFT_INT i = 0; i < count; i++)
    fine[i] = (double)(x[i] * (1 + FLT_EPSILON * random_centered()));
  return fine;
}

/* Harmonics are summed at `real` angles. So in float their last gets many whole turns, after which
 * it would have few digits left. */
static struct task double_task(struct outline outline)
{
  struct task task = task_make(outline);
  const NFFT_INT count = task.d * task.length[ADJOINT];
  task.double_x = refined(task.x, count);
  task.double_v = task.v ? refined(task.v, task.d * task.length[FORWARD]) : NULL;
  for (NFFT_INT i = 0; i < count && outline.family >= SPHERE; i++) {
    task.double_x[i] = (double)task.x[i], task.x[i] = (real)task.double_x[i];
    task.double_x[i] += i % task.d == task.d - 1 ? BY_PRECISION(2000 * M_PI, 0, 0) : 0;
  }
  return task;
}

static void check_doubles(struct outline outline, struct settings settings)
{
  struct task task = double_task(outline);
  check_task(&task, settings);
  task_free(&task);
}

TEST(every_method_keeps_the_phases_of_a_long_axis)
{
  const NFFT_INT N = BY_PRECISION(1000000, 10000, 1000);
  struct task task = double_task((struct outline){COMPLEX_VALUES, {{N}, .M = 40}});
  task_sample(&task, FORWARD, 4);
  for (nfft_method method = NFFT_METHOD_AUTO; method <= NFFT_METHOD_IN_PLACE; method++)
    check_task(&task, (struct settings){FINE_TOLERANCE, method});
  task_free(&task);
}

TEST(every_transform_takes_them)
{
  const NFFT_INT N = BY_PRECISION(20000, 2000, 300);
  const struct outline outlines[] = {
      {COMPLEX_VALUES, {{N, 3}, .M = 300, .sign = 1, .period = 2 * M_PI}},
      {COMPLEX_VALUES, {{2, 3, N / 4}, .M = 300}, .x_centre = 1000},
      {REAL_VALUES, {{4, N}, .M = 200}},
      {COSINES, {{2000, 3}, .M = 200}},
      {SINES, {{3, N}, .M = 200}},
      {SCATTERED, {{N}, .M = 200}, .L = 300, .v_centre = 3e4, .x_centre = 7},
      {SCATTERED, {{40, 30}, .M = 300}, .L = 200, .v_centre = -500, .x_centre = 100},
      {CROSS, {{1, 1}, .M = 100}, .J = 6, .x_centre = 50},
      {FIELD, {{N, 2}, .M = 100}, .cycles = 3},
      {SPHERE, {{1, 1}, .M = 100}, .J = 12},
      {ROTATIONS, {{1, 1, 1}, .M = 50}, .J = 4}};
  for (size_t i = 0; i < COUNT(outlines); i++) {
    struct task task = double_task(outlines[i]);
    if (outlines[i].family == COSINES) /* most of its error lies in a few outputs */
      task_sample(&task, ADJOINT, task.length[FORWARD]);
    check_task(&task, GRIDDING(FINE_TOLERANCE));
    check_task(&task, DIRECT(FINE_TOLERANCE));
    task_free(&task);
  }
}

TEST(gradients_take_them)
{
  struct task task = double_task(
      (struct outline){COMPLEX_VALUES, {{3, 500}, .M = 100}, .x_centre = 40, .slope = 2});
  const struct relative r = relative_make(&task, GRIDDING(10 * FINE_TOLERANCE));
  complex_real *slopes = relative_output(r, &task, FORWARD, 1, task.input[FORWARD]);
  EXPECT_AT_MOST(task_error(&task, FORWARD, slopes), 10 * FINE_TOLERANCE);
  relative_destroy(r), task_free(&task), free(slopes);
}

/* Many axes go in blocks, and a grid that is too large for the memory is cut. */
TEST(methods_in_pieces_take_them)
{
  const double tolerance = 10 * FINE_TOLERANCE;
  check_doubles((struct outline){COMPLEX_VALUES, {{2, 2, 3, 2, 2, 2, 2, 2, 500}, .M = 2000}},
                AUTOMATIC(tolerance));
  check_doubles((struct outline){COMPLEX_VALUES, {{300, 40}, .M = 30000}, .x_centre = 9},
                (struct settings){tolerance, NFFT_METHOD_IN_PLACE});
  struct task task =
      double_task((struct outline){SCATTERED, {{200, 200}, .M = 4000}, .L = 4000, .x_centre = 300});
  const struct relative whole = relative_make(&task, (struct settings){1e-3, .threads = 1});
  const double limit = 0.6 * relative_option(whole, NFFT_OPTION_MEMORY_USED);
  check_task(&task, (struct settings){1e-3, NFFT_METHOD_GRIDDING, .memory_limit = limit});
  relative_destroy(whole), task_free(&task);
}

static void problems(void)
{
  static const enum family families[] = {COMPLEX_VALUES, REAL_VALUES, COSINES, SINES, SCATTERED};
  struct outline outline = {RANDOM_CHOICE(families), {.M = up_to(600)}, .L = up_to(300)};
  const int d = 1 + (int)random_below(3);
  for (int t = 0; t < d; t++)
    outline.shape.N[t] = 1 + up_to(pow(4000, 1.0 / d));
  outline.x_centre = random_one_in(2) ? 0 : random_logarithmic(0.1, 1e4);
  if (outline.family != SCATTERED && random_one_in(2))
    outline.shape.period = random_logarithmic(0.1, 10);
  const double tolerance = random_logarithmic(10 * FINE_TOLERANCE, 1e-3);
  check_doubles(outline, random_one_in(2) ? GRIDDING(tolerance) : AUTOMATIC(tolerance));
}

TEST(random_problems_meet_their_tolerance)
{
  for (int round = 0; round < BY_PRECISION(60, 10, 10); round++)
    problems();
}

TEST(bad_ones_are_named_and_leave_the_plan)
{
  struct task task = double_task((struct outline){COMPLEX_VALUES, {{50, 60}, .M = 200}});
  const struct relative r = relative_make(&task, GRIDDING(FINE_TOLERANCE));
  const double x[] = {0, 1e300, 0.5, NAN, -INFINITY, 0};
  EXPECT_REFUSAL(NFFT(set_nodes_double)(NULL, 1, x), NFFT_ERROR_ARGUMENT, "plan NULL");
  EXPECT_REFUSAL(NFFT(set_nodes_double)(r.plan, 1, NULL), NFFT_ERROR_ARGUMENT, "x NULL");
  EXPECT_REFUSAL(NFFT(set_nodes_double)(r.plan, -1, x), NFFT_ERROR_ARGUMENT, "M negative");
  EXPECT_REFUSAL(NFFT(set_nodes_double)(r.plan, 3, x), NFFT_ERROR_ARGUMENT, "x 3 NaN");
  EXPECT_REFUSAL(NFFT(set_nodes_double)(r.plan, 1, x + 4), NFFT_ERROR_ARGUMENT, "x 0 infinite");
  check_relative(r, &task, FINE_TOLERANCE);
  task.double_x[0] = 1e300, task.double_x[1] = -1e-300; /* neither is a float */
  task_sample(&task, FORWARD, 200), task_sample(&task, ADJOINT, 100);
  REQUIRE_OK(relative_set_nodes(r, &task));
  check_relative(r, &task, FINE_TOLERANCE);
  relative_destroy(r), task_free(&task);

  NNFFT(plan) *scattered = NULL;
  REQUIRE_OK(NNFFT(create)(&scattered, 1, 1e-3));
  EXPECT_REFUSAL(NNFFT(set_nodes_double)(scattered, 4, x, 1, x), NFFT_ERROR_ARGUMENT, "v 3 NaN");
  NNFFT(destroy)(scattered);

  plan_type classic;
  NFFT(init_1d)(&classic, 8, 1);
  if (sizeof(real) == sizeof(double))
    EXPECT_STATUS(NFFT(set_nodes_double)(&classic, 1, x), NFFT_OK);
  else
    EXPECT_REFUSAL(NFFT(set_nodes_double)(&classic, 1, x), NFFT_ERROR_STATE, "init double");
  NFFT(finalize)(&classic);
}

TEST(a_plan_in_place_sees_that_they_have_changed)
{
  struct task task = double_task((struct outline){COMPLEX_VALUES, {{64}, .M = 10}});
  const struct relative r = relative_make(&task, (struct settings){1e-3, NFFT_METHOD_IN_PLACE});
  complex_real f[10];
  task.double_x[9] = NAN;
  EXPECT_REFUSAL(NFFT(execute)(r.plan, 1, task.input[FORWARD], f), NFFT_ERROR_STATE, "x changed");
  relative_destroy(r), task_free(&task);
}
