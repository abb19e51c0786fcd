/* The papers' windows, and their ways to produce a window's values.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"
#include "support/instruction_sets.h"
#include "support/published.h"
#include "support/refusal.h"

#include <math.h>

static const struct shape shapes[] = {
    {{128}, .M = 200}, {{25, 32}, .M = 150}, {{10, 12, 9}, .M = 70}, {{6, 5, 4, 7}, .M = 40}};

#define EACH_WINDOW(window)                                                                        \
  nfft_window window = NFFT_WINDOW_LOWERED_BESSEL;                                                 \
  window <= NFFT_WINDOW_SINC_POWER;                                                                \
  window++
#define EACH_SOURCE(source)                                                                        \
  nfft_window_source source = NFFT_SOURCE_POLYNOMIAL;                                              \
  source <= NFFT_SOURCE_STORED_GAUSSIAN;                                                           \
  source++

static bool suits(nfft_window window, nfft_window_source source)
{
  return window == NFFT_WINDOW_GAUSSIAN || source < NFFT_SOURCE_FAST_GAUSSIAN;
}

/* Rounding grows with the ratio of the window's transform between the band's middle and its
 * edge, which at sigma = 2 is at most that of the sinc power, below 1.5^m. */
TEST(every_entry_is_within_lemma_3_5)
{
  for (EACH_WINDOW(window))
    for (int m = 2; m <= 20; m++) {
      struct problem problem =
          problem_make((struct shape){{32}, .M = 40, .layout = m % 3 ? UNIFORM : ON_GRID});
      plan_type *plan = plan_begin(
          &problem, (struct settings){0.5, .width = 2 * m, .oversampling = 2, .window = window});
      plan_finish(plan, &problem);
      EXPECT(option_of(plan, NFFT_OPTION_WIDTH) == 2 * m, "the width was changed");
      EXPECT_AT_MOST(worst_entry(plan, &problem),
                     window_bound(window, 2, m) + (4 * m + 4 * pow(1.5, m)) * EPSILON);
      NFFT(destroy)(plan);
      problem_free(&problem);
    }
}

/* Each is its own window, not a better one under its name: the bounds are tight for the
 * B-spline and the Gaussian, and the four rank as in the paper. */
TEST(are_the_windows_of_the_paper)
{
  struct problem problem = problem_make((struct shape){{32}, .M = 200});
  double error[NFFT_WINDOW_SINC_POWER + 1];
  for (EACH_WINDOW(window)) {
    plan_type *plan = plan_begin(
        &problem, (struct settings){0.5, .width = 6, .oversampling = 2, .window = window});
    plan_finish(plan, &problem);
    error[window] = worst_entry(plan, &problem);
    NFFT(destroy)(plan);
  }
  /* At v = 1/4 the B-spline's aliases are (4r + 1)^-6, all in phase on a grid point. */
  const double aliases = pow(3, -6) + pow(5, -6) + pow(7, -6) + pow(9, -6) + pow(11, -6);
  EXPECT_AT_MOST(fabs(error[NFFT_WINDOW_B_SPLINE] / aliases - 1), 0.05);
  EXPECT_AT_MOST(window_bound(NFFT_WINDOW_GAUSSIAN, 2, 3) / error[NFFT_WINDOW_GAUSSIAN], 4);
  EXPECT_AT_MOST(10 * error[NFFT_WINDOW_KAISER_BESSEL], error[NFFT_WINDOW_B_SPLINE]);
  problem_free(&problem);
}

/* The manual warns of this. The plan's own bound still holds. */
TEST(the_sinc_windows_bound_fails_at_small_sigma)
{
  struct problem problem = problem_make((struct shape){{64}, .M = 100});
  const struct settings settings = {1e-2, .width = 16, .oversampling = 1.25,
                                    .window = NFFT_WINDOW_SINC_POWER};
  const struct effort effort = check_best_effort(&problem, settings);
  EXPECT_STATUS(effort.status, NFFT_WARNING_ACCURACY);
  EXPECT_AT_MOST(window_bound(NFFT_WINDOW_SINC_POWER, 1.25, 8), effort.error);
  problem_free(&problem);
}

TEST(each_meets_a_tolerance_from_each_source)
{
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    for (EACH_WINDOW(window))
      for (EACH_SOURCE(source)) {
        if (!suits(window, source) || (i >= 2 && window != NFFT_WINDOW_GAUSSIAN))
          continue;
        const double tolerance = i >= 2 ? 1e-2 : source % 2 ? BY_PRECISION(1e-4, 1e-9, 1e-9) : 1e-3;
        plan_type *plan =
            plan_make(&problem, (struct settings){tolerance, .window = window, .source = source});
        EXPECT(option_of(plan, NFFT_OPTION_WINDOW) == window &&
                   option_of(plan, NFFT_OPTION_WINDOW_SOURCE) == source,
               "another scheme ran");
        check_plan(plan, &problem, tolerance);
        NFFT(destroy)(plan);
      }
    problem_free(&problem);
  }
}

TEST(each_source_holds_its_bound_at_every_width_in_every_kernel)
{
  struct problem problem = problem_make((struct shape){{12, 21}, .M = 70, .layout = HALF_WAY});
  for (EACH_SOURCE(source))
    for (int width = 2; width <= 48; width += 1 + width / 6)
      check_best_effort(&problem,
                        (struct settings){1e-3, .simd = 1 + width % widest_simd(), .width = width,
                                          .oversampling = 2, .source = source,
                                          .density = width * width + 1});
  problem_free(&problem);
}

TEST(each_source_gives_the_same_bits_on_any_threads)
{
  static const struct shape large[] = {
      {{40000}, .M = 3000}, {{70, 50}, .M = 5000}, {{20, 16, 18}, .M = 2000, .layout = CLUSTERED}};
  for (size_t i = 0; i < COUNT(large); i++) {
    struct problem problem = problem_make(large[i]);
    for (EACH_SOURCE(source)) {
      struct settings settings = {1e-2, .threads = 1, .oversampling = 2, .source = source};
      struct outputs expected = outputs_with(&problem, settings);
      settings.threads = 3;
      plan_type *plan = plan_make(&problem, settings);
      EXPECT_SAME_BITS(plan, &problem, &expected);
      check_plan(plan, &problem, 1e-2);
      NFFT(destroy)(plan);
      outputs_free(&expected);
    }
    problem_free(&problem);
  }
}

/* Table 3.1 of the thesis. */
/* In the baseline instruction set, whose kernels all have the same scratch space. */
TEST(each_source_stores_what_the_papers_say)
{
  enum {
    M = 5000,
    W = 6,
    DENSITY = 10000
  };
  const double reals[] = {[NFFT_SOURCE_TABLE] = W * DENSITY / 2.0,
                          [NFFT_SOURCE_TENSOR] = 3.0 * W * M,
                          [NFFT_SOURCE_FULL] = 1.0 * W * W * W * M,
                          [NFFT_SOURCE_STORED_GAUSSIAN] = 6.0 * M};
  struct problem problem = problem_make((struct shape){{16, 16, 16}, .M = M});
  double least = 0;
  for (EACH_SOURCE(source)) {
    plan_type *plan = plan_make(
        &problem, (struct settings){0.1, .simd = NFFT_SIMD_BASELINE, .threads = 1, .width = W,
                                    .oversampling = 2, .window = NFFT_WINDOW_GAUSSIAN,
                                    .source = source, .density = DENSITY});
    const double used = option_of(plan, NFFT_OPTION_MEMORY_USED);
    least = least > 0 ? least : used;
    EXPECT_AT_MOST(fabs(used - least - reals[source] * sizeof(real)), 5000);
    NFFT(destroy)(plan);
  }
  problem_free(&problem);
}

TEST(a_tables_error_falls_to_a_quarter_when_it_doubles)
{
  struct problem problem = problem_make((struct shape){{256}, .M = 2000});
  double before = 0;
  for (int density = 3; density < 100; density *= 2) {
    const struct settings settings = {0.1, .width = 13, .oversampling = 2,
                                      .source = NFFT_SOURCE_TABLE, .density = density};
    const double error = check_problem(&problem, settings);
    EXPECT(before == 0 || fabs(before / error - 4) < 0.5, "it fell by %g", before / error);
    before = error;
  }
  problem_free(&problem);
}

TEST(fast_gaussian_gridding_needs_the_gaussian)
{
  struct problem problem = problem_make(shapes[0]);
  plan_type *plan = plan_begin(&problem, (struct settings){1e-3, .window = NFFT_WINDOW_B_SPLINE,
                                                           .source = NFFT_SOURCE_FAST_GAUSSIAN});
  EXPECT_REFUSAL(NFFT(set_nodes)(plan, 200, problem.x), NFFT_ERROR_ARGUMENT, "window Gaussian");
  NFFT(destroy)(plan);
  problem_free(&problem);
}

TEST(on_a_classic_plan_run_with_its_n_and_m)
{
  struct problem problem = problem_make(shapes[0]);
  for (EACH_WINDOW(window)) {
    plan_type p;
    classic_guru(&p, &problem, 2.5, 3, PRE_LIN_PSI);
    set_options(&p, (struct settings){.window = window, .source = NFFT_SOURCE_TABLE});
    EXPECT_AT_MOST(classic_error(&p, &problem, false), window_bound(window, 2.5, 3));
    EXPECT(option_of(&p, NFFT_OPTION_WIDTH) == 8 &&
               option_of(&p, NFFT_OPTION_OVERSAMPLING) == 2.5 &&
               option_of(&p, NFFT_OPTION_TABLE_DENSITY) == 512 &&
               option_of(&p, NFFT_OPTION_WINDOW) == window,
           "another scheme ran");
    NFFT(finalize)(&p);
  }
  problem_free(&problem);
}
