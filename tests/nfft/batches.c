/* A vector has the same bits in a batch as alone, and leaves no trace in the plan.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/random.h"
#include "support/trial.h"

static const struct shape shapes[] = {
    {{33}, .M = 51},        {{20001}, .M = 301},     {{21, 15}, .M = 201},
    {{9, 12, 7}, .M = 101}, {{5, 4, 3, 7}, .M = 31}, {{12, 5}, .M = 0},
};

static void check_batch(const plan_type *plan, const struct problem *problem,
                        enum direction direction, NFFT_INT howmany)
{
  const NFFT_INT in = input_length(problem, direction);
  const NFFT_INT out = output_length(problem, direction);
  complex_real *inputs = guarded_array(howmany * in, sizeof *inputs);
  complex_real *outputs = guarded_array(howmany * out, sizeof *outputs);
  complex_real *alone = guarded_array(out, sizeof *alone);
  random_fill(inputs, howmany * in, 1);
  guarded_seal(inputs);

  REQUIRE_OK(execute_in(direction, plan, howmany, inputs, outputs));
  for (NFFT_INT v = 0; v < howmany; v++) {
    REQUIRE_OK(execute_in(direction, plan, 1, inputs + v * in, alone));
    EXPECT(same_bits(outputs + v * out, alone, out), "direction %d: vector %td of %td differs",
           direction, v, howmany);
  }
  guarded_free(inputs);
  guarded_free(outputs);
  guarded_free(alone);
}

static void check_batches(struct shape shape, struct settings settings, NFFT_INT howmany)
{
  struct problem problem = problem_make(shape);
  plan_type *plan = plan_make(&problem, settings);
  check_batch(plan, &problem, FORWARD, howmany);
  check_batch(plan, &problem, ADJOINT, howmany);
  NFFT(destroy)(plan);
  problem_free(&problem);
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
