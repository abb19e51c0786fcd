/* Widths and oversampling factors that the caller forces.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/published.h"

#include <math.h>

static const struct shape shapes[] = {
    {{100}, .M = 200}, {{25, 32}, .M = 100}, {{12, 10, 15}, .M = 40}};

/* The Kaiser-Bessel window's error bound for m = width / 2, on d axes. */
static double kaiser_bessel_bound(int d, int width, double sigma)
{
  return d * window_bound(NFFT_WINDOW_KAISER_BESSEL, sigma, width / 2.0);
}

/* A window that is wider than the precision needs must not cost digits. */
TEST(every_width_with_every_kernel)
{
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    for (int width = 2; width <= 48; width++)
      for (nfft_simd simd = NFFT_SIMD_BASELINE; simd <= widest_simd(); simd++) {
        const struct settings settings = {1e-4, .simd = simd, .width = width, .oversampling = 2};
        EXPECT_AT_MOST(check_best_effort(&problem, settings).error,
                       kaiser_bessel_bound(problem.d, width, 2) + 10 * tolerance_limit(problem.d));
      }
    problem_free(&problem);
  }
}

TEST(windows_wider_than_the_grid)
{
  for (NFFT_INT N = 1; N <= 20; N++) {
    struct problem line = problem_make((struct shape){{N}, .M = 30});
    struct problem plane = problem_make((struct shape){{N, 21 - N}, .M = 30});
    for (int m = 1; m <= 20; m++) {
      const struct settings settings = {1e-4, .width = 2 * m, .oversampling = 2};
      const double bound = kaiser_bessel_bound(2, 2 * m, 2) + 10 * tolerance_limit(2);
      EXPECT_AT_MOST(check_best_effort(&line, settings).error, bound);
      EXPECT_AT_MOST(check_best_effort(&plane, settings).error, bound);
    }
    problem_free(&line);
    problem_free(&plane);
  }
}

/* An unscaled window overflows a float here. */
TEST(wide_windows_in_three_dimensions_with_large_values)
{
  struct problem problem = problem_make((struct shape){{20, 24, 16}, .M = 40, .scale = 1e13});
  for (int m = 8; m <= 20; m += 4)
    check_problem(&problem, (struct settings){1e-4, .width = 2 * m});
  problem_free(&problem);
}

TEST(the_planner_fits_the_width_to_the_oversampling)
{
  const double factors[] = {1.25, 1.5, 1.7, 2, 2.5, 3, 4.1, 16};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    for (size_t j = 0; j < COUNT(factors) - (problem.d == 3); j++) {
      check_problem(&problem, (struct settings){1e-2, .oversampling = factors[j]});
      check_problem(&problem,
                    (struct settings){BY_PRECISION(1e-3, 1e-8, 1e-10), .oversampling = factors[j]});
      check_best_effort(&problem,
                        (struct settings){tolerance_limit(problem.d), .oversampling = factors[j]});
    }
    problem_free(&problem);
  }
}

/* With n = N the highest frequency cannot be told from its alias, but the low ones can. */
TEST(no_oversampling_gives_a_warning_and_a_rough_result)
{
  static const struct shape fast_sizes[] = {
      {{256}, .M = 300}, {{120}, .M = 300}, {{64, 60}, .M = 300}, {{32, 32, 32}, .M = 100}};
  const int widths[] = {0, 4, 12};
  for (size_t i = 0; i < COUNT(fast_sizes); i++) {
    struct problem problem = problem_make(fast_sizes[i]);
    for (size_t j = 0; j < COUNT(widths); j++) {
      const struct effort effort = check_best_effort(
          &problem, (struct settings){1e-5, .width = widths[j], .oversampling = 1});
      EXPECT_STATUS(effort.status, NFFT_WARNING_ACCURACY);
      if (widths[j] == 0)
        EXPECT_AT_MOST(effort.error, 0.5);
    }
    problem_free(&problem);
  }
}

TEST(the_bound_holds_with_little_oversampling)
{
  const double factors[] = {1, 1.01, 1.1, 1.25};
  const int widths[] = {2, 3, 7, 16, 33, 48};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    for (size_t j = 0; j < COUNT(factors); j++)
      for (size_t l = 0; l < COUNT(widths); l++)
        check_best_effort(&problem,
                          (struct settings){1e-3, .width = widths[l], .oversampling = factors[j]});
    problem_free(&problem);
  }
}

TEST(a_narrow_window_gives_a_warning)
{
  struct problem problem = problem_make(shapes[1]);
  EXPECT_STATUS(check_best_effort(&problem, (struct settings){1e-5, .width = 2}).status,
                NFFT_WARNING_ACCURACY);
  problem_free(&problem);
}
