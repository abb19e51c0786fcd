/* Dense nodes in three dimensions, which with AVX-512 visit the grid in groups.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/trial.h"

#include <math.h>

static const double finest = sizeof(real) == sizeof(float) ? 1e-4 : 1e-12;

/* The window is taken as it stands, so its own bound decides. */
static void check_width(struct shape shape, int width)
{
  struct problem problem = problem_make(shape);
  struct settings settings = {0.5,
                              NFFT_METHOD_GRIDDING,
                              .threads = 1,
                              .width = width,
                              .oversampling = 2,
                              .window = NFFT_WINDOW_LOWERED_BESSEL};
  plan_type *plan = plan_make(&problem, settings);
  (void)check_plan(plan, &problem, fmax(finest, 100 * exp(-2.2 * width)));
  struct outputs expected = outputs_of(plan, &problem);
  NFFT(destroy)(plan);
  settings.threads = 3;
  plan = plan_make(&problem, settings);
  EXPECT_SAME_BITS(plan, &problem, &expected);
  NFFT(destroy)(plan);
  outputs_free(&expected);
  problem_free(&problem);
}

/* Rows of 2 to 6 vectors, in one pass and in two. */
TEST(of_every_width)
{
  for (int width = 7; width <= (sizeof(real) > sizeof(double) ? 7 : 19); width++)
    check_width((struct shape){{12, 5, 6}, .M = 700}, width);
}

/* Full groups, and lone nodes among them; more rows than a pencil has; windows that wrap. */
TEST(of_every_layout)
{
  for (enum layout layout = UNIFORM; layout <= HALF_WAY && sizeof(real) <= sizeof(double); layout++)
    for (int width = 10; width <= 13; width += 3)
      check_width((struct shape){{9, 20, 7}, .M = 1500, .layout = layout}, width);
  check_width((struct shape){{2, 3, 2}, .M = 100}, 13);
}
