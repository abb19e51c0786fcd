/* Dense nodes on two and three axes, which visit the grid in pencils and are spread in boxes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/random.h"
#include "support/relatives.h"

#include <math.h>
#include <stdlib.h>

static const double finest = sizeof(real) == sizeof(float) ? 1e-4 : 1e-12;

/* Two threads have a ring each, and more share one. */
static void check_threads(struct relative alone, struct task *task, struct settings settings)
{
  complex_real *expected[DIRECTION_COUNT];
  for (int direction = FORWARD; direction <= ADJOINT; direction++)
    expected[direction] = relative_output(alone, task, direction, 1, task->input[direction]);
  for (settings.threads = 2; settings.threads < 20; settings.threads += 5) {
    const struct relative team = relative_make(task, settings);
    for (int direction = FORWARD; direction <= ADJOINT; direction++) {
      const NFFT_INT length = task->length[direction];
      complex_real *nans = guarded_array(length, sizeof *nans);
      free(relative_output(team, task, direction, 1, nans));
      complex_real *output = relative_output(team, task, direction, 1, task->input[direction]);
      EXPECT(same_bits(output, expected[direction], task->length[!direction]),
             "direction %d: the threads, or a vector of NaN before, change the bits", direction);
      free(output), guarded_free(nans);
    }
    relative_destroy(team);
  }
  free(expected[FORWARD]), free(expected[ADJOINT]);
}

/* The window is taken as it stands, so its own bound decides. */
static void check_width(struct outline outline, int width, bool with_threads)
{
  struct task task = task_make(outline);
  for (nfft_simd simd = NFFT_SIMD_AVX2; simd <= widest_simd(); simd++) {
    const struct settings settings = {0.9,
                                      NFFT_METHOD_GRIDDING,
                                      simd,
                                      .threads = 1,
                                      .width = width,
                                      .oversampling = 2,
                                      .window = NFFT_WINDOW_LOWERED_BESSEL};
    const struct relative r = relative_make(&task, settings);
    check_relative(r, &task, fmax(finest, 100 * exp(-2.2 * width)));
    if (with_threads)
      check_threads(r, &task, settings);
    relative_destroy(r);
  }
  task_free(&task);
}

static void need_wide_vectors(void)
{
  if (widest_simd() == NFFT_SIMD_BASELINE)
    skip_test("pencils need AVX2, and float or double");
}

TEST(of_every_width)
{
  need_wide_vectors();
  for (int width = 2; width <= 19; width++)
    for (int real_values = 0; real_values < 2; real_values++) {
      const enum family family = real_values ? REAL_VALUES : COMPLEX_VALUES;
      check_width((struct outline){family, {{6, 10, 5}, .M = 1500}}, width, false);
      check_width((struct outline){family, {{10, 11}, .M = 3000}}, width, false);
    }
}

/* The library takes boxes from 5e7 taps on. */
static NFFT_INT enough_for_boxes(int d, int width)
{
  return (NFFT_INT)(5.1e7 / pow(width, d));
}

/* More rows than a pencil has, more columns than a block, and windows that wrap. */
TEST(of_every_layout_on_any_threads)
{
  need_wide_vectors();
  for (enum layout layout = UNIFORM; layout <= HALF_WAY; layout++) {
    if (layout == EQUAL || layout == EDGES) /* they round more than this bound allows */
      continue;
    const int width = 9 + (int)random_below(5);
    check_width((struct outline){COMPLEX_VALUES, {{9, 10, 20}, enough_for_boxes(3, width), layout}},
                width, true);
  }
  check_width((struct outline){COMPLEX_VALUES, {{11, 150}, .M = enough_for_boxes(2, 14)}}, 14,
              true);
  check_width((struct outline){COMPLEX_VALUES, {{2, 3, 2}, .M = enough_for_boxes(3, 13)}}, 13,
              true);
}

/* In pairs of planes, and with an odd number of them. */
TEST(on_real_grids_in_boxes)
{
  need_wide_vectors();
  const struct outline outlines[] = {{REAL_VALUES, {{12, 9, 21}, .M = enough_for_boxes(3, 11)}},
                                     {COSINES, {{9, 7, 16}, .M = enough_for_boxes(3, 11)}},
                                     {REAL_VALUES, {{14, 150}, .M = enough_for_boxes(2, 14)}}};
  for (size_t i = 0; i < COUNT(outlines); i++)
    check_width(outlines[i], outlines[i].shape.N[2] ? 11 : 14, true);
  struct task task =
      task_make((struct outline){REAL_VALUES, {{10, 9, 25}, .M = enough_for_boxes(3, 11)}});
  const struct settings odd = {0.1, .threads = 1, .width = 11, .oversampling = 2.1,
                               .window = NFFT_WINDOW_LOWERED_BESSEL};
  const struct relative r = relative_make(&task, odd);
  check_relative(r, &task, fmax(finest, 1e-8));
  check_threads(r, &task, odd);
  relative_destroy(r), task_free(&task);
}

TEST(as_the_planner_chooses_on_any_threads)
{
  need_wide_vectors();
  const struct outline outlines[] = {
      {REAL_VALUES, {{12, 9, 21}, .M = 9000}},
      {REAL_VALUES, {{7, 9, 21}, .M = 9000}},
      {REAL_VALUES, {{14, 40}, .M = 18000}},
      {COSINES, {{9, 7, 16}, .M = 9000}},
      {SINES, {{20, 30}, .M = 18000}},
      {SCATTERED, {{6, 7, 12}, .M = 9000}, .L = 9000},
      {COMPLEX_VALUES, {{12, 9, 14}, 9000, EQUAL}, .input = ONES},
      {COMPLEX_VALUES, {{30, 30}, 270000, CLUSTERED}},
      {COMPLEX_VALUES, {{16, 16, 20}, 450000, CLUSTERED}, .input = ONES},
      {COMPLEX_VALUES, {{40, 30, 20}, 800, RADIAL}}};
  for (size_t i = 0; i < COUNT(outlines); i++) {
    struct task task = task_make(outlines[i]);
    const struct settings settings = {1e-3, NFFT_METHOD_GRIDDING, .threads = 1};
    const struct relative r = relative_make(&task, settings);
    for (int direction = FORWARD; direction <= ADJOINT; direction++) {
      complex_real *output = relative_output(r, &task, direction, 1, task.input[direction]);
      EXPECT_AT_MOST(task_error(&task, direction, output), settings.tolerance);
      free(output);
    }
    check_threads(r, &task, settings);
    relative_destroy(r), task_free(&task);
  }
}
