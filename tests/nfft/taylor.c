/* The Taylor expansions of Kunis, Nonequispaced fast Fourier transforms without oversampling.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"
#include "support/published.h"
#include "support/refusal.h"

#include <math.h>

static const nfft_method methods[] = {NFFT_METHOD_TAYLOR, NFFT_METHOD_TWO_POINT_TAYLOR};

/* Theorems 2.1 and 2.2, for a single exponential, whose maximum is 1. */
static double remainder_bound(int d, double sigma, int order)
{
  return pow(d * M_PI / (2 * sigma), order) / tgamma(order + 1);
}

/* The terms reach exp(d pi / (2 sigma)), and their rounding with them. */
static void check_theorem(struct shape shape, nfft_method method, double sigma, int most)
{
  struct problem problem = problem_make(shape);
  const double rounding = 8 * exp(problem.d * M_PI / (2 * sigma)) * EPSILON;
  for (int m = 1; m <= most; m += 1 + m / 4) {
    plan_type *plan =
        plan_begin(&problem, (struct settings){0.5, method, .oversampling = sigma, .terms = m});
    plan_finish(plan, &problem);
    EXPECT(option_of(plan, NFFT_OPTION_OVERSAMPLING) == sigma &&
               option_of(plan, NFFT_OPTION_TAYLOR_TERMS) == m,
           "another expansion ran");
    const double error = worst_entry(plan, &problem);
    const double bound =
        remainder_bound(problem.d, sigma, method == NFFT_METHOD_TAYLOR ? m : 2 * m);
    EXPECT_AT_MOST(error, bound + rounding);
    /* Some node lies where the remainder is largest, so the bound is all but met, once a
     * mode turns little within a cell. */
    if (shape.layout == HALF_WAY && sigma >= 0.5 && bound < 0.1 && bound > 10 * rounding)
      EXPECT_AT_MOST(bound / error, 2);
    NFFT(destroy)(plan);
  }
  problem_free(&problem);
}

TEST(one_dimension_obeys_theorem_2_1)
{
  const double factors[] = {0.25, 0.5, 1, 1.5, 4};
  for (size_t i = 0; i < COUNT(methods); i++)
    for (size_t j = 0; j < COUNT(factors); j++) {
      check_theorem((struct shape){{16}, .M = 20}, methods[i], factors[j], 30);
      check_theorem((struct shape){{16}, .M = 8, .layout = HALF_WAY, .grid_step = 1 / factors[j]},
                    methods[i], factors[j], 20);
    }
}

TEST(more_dimensions_obey_theorem_2_2)
{
  check_theorem((struct shape){{8, 4}, .M = 20}, NFFT_METHOD_TAYLOR, 0.5, 30);
  check_theorem((struct shape){{4, 6}, .M = 8, .layout = HALF_WAY, .grid_step = 1},
                NFFT_METHOD_TAYLOR, 1, 20);
  check_theorem((struct shape){{4, 2, 4}, .M = 10}, NFFT_METHOD_TAYLOR, 2, 14);
}

TEST(meets_a_tolerance_without_oversampling)
{
  static const struct shape shapes[] = {
      {{1}, .M = 5},
      {{2}, .M = 50, .layout = EDGES},
      {{1000}, .M = 700, .sign = 1},
      {{777}, .M = 0},
      {{1, 301}, .M = 300, .layout = EQUAL, .order = NFFT_ORDER_FFT},
      {{BY_PRECISION(70001, 70001, 33000)}, .M = 500, .layout = EDGES},
      {{BY_PRECISION(40000, 40000, 33000)}, .M = 500, .layout = OUTSIDE, .period = 0.3},
      {{40, 33}, .M = 600, .order = NFFT_ORDER_FFT},
      {{3, 100}, .M = 600, .layout = CLUSTERED},
      {{10, 7, 8}, .M = 100},
  };
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    const bool one_axis = problem.N_total == shapes[i].N[problem.d - 1];
    for (size_t j = 0; j <= one_axis; j++) {
      check_problem(&problem, (struct settings){1e-2, .method = methods[j]});
      check_problem(&problem,
                    (struct settings){BY_PRECISION(2e-5, 1e-13, 1e-16), .method = methods[j]});
    }
    problem_free(&problem);
  }
}

TEST(takes_any_sigma_and_holds_its_bound)
{
  static const struct shape shapes[] = {{{200}, .M = 300}, {{20, 15}, .M = 100}};
  const double factors[] = {1e-300, 0.01, 0.1, 0.3, 0.77, 3};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    for (size_t j = 0; j < COUNT(factors); j++)
      for (size_t l = 0; l < 2 - i; l++)
        check_best_effort(&problem,
                          (struct settings){1e-3, methods[l], .oversampling = factors[j]});
    plan_type *plan = plan_make(&problem, (struct settings){1e-3, .oversampling = 0.5});
    EXPECT(option_of(plan, NFFT_OPTION_METHOD) == NFFT_METHOD_TAYLOR,
           "sigma < 1 does not imply it");
    NFFT(destroy)(plan);
    problem_free(&problem);
  }
}

TEST(gives_the_same_bits_on_any_threads)
{
  static const struct shape shapes[] = {{{70000}, .M = 1000}, {{200, 180}, .M = 1000}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    struct outputs expected =
        outputs_with(&problem, (struct settings){0.9, .threads = 1, .terms = 7});
    plan_type *plan = plan_make(&problem, (struct settings){0.9, .threads = 3, .terms = 7});
    EXPECT_SAME_BITS(plan, &problem, &expected);
    NFFT(destroy)(plan);
    outputs_free(&expected);
    problem_free(&problem);
  }
}

TEST(follows_lower_oversampling_under_a_memory_limit)
{
  static const struct shape shapes[] = {{{20000}, .M = 6000}, {{160, 128}, .M = 6000}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    struct settings settings = {1e-2, .threads = 1};
    double last = NFFT_METHOD_GRIDDING, least = 0;
    int expansions = 0;
    for (nfft_status status = NFFT_OK; status == NFFT_OK;) {
      plan_type *plan = plan_begin(&problem, settings);
      status = NFFT(set_nodes)(plan, shapes[i].M, problem.x);
      if (status == NFFT_OK) {
        const double method = option_of(plan, NFFT_OPTION_METHOD);
        EXPECT(method != NFFT_METHOD_GRIDDING || last == method, "gridding came back");
        least = option_of(plan, NFFT_OPTION_MEMORY_USED);
        EXPECT(settings.memory_limit == 0 || least <= settings.memory_limit, "%g bytes", least);
        check_plan(plan, &problem, settings.tolerance);
        last = method, expansions += method == NFFT_METHOD_TAYLOR;
        settings.memory_limit = floor(0.9 * least);
      } else if (EXPECT_STATUS(status, NFFT_ERROR_MEMORY)) {
        EXPECT_MESSAGE("memory limit");
      }
      NFFT(destroy)(plan);
    }
    EXPECT(expansions > 0, "no expansion was tried");
    const double nodes = (double)shapes[i].M * (8.0 + (double)problem.d * sizeof(real));
    EXPECT_AT_MOST(least - nodes, 0.8 * (double)problem.N_total * sizeof(complex_real));
    problem_free(&problem);
  }
}

TEST(refuses_what_it_cannot_do)
{
  struct problem problem = problem_make((struct shape){{4, 4, 4, 4, 4}, .M = 3});
  const struct {
    struct settings settings;
    nfft_status status;
    const char *words;
  } cases[] = {
      {{1e-3, .method = NFFT_METHOD_TWO_POINT_TAYLOR}, NFFT_ERROR_ARGUMENT, "N Taylor"},
      {{1e-3, NFFT_METHOD_GRIDDING, .oversampling = 0.9}, NFFT_ERROR_ARGUMENT, "oversampling"},
      {{1e-3, .terms = 128}, NFFT_ERROR_SIZE, "derivatives"},
  };
  for (size_t i = 0; i < COUNT(cases); i++) {
    plan_type *plan = plan_begin(&problem, cases[i].settings);
    EXPECT_REFUSAL(NFFT(set_nodes)(plan, 3, problem.x), cases[i].status, cases[i].words);
    NFFT(destroy)(plan);
  }
  problem_free(&problem);
}

TEST(on_a_classic_plan_runs_with_its_n_and_m)
{
  struct problem problem = problem_make((struct shape){{64}, .M = 100});
  for (size_t i = 0; i < COUNT(methods); i++) {
    plan_type p;
    classic_guru(&p, &problem, 1, 4, 0);
    set_options(&p, (struct settings){.method = methods[i]});
    EXPECT_AT_MOST(classic_error(&p, &problem, false), remainder_bound(1, 1, 4 << i));
    EXPECT(option_of(&p, NFFT_OPTION_TAYLOR_TERMS) == 4 &&
               option_of(&p, NFFT_OPTION_OVERSAMPLING) == 1,
           "another expansion ran");
    NFFT(finalize)(&p);
  }
  problem_free(&problem);
}
