/* Gradients, against the sums of the coefficients times 2 pi i k_t / period.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/ndft.h"
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static plan_type *gradient_plan(const struct problem *problem, struct settings settings,
                                nfft_status *status)
{
  plan_type *plan = plan_begin(problem, settings);
  REQUIRE_OK(NFFT(set_option)(plan, NFFT_OPTION_GRADIENT, 1));
  *status = plan_finish(plan, problem);
  return plan;
}

/* The coefficients have few digits, so that times k they are exact. */
static struct problem short_problem(struct shape shape)
{
  struct problem drawn = problem_make(shape);
  real *parts = allocate(2 * drawn.N_total, sizeof *parts);
  for (NFFT_INT i = 0; i < 2 * drawn.N_total; i++)
    parts[i] = (real)(2 * random_below(64) - 63);
  const struct problem made = problem_from(shape, drawn.x, (complex_real *)parts, NULL);
  free(parts);
  problem_free(&drawn);
  return made;
}

static double derivative_error(const struct problem *problem, int t, const complex_real *gradient)
{
  const struct shape *shape = &problem->shape;
  const NFFT_INT N = shape->N[t];
  NFFT_INT step = 1;
  for (int u = t + 1; u < problem->d; u++)
    step *= shape->N[u];
  complex_real *times_k = allocate(problem->N_total, sizeof *times_k);
  complex_real *derivative = allocate(shape->M, sizeof *derivative);
  for (NFFT_INT index = 0; index < problem->N_total; index++) {
    const NFFT_INT i = index / step % N;
    const NFFT_INT k = frequency_at(i, N, shape->order);
    times_k[index] = problem->input[FORWARD][index] * (real)k;
  }
  for (NFFT_INT j = 0; j < shape->M; j++)
    derivative[j] = gradient[problem->d * j + t];
  struct problem scaled = problem_from(*shape, problem->x, times_k, NULL);
  (void)problem_truth(&scaled, FORWARD);
  struct sample *truth = scaled.truth + FORWARD;
  const wide factor = shape->sign * 2 * (wide)acosl(-1) / shape->period;
  for (NFFT_INT i = 0; i < truth->count; i++)
    truth->value[i] = wide_times(truth->value[i], (wide_complex){0, factor});
  truth->input_norm *= fabsl((long double)factor);
  const double error = sample_error(truth, derivative);
  problem_free(&scaled);
  free(times_k);
  free(derivative);
  return error;
}

static nfft_status check_gradient(struct shape shape, struct settings settings)
{
  struct problem problem = short_problem(shape);
  nfft_status status = NFFT_OK;
  plan_type *plan = gradient_plan(&problem, settings, &status);
  const double bound = option_of(plan, NFFT_OPTION_ERROR_BOUND);
  EXPECT_STATUS(status, bound <= settings.tolerance ? NFFT_OK : NFFT_WARNING_ACCURACY);
  complex_real *f = guarded_array(shape.M, sizeof *f);
  complex_real *gradient = guarded_array(shape.M * problem.d, sizeof *gradient);
  REQUIRE_OK(NFFT(execute_gradient)(plan, 1, problem.input[FORWARD], f, gradient));
  EXPECT_AT_MOST(problem_error(&problem, FORWARD, f), bound);
  for (int t = 0; t < problem.d; t++)
    EXPECT_AT_MOST(derivative_error(&problem, t, gradient), bound);
  check_plan(plan, &problem, bound);
  guarded_free(f);
  guarded_free(gradient);
  NFFT(destroy)(plan);
  problem_free(&problem);
  return status;
}

TEST(keep_the_tolerance_in_every_shape)
{
  const struct shape shapes[] = {
      {{1}, .M = 3},
      {{200}, .M = 300, .layout = HALF_WAY},
      {{30000}, .M = 100, .sign = 1},
      {{40, 31}, .M = 500, .period = 20, .order = NFFT_ORDER_FFT},
      {{24, 1, 18}, .M = 200, .layout = ON_GRID},
      {{12, 14, 11}, .M = 200, .layout = CLUSTERED},
      {{6, 5, 6, 7}, .M = 20},
      {{8, 8}, .M = 0},
  };
  for (size_t i = 0; i < COUNT(shapes); i++) {
    EXPECT_STATUS(check_gradient(shapes[i], GRIDDING(1e-3)), NFFT_OK);
    EXPECT_STATUS(check_gradient(shapes[i], GRIDDING(FINE_TOLERANCE)), NFFT_OK);
    EXPECT_STATUS(check_gradient(shapes[i], DIRECT(tolerance_limit(1))), NFFT_OK);
  }
}

/* The first vector is NaN, and the others but the last are the input's negative. */
static void check_batch(struct shape shape, struct settings settings, NFFT_INT howmany)
{
  struct problem problem = short_problem(shape);
  nfft_status status = NFFT_OK;
  plan_type *plan = gradient_plan(&problem, settings, &status);
  const NFFT_INT N = problem.N_total, M = shape.M, last = howmany - 1;
  const double before = option_of(plan, NFFT_OPTION_MEMORY_USED);
  complex_real *f_hat = guarded_array(howmany * N, sizeof *f_hat),
               *f = guarded_array(howmany * M, sizeof *f);
  complex_real *gradient = guarded_array(howmany * M * problem.d, sizeof *gradient);
  for (NFFT_INT i = N; i < howmany * N; i++)
    f_hat[i] = problem.input[FORWARD][i % N] * (real)(i < last * N ? -1 : 1);
  REQUIRE_OK(NFFT(execute_gradient)(plan, howmany, f_hat, f, gradient));
  EXPECT(option_of(plan, NFFT_OPTION_MEMORY_USED) > before, "it went one by one");
  EXPECT_AT_MOST(problem_error(&problem, FORWARD, f + last * M), settings.tolerance);
  for (int t = 0; t < problem.d; t++)
    EXPECT_AT_MOST(derivative_error(&problem, t, gradient + last * M * problem.d),
                   settings.tolerance);
  guarded_free(f_hat), guarded_free(f), guarded_free(gradient);
  NFFT(destroy)(plan);
  problem_free(&problem);
}

TEST(keep_the_tolerance_across_the_lanes)
{
  if (widest_simd() == NFFT_SIMD_BASELINE)
    skip_test("lanes need AVX2, and float or double");
  const struct shape shapes[] = {{{200}, .M = 3001, .sign = 1},
                                 {{30, 21}, .M = 5003, .period = 20, .order = NFFT_ORDER_FFT},
                                 {{8, 9, 7}, .M = 4001}};
  for (nfft_simd simd = NFFT_SIMD_AVX2; simd <= widest_simd(); simd++)
    for (size_t i = 0; i < COUNT(shapes); i++)
      check_batch(shapes[i], (struct settings){i < 2 ? 1e-4 : 0.03, NFFT_METHOD_GRIDDING, simd, 1},
                  8);
}

TEST(keep_the_tolerance_in_blocks)
{
  const struct shape shapes[] = {
      {{2, 600, 1, 3}, .M = 1500, .sign = 1},
      {{3, 3, 200, 3}, .M = 1000, .period = 20, .order = NFFT_ORDER_FFT},
      {{12, 30, BY_PRECISION(300, 300, 40)}, .M = BY_PRECISION(1500, 1500, 300)}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    EXPECT_STATUS(check_gradient(shapes[i], AUTOMATIC(FINE_TOLERANCE)), NFFT_OK);
    if (i < BY_PRECISION(3, 3, 1))
      EXPECT_STATUS(check_gradient(shapes[i], (struct settings){1e-3, NFFT_METHOD_IN_PLACE}),
                    NFFT_OK);
  }
}

TEST(random_problems_keep_their_bounds)
{
  for (int round = 0; round < BY_PRECISION(120, 120, 20); round++) {
    struct shape shape = {.M = (NFFT_INT)random_logarithmic(1, 200),
                          .layout = (enum layout)random_below(EXTREME)};
    const int d = 1 + (int)random_below(3);
    for (int t = 0; t < d; t++)
      shape.N[t] = (NFFT_INT)random_logarithmic(1, d == 1 ? 1000 : d == 2 ? 40 : 12);
    check_gradient(shape, (struct settings){
                              random_logarithmic(tolerance_limit(d), 1e-1), NFFT_METHOD_GRIDDING,
                              1 + (nfft_simd)random_below(widest_simd()),
                              .oversampling = random_one_in(2) ? 0 : random_logarithmic(1.125, 8)});
  }
}

TEST(threads_change_no_bit_alone_or_in_a_batch)
{
  enum {
    M = 5000,
    SIZE = 50 * 40
  };
  struct problem problem = problem_make((struct shape){{50, 40}, M});
  nfft_status status = NFFT_OK;
  plan_type *alone = gradient_plan(&problem, (struct settings){1e-4, .threads = 1}, &status);
  plan_type *team = gradient_plan(&problem, (struct settings){1e-4, .threads = 3}, &status);
  static complex_real f_hat[2][SIZE], f[2][2 * M], gradient[2][4 * M];
  random_fill(f_hat[0], SIZE, 1);
  random_fill(f_hat[1], SIZE, 1);
  for (NFFT_INT howmany = 1; howmany <= 2; howmany++) {
    for (int i = 0; i < 2; i++)
      REQUIRE_OK(NFFT(execute_gradient)(i ? team : alone, howmany, f_hat[0], f[i], gradient[i]));
    EXPECT(same_bits(f[0], f[1], howmany * M) &&
               same_bits(gradient[0], gradient[1], howmany * 2 * M),
           "a batch of %td differs", howmany);
  }
  NFFT(destroy)(alone);
  NFFT(destroy)(team);
  problem_free(&problem);
}

TEST(what_they_need_is_named)
{
  struct problem problem = problem_make((struct shape){{16}, .M = 4});
  const complex_real *f_hat = problem.input[FORWARD];
  complex_real f[4], gradient[4];
  plan_type *plan = plan_make(&problem, AUTOMATIC(1e-3));
  EXPECT_REFUSAL(NFFT(execute_gradient)(plan, 1, f_hat, f, gradient), NFFT_ERROR_STATE,
                 "NFFT_OPTION_GRADIENT");
  NFFT(destroy)(plan);
  nfft_status status = NFFT_OK;
  plan = gradient_plan(&problem, AUTOMATIC(1e-3), &status);
  EXPECT_REFUSAL(NFFT(execute_gradient)(plan, 1, f_hat, f, NULL), NFFT_ERROR_ARGUMENT,
                 "gradient NULL");
  EXPECT_REFUSAL(NFFT(execute_gradient)(plan, 1, f_hat, f, f), NFFT_ERROR_ARGUMENT,
                 "gradient overlap");
  NFFT(destroy)(plan);
  const struct settings unfit[] = {{1e-3, NFFT_METHOD_TAYLOR},
                                   {1e-3, .window = NFFT_WINDOW_GAUSSIAN}};
  for (size_t i = 0; i < COUNT(unfit); i++) {
    plan = plan_begin(&problem, unfit[i]);
    REQUIRE_OK(NFFT(set_option)(plan, NFFT_OPTION_GRADIENT, 1));
    EXPECT_REFUSAL(NFFT(set_nodes)(plan, 4, problem.x), NFFT_ERROR_ARGUMENT, "gradient");
    NFFT(destroy)(plan);
  }
  problem_free(&problem);
}
