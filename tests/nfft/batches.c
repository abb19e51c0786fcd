/* A vector in a batch keeps the tolerance, whatever the others are, and leaves no trace in the
 * plan. SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/instruction_sets.h"
#include "support/random.h"
#include "support/trial.h"

#include <math.h>
#include <string.h>

static const struct shape shapes[] = {
    {{33}, .M = 51},        {{20001}, .M = 301},     {{21, 15}, .M = 201},
    {{9, 12, 7}, .M = 101}, {{5, 4, 3, 7}, .M = 31}, {{12, 5}, .M = 0},
};

/* Each vector is the problem's input times its own power of two, which changes no digit; but one is
 * all NaN. Gives the outputs, with that one's cleared. */
static complex_real *check_batch(const plan_type *plan, struct problem *problem,
                                 enum direction direction, NFFT_INT howmany, double tolerance)
{
  const NFFT_INT in = input_length(problem, direction), spoiled = howmany > 2 ? howmany / 3 : -1;
  const NFFT_INT out = output_length(problem, direction);
  complex_real *inputs = guarded_array(howmany * in, sizeof *inputs);
  complex_real *outputs = guarded_array(howmany * out, sizeof *outputs);
  for (NFFT_INT v = 0; v < howmany; v++)
    for (NFFT_INT i = 0; i < in && v != spoiled; i++)
      inputs[v * in + i] = problem->input[direction][i] * (real)(1 << v % 19);
  guarded_seal(inputs);

  REQUIRE_OK(execute_in(direction, plan, howmany, inputs, outputs));
  for (NFFT_INT v = 0; v < howmany; v++) {
    for (NFFT_INT i = 0; i < out; i++)
      outputs[v * out + i] = v == spoiled ? 0 : outputs[v * out + i] / (real)(1 << v % 19);
    if (v != spoiled)
      EXPECT_AT_MOST(problem_error(problem, direction, outputs + v * out), tolerance);
  }
  guarded_free(inputs);
  return outputs;
}

/* Whether the batch took a work space of its own, as one across the lanes does. */
static bool check_batches(struct shape shape, struct settings settings, NFFT_INT howmany)
{
  struct problem problem = problem_make(shape);
  plan_type *team = plan_make(&problem, settings);
  settings.threads = 1;
  plan_type *alone = plan_make(&problem, settings);
  const double before = option_of(alone, NFFT_OPTION_MEMORY_USED);
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    complex_real *first = check_batch(alone, &problem, direction, howmany, settings.tolerance);
    complex_real *second = check_batch(team, &problem, direction, howmany, settings.tolerance);
    EXPECT(same_bits(first, second, howmany * output_length(&problem, direction)),
           "direction %d: the threads change the bits", direction);
    guarded_free(first), guarded_free(second);
  }
  const double after = option_of(alone, NFFT_OPTION_MEMORY_USED);
  NFFT(destroy)(alone), NFFT(destroy)(team);
  problem_free(&problem);
  return after > before;
}

TEST(of_a_few_vectors)
{
  const NFFT_INT counts[] = {0, 2, 3, 9};
  for (size_t i = 0; i < COUNT(shapes); i++)
    for (size_t j = 0; j < COUNT(counts); j++) {
      check_batches(shapes[i], GRIDDING(1e-4), counts[j]);
      if (shapes[i].N[0] < 1000)
        check_batches(shapes[i], DIRECT(1e-4), counts[j]);
    }
}

TEST(with_threads)
{
  check_batches((struct shape){{128, 100}, .M = 30000}, (struct settings){1e-4, .threads = 3}, 4);
  check_batches(shapes[2], (struct settings){1e-4, NFFT_METHOD_GRIDDING, .threads = 3}, 300);
  check_batches(shapes[0], (struct settings){1e-4, NFFT_METHOD_DIRECT, .threads = 3}, 1000);
}

/* On a single row and on several, with rings of their own and in a team, and in runs. */
TEST(across_the_lanes)
{
  if (widest_simd() == NFFT_SIMD_BASELINE)
    skip_test("lanes need AVX2, and float or double");
  const struct shape dense[] = {{{300}, .M = 5003},
                                {{30001}, .M = 60000},
                                {{31, 20}, .M = 9001, .order = NFFT_ORDER_FFT, .sign = 1},
                                {{20, 14}, .M = 20000, .layout = EQUAL},
                                {{12, 9, 7}, .M = 4000, .layout = CLUSTERED}};
  for (nfft_simd simd = NFFT_SIMD_AVX2; simd <= widest_simd(); simd++)
    for (size_t i = 0; i < COUNT(dense); i++) {
      const struct settings settings = {dense[i].N[2] ? 0.02 : 1e-4, NFFT_METHOD_GRIDDING, simd, 7};
      EXPECT(check_batches(dense[i], settings, 15 + (NFFT_INT)i), "it went one by one");
    }
}

TEST(across_the_lanes_at_every_width)
{
  for (int width = 3; width <= 19 && widest_simd() > NFFT_SIMD_BASELINE; width++) {
    const double tolerance =
        fmax(sizeof(real) == sizeof(float) ? 1e-4 : 1e-12, 100 * exp(-2.2 * width));
    const struct settings settings = {tolerance, .width = width, .oversampling = 2,
                                      .window = NFFT_WINDOW_LOWERED_BESSEL};
    check_batches((struct shape){{40}, .M = 300}, settings, 8);
    check_batches((struct shape){{6, 10}, .M = 300}, settings, width);
  }
}

TEST(stay_within_a_limit_that_has_no_room_for_lanes)
{
  const struct shape shape = {{31, 20}, .M = 9001};
  struct problem problem = problem_make(shape);
  struct settings settings = {1e-4, NFFT_METHOD_GRIDDING, .threads = 1};
  plan_type *plan = plan_make(&problem, settings);
  settings.memory_limit = 1.2 * option_of(plan, NFFT_OPTION_MEMORY_USED), settings.threads = 4;
  EXPECT(!check_batches(shape, settings, 8), "it took more memory");
  NFFT(destroy)(plan);
  problem_free(&problem);
}

TEST(empty_arrays_may_be_null)
{
  for (int method = NFFT_METHOD_AUTO; method <= NFFT_METHOD_DIRECT; method++) {
    struct problem problem = problem_make((struct shape){{6, 5}, .M = 0});
    plan_type *plan = plan_begin(&problem, (struct settings){1e-3, .method = method});
    REQUIRE_OK(NFFT(set_nodes)(plan, 0, NULL));
    complex_real *f_hat = guarded_array(2 * problem.N_total, sizeof *f_hat);
    EXPECT_STATUS(NFFT(execute)(plan, 0, NULL, NULL), NFFT_OK);
    EXPECT_STATUS(NFFT(execute_adjoint)(plan, 0, NULL, NULL), NFFT_OK);
    EXPECT_STATUS(NFFT(execute_adjoint)(plan, 2, NULL, f_hat), NFFT_OK);
    EXPECT_AT_MOST(l2_norm(f_hat, 2 * problem.N_total), 0);
    EXPECT_STATUS(NFFT(execute)(plan, 2, f_hat, NULL), NFFT_OK);
    guarded_free(f_hat);
    NFFT(destroy)(plan);
    problem_free(&problem);
  }
}

/* A plan keeps its work space, where a NaN times a zero tap would live on. */
static void check_no_trace(const plan_type *plan, const struct problem *problem)
{
  struct outputs first = outputs_of(plan, problem);
  struct outputs spoiled = outputs_blank(problem);
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    complex_real *nans = guarded_array(input_length(problem, direction), sizeof *nans);
    REQUIRE_OK(execute_in(direction, plan, 1, nans, spoiled.values[direction]));
    EXPECT_SAME_BITS(plan, problem, &first);
    guarded_free(nans);
  }
  outputs_free(&spoiled);
  outputs_free(&first);
}

TEST(a_vector_of_nan_spoils_no_later_one)
{
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    for (int method = NFFT_METHOD_GRIDDING; method <= NFFT_METHOD_DIRECT; method++) {
      if (method == NFFT_METHOD_DIRECT && shapes[i].N[0] > 1000)
        continue;
      plan_type *plan = plan_make(&problem, (struct settings){1e-4, .method = method});
      check_no_trace(plan, &problem);
      NFFT(destroy)(plan);
    }
    problem_free(&problem);
  }
}
