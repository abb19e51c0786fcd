/* Every small size, few nodes, and odd shapes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/random.h"
#include "support/trial.h"

static void check_every_method(struct shape shape)
{
  struct problem problem = problem_make(shape);
  check_problem(&problem, GRIDDING(1e-2));
  check_problem(&problem, GRIDDING(FINE_TOLERANCE));
  check_problem(&problem, DIRECT(tolerance_limit(problem.d)));
  check_problem(&problem, AUTOMATIC(1e-4));
  problem_free(&problem);
}

TEST(one_dimension_to_130)
{
  for (NFFT_INT N = 1; N <= 130; N++)
    check_every_method((struct shape){{N}, .M = 37});
}

TEST(two_dimensions_to_20)
{
  for (NFFT_INT rows = 1; rows <= 20; rows++)
    for (NFFT_INT columns = 1; columns <= 20; columns++)
      check_every_method((struct shape){{rows, columns}, .M = 19});
}

TEST(each_of_three_axes_to_20)
{
  for (int t = 0; t < 3; t++)
    for (NFFT_INT N = 1; N <= 20; N++) {
      struct shape shape = {{1 + random_below(9), 1 + random_below(9), 1 + random_below(9)},
                            .M = 23};
      shape.N[t] = N;
      check_every_method(shape);
    }
}

TEST(each_of_four_axes_to_20)
{
  for (NFFT_INT N = 1; N <= 20; N++)
    for (int t = 0; t < 4; t++) {
      struct shape shape = {{2, 3, 4, 3}, .M = 17};
      shape.N[t] = N;
      check_shape(shape, GRIDDING(1e-3));
    }
}

TEST(every_count_of_nodes_to_70)
{
  for (NFFT_INT M = 0; M <= 70; M++) {
    check_every_method((struct shape){{30}, .M = M});
    check_every_method((struct shape){{9, 12}, .M = M});
    if (M <= 2 || M % 16 <= 1)
      check_every_method((struct shape){{6, 5, 8}, .M = M});
  }
}

/* A lone output can be unlucky, so it takes many to see that the planner allows for that. */
TEST(one_output_many_times)
{
  const double tolerances[] = {1e-1, 3e-2, 1e-2, 1e-3, 1e-4, FINE_TOLERANCE};
  for (int i = 0; i < 200; i++) {
    const NFFT_INT size = 1 + random_below(40);
    check_shape((struct shape){{size}, .M = 1}, GRIDDING(RANDOM_CHOICE(tolerances)));
    check_shape((struct shape){{1}, .M = size}, GRIDDING(RANDOM_CHOICE(tolerances)));
  }
}

TEST(very_unequal_axes)
{
  static const struct shape shapes[] = {
      {{1, 256}, .M = 200},      {{256, 1}, .M = 200},     {{2, 3000}, .M = 200},
      {{3000, 2}, .M = 200},     {{3, 20011}, .M = 100},   {{20011, 3}, .M = 100},
      {{1, 1, 300}, .M = 200},   {{1, 300, 1}, .M = 200},  {{300, 1, 1}, .M = 200},
      {{40, 1, 50}, .M = 200},   {{2, 3, 700}, .M = 100},  {{3, 700, 2}, .M = 100},
      {{700, 2, 3}, .M = 100},   {{60, 70, 2}, .M = 100},  {{2, 60, 70}, .M = 100},
      {{2, 40, 1, 3}, .M = 100}, {{40, 2, 2, 2}, .M = 40},
  };
  check_gridding(shapes, COUNT(shapes));
}

TEST(axes_of_length_one_in_many_dimensions)
{
  const int dimensions[] = {5, 9, 12, MAX_DIMENSION};
  for (size_t i = 0; i < COUNT(dimensions); i++)
    for (int long_axes = 0; long_axes <= 3; long_axes++) {
      struct shape shape = {.M = 60};
      for (int t = 0; t < dimensions[i]; t++)
        shape.N[t] = 1;
      for (int axis = 0; axis < long_axes; axis++)
        shape.N[random_below(dimensions[i])] = 6 + random_below(8);
      check_every_method(shape);
    }
}

TEST(many_true_dimensions)
{
  static const struct shape shapes[] = {
      {{4, 3, 4, 5, 3, 4}, .M = 30},
      {{2, 3, 2, 2, 3, 2, 2, 2, 3}, .M = 30},
      {{2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2}, .M = 30},
  };
  for (size_t i = 0; i < COUNT(shapes); i++)
    check_shape(shapes[i], AUTOMATIC(FINE_TOLERANCE));
  check_shape(shapes[0], GRIDDING(1e-2));
}
