/* The classic calls are at least as accurate as NFFT 3.5's, and take more.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/classic.h"
#include "support/published.h"

#include <math.h>
#include <string.h>

/* The lesser of NFFT 3.5.3's two relative l2 errors on random data, with the Kaiser-Bessel
 * window, in float, double and long double. m = 0 stands for plain init. */
static const struct {
  struct shape shape;
  double sigma;
  int m;
  double error[3];
} measured[] = {
    {{{256}, .M = 300}, 1.125, 2, {1.0e-2, 1.0e-2, 1.0e-2}},
    {{{256}, .M = 300}, 1.125, 8, {2.1e-3, 3.9e-8, 3.9e-8}},
    {{{256}, .M = 300}, 1.25, 4, {9.8e-6, 9.4e-6, 9.4e-6}},
    {{{256}, .M = 300}, 1.5, 6, {4.7e-6, 3.5e-10, 3.5e-10}},
    {{{256}, .M = 300}, 2, 1, {1.5e-2, 1.5e-2, 1.5e-2}},
    {{{256}, .M = 300}, 2, 3, {2.7e-6, 2.5e-6, 2.5e-6}},
    {{{256}, .M = 300}, 2, 6, {1.5e-6, 3.7e-12, 3.7e-12}},
    {{{256}, .M = 300}, 4, 4, {7.0e-7, 1.0e-9, 1.0e-9}},
    {{{256}, .M = 300}, 4, 8, {1.4e-6, 2.5e-15, 1.4e-18}},
    {{{32, 32}, .M = 200}, 2, 2, {3.4e-4, 3.4e-4, 3.4e-4}},
    {{{32, 32}, .M = 200}, 2, 6, {1.8e-6, 8.6e-12, 8.6e-12}},
    {{{14, 14, 14}, .M = 100}, 32 / 14.0, 4, {1.1e-6, 3.5e-8, 3.5e-8}},
    {{{20}, .M = 300}, 0, 0, {6.9e-7, 2.7e-15, 1.9e-18}},
    {{{1024}, .M = 300}, 0, 0, {7.5e-7, 4.1e-15, 6.1e-18}},
    {{{34, 34}, .M = 200}, 0, 0, {1.1e-6, 3.8e-15, 4.2e-18}},
    {{{18, 18, 18}, .M = 100}, 0, 0, {1.2e-6, 4.2e-15, 4.4e-18}},
};

static void need_the_default_window(void)
{
  if (strcmp(NFFT(get_window_name)(), "kaiserbessel") != 0)
    skip_test("configure chose another window");
}

TEST(is_that_of_nfft_3_5_or_better)
{
  need_the_default_window();
  for (size_t i = 0; i < COUNT(measured); i++)
    for (int method = NFFT_METHOD_AUTO; method <= NFFT_METHOD_GRIDDING; method++) {
      struct problem problem = problem_make(measured[i].shape);
      const NFFT_INT N = problem.shape.N[0];
      const double sigma = measured[i].m ? measured[i].sigma : 2.0 * NFFT(next_power_of_2)(N) / N;
      plan_type p;
      classic_guru(&p, &problem, sigma,
                   measured[i].m ? measured[i].m : (int)NFFT(get_default_window_cut_off)(), 0);
      set_options(&p, (struct settings){.method = method});
      EXPECT_AT_MOST(classic_error(&p, &problem, false), measured[i].error[BY_PRECISION(0, 1, 2)]);
      NFFT(finalize)(&p);
      problem_free(&problem);
    }
}

/* NFFT 3.5.3's errors in double, for N = 256 and coefficients that decay as 1 / (1 + k^2). */
TEST(is_that_of_nfft_3_5_or_better_at_low_frequencies)
{
  need_the_default_window();
  static const struct {
    double sigma;
    int m;
    double error;
  } smooth[] = {{1.125, 4, 2.7e-07},
                {1.125, 6, 2.0e-09},
                {1.25, 6, 2.0e-10},
                {1.25, 8, 1.4e-13},
                {1.5, 6, 1.0e-11}};
  struct problem drawn = problem_make((struct shape){{256}, .M = 600});
  complex_real f_hat[256];
  for (int k = -128; k < 128; k++)
    f_hat[k + 128] = drawn.input[FORWARD][k + 128] / (real)(1 + k * k);
  struct problem problem = problem_from(drawn.shape, drawn.x, f_hat, NULL);
  for (size_t i = 0; i < COUNT(smooth); i++) {
    plan_type p;
    classic_guru(&p, &problem, smooth[i].sigma, smooth[i].m, 0);
    memcpy(p.f_hat, f_hat, sizeof f_hat);
    NFFT(trafo)(&p);
    EXPECT_AT_MOST(problem_error(&problem, FORWARD, p.f),
                   fmax(smooth[i].error, tolerance_limit(1)));
    NFFT(finalize)(&p);
  }
  problem_free(&problem), problem_free(&drawn);
}

static void check_default(struct shape shape)
{
  struct problem problem = problem_make(shape);
  plan_type p;
  classic_default(&p, &problem);
  EXPECT(!NFFT(check)(&p), "check says: %s", NFFT(last_error)());
  EXPECT_AT_MOST(classic_error(&p, &problem, false), tolerance_limit(problem.d));
  EXPECT_AT_MOST(classic_error(&p, &problem, true), tolerance_limit(problem.d));
  NFFT(finalize)(&p);
  problem_free(&problem);
}

TEST(holds_for_small_and_odd_sizes_and_any_nodes)
{
  need_the_default_window();
  for (NFFT_INT N = 1; N <= 20; N++) {
    check_default((struct shape){{N}, .M = N % 3 * 20});
    check_default((struct shape){{N, 21 - N}, .M = 1 + N % 2 * 200});
  }
  check_default((struct shape){{1, 256}, .M = 1000});
  check_default((struct shape){{6, 5, 4, 7}, .M = 100});
  check_default((struct shape){{3, 4, 5, 4, 3}, .M = 50});
  for (enum layout layout = UNIFORM; layout < LAYOUT_COUNT; layout++)
    check_default((struct shape){{1025}, .M = 500, .layout = layout});
}

/* n = N gives what sigma = 2 gives. */
TEST(is_within_the_papers_bound_for_every_m_and_n)
{
  need_the_default_window();
  static const struct shape shapes[] = {{{300}, .M = 400}, {{45, 50}, .M = 300}};
  const double factors[] = {1, 1.3, 2, 3.1};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    for (size_t j = 0; j < COUNT(factors); j++)
      for (int m = 1; m <= 20; m++) {
        plan_type p;
        classic_guru(&p, &problem, factors[j], m, 0);
        EXPECT(!NFFT(check)(&p), "check says: %s", NFFT(last_error)());
        const double bound = window_bound(NFFT_WINDOW_KAISER_BESSEL, j ? factors[j] : 2, m);
        EXPECT_AT_MOST(classic_error(&p, &problem, false), bound + tolerance_limit(problem.d));
        NFFT(finalize)(&p);
      }
    problem_free(&problem);
  }
}

/* NFFT 3.5's window overflows a float here. */
TEST(holds_in_three_dimensions_with_a_wide_window_and_large_values)
{
  need_the_default_window();
  struct problem problem = problem_make((struct shape){{20, 24, 18}, .M = 2000, .scale = 1e13});
  plan_type p;
  classic_guru(&p, &problem, 2, 8, PRE_PSI);
  EXPECT_AT_MOST(classic_error(&p, &problem, false), BY_PRECISION(1e-6, 1e-14, 1e-14));
  NFFT(finalize)(&p);
  problem_free(&problem);
}
