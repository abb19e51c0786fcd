/* The error is within the tolerance, from 1e-1 to the precision's limit, and not far within it.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/refusal.h"

#include <math.h>

/* Ordinary problems, for d = 1 to 5. */
static const struct shape shapes[] = {
    {{500}, .M = 700},
    {{40, 33}, .M = 600},
    {{18, 21, 24}, .M = 300},
    {{8, 7, 10, 9}, .M = BY_PRECISION(150, 100, 40)},
    {{5, 6, 4, 7, 6}, .M = BY_PRECISION(100, 40, 20)},
};

/* Half decades reach every width. Wide windows are dear in many dimensions, so fewer are tried. */
static void check_ladder(struct problem *problem, struct settings settings)
{
  const double limit = tolerance_limit(problem->d);
  const double decades =
      problem->d <= 3 ? 0.5 : BY_PRECISION(1, problem->d - 2, 2 * problem->d - 4);
  const int steps = (int)ceil(log10(0.1 / limit) / decades - 0.01);
  for (int step = 0; step <= steps; step++) {
    settings.tolerance = fmax(limit, 0.1 * pow(10, -decades * step));
    check_problem(problem, settings);
  }
}

static void check_ladders(nfft_method method, nfft_simd simd)
{
  if (simd > widest_simd())
    skip_test("this CPU, build or precision lacks the instruction set");
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    check_ladder(&problem, (struct settings){.method = method, .simd = simd});
    check_problem(&problem,
                  (struct settings){tolerance_limit(problem.d), NFFT_METHOD_DIRECT, .simd = simd});
    problem_free(&problem);
  }
}

TEST(is_met_by_default)
{
  check_ladders(NFFT_METHOD_AUTO, NFFT_SIMD_AUTO);
}

TEST(is_met_by_baseline_kernels)
{
  check_ladders(NFFT_METHOD_GRIDDING, NFFT_SIMD_BASELINE);
}

#ifndef NFFT_PRECISION_LONG_DOUBLE
TEST(is_met_by_avx2_kernels)
{
  check_ladders(NFFT_METHOD_GRIDDING, NFFT_SIMD_AVX2);
}

TEST(is_met_by_avx512_kernels)
{
  check_ladders(NFFT_METHOD_GRIDDING, NFFT_SIMD_AVX512);
}
#endif

/* Few nodes call for little oversampling, where rounding is amplified most. */
TEST(is_met_with_sparse_and_with_dense_nodes)
{
  static const struct shape cases[] = {
      {{6000}, .M = 100},  {{100, 90}, .M = 100}, {{28, 30, 32}, .M = 60},
      {{100}, .M = 10000}, {{16, 20}, .M = 6000}, {{8, 9, 10}, .M = BY_PRECISION(4000, 4000, 600)},
  };
  for (size_t i = 0; i < COUNT(cases); i++) {
    struct problem problem = problem_make(cases[i]);
    check_ladder(&problem, (struct settings){.method = NFFT_METHOD_GRIDDING});
    problem_free(&problem);
  }
}

TEST(may_be_close_to_one)
{
  for (size_t i = 0; i < 3; i++) {
    check_shape(shapes[i], GRIDDING(0.5));
    check_shape(shapes[i], GRIDDING(nextafter(1, 0)));
  }
}

/* Digits that nobody asked for cost time. */
TEST(is_not_met_a_hundred_times_over)
{
  for (size_t i = 0; i < 3; i++) {
    struct problem problem = problem_make(shapes[i]);
    for (int digits = 1; digits <= BY_PRECISION(5, 13, 16); digits++) {
      const double tolerance = pow(10, -digits);
      EXPECT_AT_MOST(tolerance / check_problem(&problem, GRIDDING(tolerance)), 100);
    }
    problem_free(&problem);
  }
}

TEST(out_of_reach_gives_a_warning_and_a_small_error)
{
  const double tolerances[] = {EPSILON / 10, 1e-30, DBL_TRUE_MIN};
  for (size_t i = 0; i < 3; i++) {
    struct problem problem = problem_make(shapes[i]);
    for (size_t j = 0; j < COUNT(tolerances); j++)
      for (int method = NFFT_METHOD_AUTO; method <= NFFT_METHOD_DIRECT; method++) {
        replace_last_error();
        const struct effort effort =
            check_best_effort(&problem, (struct settings){tolerances[j], .method = method});
        EXPECT_STATUS(effort.status, NFFT_WARNING_ACCURACY);
        EXPECT_MESSAGE("tolerance");
        EXPECT_AT_MOST(effort.error, tolerance_limit(problem.d));
      }
    problem_free(&problem);
  }
}

TEST(between_the_limit_and_rounding_is_met_or_warned_of)
{
  for (size_t i = 0; i < 3; i++) {
    struct problem problem = problem_make(shapes[i]);
    const double limit = tolerance_limit(problem.d);
    for (int halvings = 1; ldexp(limit, -halvings) > EPSILON / 2; halvings++)
      EXPECT_AT_MOST(check_best_effort(&problem, GRIDDING(ldexp(limit, -halvings))).error, limit);
    problem_free(&problem);
  }
}

TEST(is_met_for_huge_and_tiny_values)
{
  const double scales[] = {1e13, 1e-13, BY_PRECISION(1e28, 1e290, 1e300),
                           BY_PRECISION(1e-24, 1e-270, 1e-300)};
  for (size_t i = 0; i < 3; i++)
    for (size_t j = 0; j < COUNT(scales); j++) {
      struct shape shape = shapes[i];
      shape.scale = scales[j];
      check_shape(shape, GRIDDING(tolerance_limit((int)i + 1)));
    }
}
