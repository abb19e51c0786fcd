/* execute_real and execute_adjoint_real.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/random.h"
#include "support/relatives.h"

#include <stdlib.h>

TEST(keep_the_tolerance_in_every_shape)
{
  const struct outline outlines[] = {
      {REAL_VALUES, {{1}, .M = 5}},
      {REAL_VALUES, {{100}, .M = 300}},
      {REAL_VALUES, {{30000}, .M = 300}},
      {REAL_VALUES, {{64, 50}, .M = 2000}},
      {REAL_VALUES, {{33, 17}, .M = 500, .order = NFFT_ORDER_FFT, .sign = 1}},
      {REAL_VALUES, {{32, 1, 18}, .M = 500, .order = NFFT_ORDER_FFT, .period = 7}},
      {REAL_VALUES, {{12, 14, 16}, .M = 500}},
      {REAL_VALUES, {{9, 8, 7}, .M = 500, .layout = CLUSTERED, .order = NFFT_ORDER_FFT}},
      {REAL_VALUES, {{20, 20, 2}, .M = 300, .layout = EDGES}},
      {REAL_VALUES, {{4, 6, 5, 8}, .M = 40}},
      {REAL_VALUES, {{20, 20}, .M = 0}},
  };
  check_outlines(outlines, COUNT(outlines));
}

TEST(every_small_pair_of_sizes)
{
  for (NFFT_INT rows = 1; rows <= 6; rows++)
    for (NFFT_INT columns = 1; columns <= 12; columns++)
      check_outline((struct outline){REAL_VALUES, {{rows, columns}, 40, .order = rows % 2}},
                    GRIDDING(1e-4));
}

/* The lengths 15, 21, 25, 35 and 75 are odd, and at sigma = 1 the frequencies N/2 and -N/2 meet. */
TEST(forced_grids_and_methods)
{
  const struct settings settings[] = {
      {1e-2, .oversampling = 1.25},        {0.9, .oversampling = 1, .width = 4},
      {1e-4, NFFT_METHOD_TAYLOR},          {1e-4, .source = NFFT_SOURCE_FULL},
      {1e-4, .source = NFFT_SOURCE_TABLE}, {1e-4, .window = NFFT_WINDOW_GAUSSIAN}};
  const NFFT_INT sizes[] = {12, 20, 28, 60};
  for (size_t i = 0; i < COUNT(settings); i++)
    for (size_t s = 0; s < COUNT(sizes); s++)
      check_outline_at_best((struct outline){REAL_VALUES, {{8, sizes[s]}, .M = 60}}, settings[i]);
}

/* The two kinds of transform share a work space. */
TEST(alternate_with_complex_ones_and_agree_with_them)
{
  const struct shape shapes[] = {{{200}, .M = 300}, {{40, 30}, .M = 900}, {{10, 12, 14}, .M = 300}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct task task = task_make((struct outline){REAL_VALUES, shapes[i]});
    struct problem problem =
        problem_from(shapes[i], task.x, task.input[FORWARD], task.input[ADJOINT]);
    const struct relative r = relative_make(&task, GRIDDING(1e-3));
    struct outputs both = outputs_of(r.plan, &problem);
    for (int direction = FORWARD; direction <= ADJOINT; direction++) {
      const NFFT_INT length = both.length[direction];
      complex_real *output = relative_output(r, &task, direction, 1, task.input[direction]);
      for (NFFT_INT j = 0; j < length; j++)
        output[j] -=
            direction == FORWARD ? MATH(creal)(both.values[FORWARD][j]) : both.values[ADJOINT][j];
      EXPECT_AT_MOST(l2_norm(output, length) / l2_norm(both.values[direction], length),
                     300 * EPSILON);
      EXPECT_SAME_BITS(r.plan, &problem, &both);
      free(output);
    }
    outputs_free(&both);
    relative_destroy(r);
    problem_free(&problem);
    task_free(&task);
  }
}
