/* The planner's choices, and the options that show and steer them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/trial.h"

#include <math.h>

#define EXPECT_OPTION(plan, option, wanted)                                                        \
  EXPECT(option_of(plan, option) == (wanted), "option %d is %g, not %g", option,                   \
         option_of(plan, option), (double)(wanted))

static double choice_for(struct shape shape, struct settings settings, nfft_option option)
{
  struct problem problem = problem_make(shape);
  plan_type *plan = plan_make(&problem, settings);
  const double choice = option_of(plan, option);
  NFFT(destroy)(plan);
  problem_free(&problem);
  return choice;
}

static void check_method(const struct shape *shapes, size_t count, nfft_method wanted)
{
  for (size_t i = 0; i < count; i++)
    EXPECT(choice_for(shapes[i], AUTOMATIC(1e-5), NFFT_OPTION_METHOD) == wanted,
           "the dearer method was chosen");
}

TEST(takes_direct_sums_when_they_are_cheaper)
{
  static const struct shape shapes[] = {
      {{100000}, .M = 1},           {{300, 300}, .M = 2},    {{40, 40, 40}, .M = 2},
      {{3, 3, 3, 3, 3}, .M = 1000}, {{2, 2, 2}, .M = 10000},
  };
  /* float is summed in double, so with the narrowest vectors the last is a tie. */
  const bool tie = sizeof(real) < sizeof(double) && widest_simd() == NFFT_SIMD_BASELINE;
  check_method(shapes, COUNT(shapes) - tie, NFFT_METHOD_DIRECT);
}

TEST(takes_gridding_when_it_is_cheaper)
{
  static const struct shape shapes[] = {
      {{1000}, .M = 1000},      {{100000}, .M = 2000},      {{64, 64}, .M = 4000},
      {{1, 500, 1}, .M = 4000}, {{32, 32, 32}, .M = 10000}, {{20, 20, 20, 20}, .M = 20000},
  };
  check_method(shapes, COUNT(shapes), NFFT_METHOD_GRIDDING);
}

TEST(trades_oversampling_for_width_by_the_number_of_nodes)
{
  const struct shape sparse = {{256, 256}, .M = 100};
  const struct shape dense = {{256, 256}, .M = 1000000};
  const struct settings settings = GRIDDING(BY_PRECISION(1e-3, 1e-6, 1e-6));
  EXPECT(choice_for(sparse, settings, NFFT_OPTION_OVERSAMPLING) <
             choice_for(dense, settings, NFFT_OPTION_OVERSAMPLING),
         "dense nodes get no finer grid");
  EXPECT(choice_for(sparse, settings, NFFT_OPTION_WIDTH) >
             choice_for(dense, settings, NFFT_OPTION_WIDTH),
         "dense nodes get no narrower window");
}

TEST(options_have_their_defaults)
{
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, 1, (NFFT_INT[]){16}, 1e-3));
  EXPECT_OPTION(plan, NFFT_OPTION_SIGN, -1);
  EXPECT_OPTION(plan, NFFT_OPTION_PERIOD, 1);
  const nfft_option zeros[] = {
      NFFT_OPTION_ORDER,        NFFT_OPTION_WINDOW, NFFT_OPTION_WINDOW_SOURCE,
      NFFT_OPTION_OVERSAMPLING, NFFT_OPTION_WIDTH,  NFFT_OPTION_METHOD,
      NFFT_OPTION_MEMORY_LIMIT, NFFT_OPTION_EFFORT, NFFT_OPTION_SIMD};
  for (size_t i = 0; i < COUNT(zeros); i++)
    EXPECT_OPTION(plan, zeros[i], 0);
  NFFT(destroy)(plan);
}

TEST(options_read_back_as_set)
{
  static const struct {
    nfft_option option;
    double value;
  } options[] = {
      {NFFT_OPTION_THREADS, 3},
      {NFFT_OPTION_SIGN, 1},
      {NFFT_OPTION_ORDER, NFFT_ORDER_FFT},
      {NFFT_OPTION_PERIOD, 0.1},
      {NFFT_OPTION_WINDOW, NFFT_WINDOW_KAISER_BESSEL},
      {NFFT_OPTION_WINDOW_SOURCE, NFFT_SOURCE_POLYNOMIAL},
      {NFFT_OPTION_OVERSAMPLING, 2},
      {NFFT_OPTION_WIDTH, 9},
      {NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING},
      {NFFT_OPTION_MEMORY_LIMIT, 1e10},
      {NFFT_OPTION_EFFORT, NFFT_EFFORT_ESTIMATE},
      {NFFT_OPTION_SIMD, NFFT_SIMD_BASELINE},
  };
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, 2, (NFFT_INT[]){64, 32}, 1e-3));
  for (size_t i = 0; i < COUNT(options); i++) {
    REQUIRE_OK(NFFT(set_option)(plan, options[i].option, options[i].value));
    EXPECT_OPTION(plan, options[i].option, options[i].value);
  }
  REQUIRE_OK(NFFT(set_nodes)(plan, 1, (real[2]){0}));
  for (size_t i = 0; i < COUNT(options); i++)
    EXPECT_OPTION(plan, options[i].option, options[i].value);
  NFFT(destroy)(plan);
}

TEST(choices_read_back_and_give_the_same_plan)
{
  /* With more axes, each has its own choices. */
  struct problem problem = problem_make((struct shape){{4000}, .M = 4000});
  plan_type *plan = plan_make(&problem, AUTOMATIC(1e-4));
  EXPECT_OPTION(plan, NFFT_OPTION_WINDOW, NFFT_WINDOW_LOWERED_BESSEL);
  EXPECT_OPTION(plan, NFFT_OPTION_WINDOW_SOURCE, NFFT_SOURCE_POLYNOMIAL);
  EXPECT_OPTION(plan, NFFT_OPTION_THREADS, NFFT(get_num_threads)());
  EXPECT_AT_MOST(option_of(plan, NFFT_OPTION_ERROR_BOUND), 1e-4);
  const struct settings same = {1e-4, .width = (int)option_of(plan, NFFT_OPTION_WIDTH),
                                .oversampling = option_of(plan, NFFT_OPTION_OVERSAMPLING)};
  EXPECT(same.width >= 2 && same.oversampling > 1, "no window was chosen");
  struct outputs forced = outputs_with(&problem, same);
  EXPECT_SAME_BITS(plan, &problem, &forced);
  outputs_free(&forced);
  NFFT(destroy)(plan);

  plan = plan_make(&problem, DIRECT(1e-4));
  EXPECT_OPTION(plan, NFFT_OPTION_WIDTH, 0);
  EXPECT_OPTION(plan, NFFT_OPTION_OVERSAMPLING, 0);
  NFFT(destroy)(plan);
  problem_free(&problem);
}

TEST(rounds_the_grid_up_a_little)
{
  for (NFFT_INT N = 101; N < 100000; N = 3 * N + 2) {
    const double sigma =
        choice_for((struct shape){{N}, .M = 10}, (struct settings){1e-3, .oversampling = 1.7},
                   NFFT_OPTION_OVERSAMPLING);
    EXPECT(sigma >= 1.7 && sigma <= 1.7 * 1.25, "sigma is %g", sigma);
    EXPECT_AT_MOST(fabs(remainder(sigma * (double)N, 1)), 1e-6);
  }
}

TEST(takes_gridding_when_a_window_is_asked_for)
{
  const nfft_option options[] = {NFFT_OPTION_OVERSAMPLING, NFFT_OPTION_WIDTH, NFFT_OPTION_WINDOW};
  const double values[] = {2, 8, NFFT_WINDOW_KAISER_BESSEL};
  struct problem problem = problem_make((struct shape){{100, 100}, .M = 1});
  for (size_t i = 0; i < COUNT(options); i++)
    for (int undone = 0; undone <= 1; undone++) {
      plan_type *plan = plan_begin(&problem, AUTOMATIC(1e-3));
      REQUIRE_OK(NFFT(set_option)(plan, options[i], values[i]));
      if (undone)
        REQUIRE_OK(NFFT(set_option)(plan, options[i], 0));
      plan_finish(plan, &problem);
      EXPECT_OPTION(plan, NFFT_OPTION_METHOD, undone ? NFFT_METHOD_DIRECT : NFFT_METHOD_GRIDDING);
      NFFT(destroy)(plan);
    }
  problem_free(&problem);
}

TEST(measured_plans_are_as_accurate)
{
  static const struct shape shapes[] = {{{64}, .M = 100}, {{16, 32}, .M = 100}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    plan_type *plan = plan_begin(&problem, GRIDDING(FINE_TOLERANCE));
    REQUIRE_OK(NFFT(set_option)(plan, NFFT_OPTION_EFFORT, NFFT_EFFORT_MEASURE));
    EXPECT_STATUS(plan_finish(plan, &problem), NFFT_OK);
    EXPECT_OPTION(plan, NFFT_OPTION_EFFORT, NFFT_EFFORT_MEASURE);
    check_plan(plan, &problem, FINE_TOLERANCE);
    NFFT(destroy)(plan);
    problem_free(&problem);
  }
  /* What FFTW has measured would change the bits in later tests. */
  FFTW(forget_wisdom)();
}
