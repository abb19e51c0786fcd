/* Bad input gets a status and a message that names it, and leaves the plan as it was.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/process.h"
#include "support/refusal.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

static const struct shape shape = {{12, 10, 8}, .M = 90};

static nfft_status refused_create(int d, const NFFT_INT *N, double tolerance)
{
  plan_type unrelated;
  plan_type *plan = &unrelated;
  const nfft_status status = NFFT(create)(&plan, d, N, tolerance);
  EXPECT(!plan, "*plan is not NULL");
  return status;
}

TEST(of_create)
{
  EXPECT_REFUSAL(NFFT(create)(NULL, 3, shape.N, 1e-3), NFFT_ERROR_ARGUMENT, "plan");
  EXPECT_REFUSAL(refused_create(3, NULL, 1e-3), NFFT_ERROR_ARGUMENT, "N");
  EXPECT_REFUSAL(refused_create(0, shape.N, 1e-3), NFFT_ERROR_ARGUMENT, "d");
  EXPECT_REFUSAL(refused_create(-1, shape.N, 1e-3), NFFT_ERROR_ARGUMENT, "d");
  EXPECT_REFUSAL(refused_create(4, shape.N, 1e-3), NFFT_ERROR_ARGUMENT, "N[3]");
  EXPECT_REFUSAL(refused_create(3, (NFFT_INT[]){4, -2, -2}, 1e-3), NFFT_ERROR_ARGUMENT, "N[1]");
  EXPECT_REFUSAL(refused_create(1, (NFFT_INT[]){PTRDIFF_MIN}, 1e-3), NFFT_ERROR_ARGUMENT, "N[0]");

  const double tolerances[] = {0, -0.0, -1e-3, 1, 6, NAN, INFINITY, -INFINITY};
  for (size_t i = 0; i < COUNT(tolerances); i++) {
    set_case("tolerance %g", tolerances[i]);
    EXPECT_REFUSAL(refused_create(3, shape.N, tolerances[i]), NFFT_ERROR_ARGUMENT, "tolerance");
  }
}

/* Some of the products wrap to zero or to a small number. */
TEST(of_sizes_that_overflow)
{
  static const NFFT_INT sizes[][4] = {
      {POWER(48) + 1, 1, 1, 1},         {1, PTRDIFF_MAX, 1, 1},
      {POWER(24), POWER(24) + 1, 1, 1}, {POWER(32), POWER(32), 1, 1},
      {65536, 65536, 65536, 65536},     {POWER(62) + 1, 4, 1, 1},
      {POWER(40), 1, POWER(40), 3},     {PTRDIFF_MAX, PTRDIFF_MAX, 1, 1},
  };
  for (size_t i = 0; i < COUNT(sizes); i++) {
    set_case("sizes[%zu]", i);
    EXPECT_REFUSAL(refused_create(4, sizes[i], 1e-3), NFFT_ERROR_SIZE, "N");
  }
}

/* Each also refuses NaN, infinities and -2. */
static const struct {
  nfft_option option;
  const char *name;
  double values[4];
} bad_options[] = {
    {NFFT_OPTION_THREADS, "threads", {-1, 1025, 1.5, 0x1p32}},
    {NFFT_OPTION_SIGN, "sign", {0, 2, 0.5, -0.5}},
    {NFFT_OPTION_ORDER, "order", {-1, 2, 0.5, 0x1p32}},
    {NFFT_OPTION_PERIOD, "period", {0, -1, 9e-101, 1.1e100}},
    {NFFT_OPTION_WINDOW, "window", {-1, 99, 0.5, 0x1p32}},
    {NFFT_OPTION_WINDOW_SOURCE, "source", {-1, 99, 0.5, 0x1p32}},
    {NFFT_OPTION_OVERSAMPLING, "oversampling|sigma", {-1, -0.01, 16.01, -1e-300}},
    {NFFT_OPTION_WIDTH, "width", {1, 49, 4.5, 0x1p32 + 4}},
    {NFFT_OPTION_METHOD, "method", {-1, 6, 1.5, 0x1p32}},
    {NFFT_OPTION_MEMORY_LIMIT, "limit", {-1, -0.5, -1e300, -1e-300}},
    {NFFT_OPTION_EFFORT, "effort", {-1, 2, 0.5, 0x1p32}},
    {NFFT_OPTION_SIMD, "simd", {-1, 4, 1.5, 0x1p32}},
    {NFFT_OPTION_TABLE_DENSITY, "density", {-1, 0x1p24 + 1, 1.5, 0x1p32}},
    {NFFT_OPTION_TAYLOR_TERMS, "terms", {-1, 129, 1.5, 0x1p32}},
};

static void refuse_option_values(plan_type *plan)
{
  const double always_bad[] = {NAN, INFINITY, -INFINITY, -2};
  for (size_t i = 0; i < COUNT(bad_options); i++) {
    const nfft_option option = bad_options[i].option;
    const double before = option_of(plan, option);
    for (size_t j = 0; j < 8; j++) {
      const double value = j < 4 ? bad_options[i].values[j] : always_bad[j - 4];
      set_case("%s = %g", bad_options[i].name, value);
      EXPECT_REFUSAL(NFFT(set_option)(plan, option, value), NFFT_ERROR_ARGUMENT,
                     bad_options[i].name);
      EXPECT(option_of(plan, option) == before, "the option changed");
    }
  }
}

static void refuse_option_calls(plan_type *plan)
{
  double value = 7;
  EXPECT_REFUSAL(NFFT(set_option)(NULL, NFFT_OPTION_SIGN, 1), NFFT_ERROR_ARGUMENT, "plan");
  EXPECT_REFUSAL(NFFT(get_option)(NULL, NFFT_OPTION_SIGN, &value), NFFT_ERROR_ARGUMENT, "plan");
  EXPECT_REFUSAL(NFFT(get_option)(plan, NFFT_OPTION_SIGN, NULL), NFFT_ERROR_ARGUMENT, "value");
  const nfft_option unknown[] = {(nfft_option)-1, (nfft_option)999};
  const nfft_option read_only[] = {NFFT_OPTION_MEMORY_USED, NFFT_OPTION_ERROR_BOUND};
  for (size_t i = 0; i < 2; i++) {
    EXPECT_REFUSAL(NFFT(set_option)(plan, unknown[i], 1), NFFT_ERROR_ARGUMENT, "option");
    EXPECT_REFUSAL(NFFT(get_option)(plan, unknown[i], &value), NFFT_ERROR_ARGUMENT, "option");
    EXPECT_REFUSAL(NFFT(set_option)(plan, read_only[i], 1), NFFT_ERROR_ARGUMENT, "option");
    EXPECT_REFUSAL(NFFT(get_option)(plan, read_only[i], &value), NFFT_ERROR_STATE, "nodes");
  }
  EXPECT(value == 7, "a refused call wrote its value");
}

static void refuse_nodes(plan_type *plan)
{
  enum {
    M = 333
  };
  real x[3 * M] = {0};
  EXPECT_REFUSAL(NFFT(set_nodes)(NULL, M, x), NFFT_ERROR_ARGUMENT, "plan");
  EXPECT_REFUSAL(NFFT(set_nodes)(plan, M, NULL), NFFT_ERROR_ARGUMENT, "x");
  EXPECT_REFUSAL(NFFT(set_nodes)(plan, -1, x), NFFT_ERROR_ARGUMENT, "M");
  EXPECT_REFUSAL(NFFT(set_nodes)(plan, POWER(40) + 1, x), NFFT_ERROR_SIZE, "M");
  EXPECT_REFUSAL(NFFT(set_nodes)(plan, PTRDIFF_MAX, x), NFFT_ERROR_SIZE, "M");

  const real bad[] = {NAN, -NAN, INFINITY, -INFINITY};
  const int places[] = {0, 1, 47, 512, 3 * M - 1};
  for (size_t i = 0; i < COUNT(bad); i++)
    for (size_t j = 0; j < COUNT(places); j++) {
      char words[32];
      (void)snprintf(words, sizeof words, "x[%d]", places[j]);
      x[places[j]] = bad[i];
      EXPECT_REFUSAL(NFFT(set_nodes)(plan, M, x), NFFT_ERROR_ARGUMENT, words);
      x[places[j]] = 0;
    }
}

/* Every array here is read-only, so a refused call that writes is a fault. */
static void refuse_executes(plan_type *plan, const struct problem *problem)
{
  const char *const names[] = {"f_hat", "f"};
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    const complex_real *in = problem->input[direction];
    complex_real *out = problem->input[!direction];
    EXPECT_REFUSAL(execute_in(direction, NULL, 1, in, out), NFFT_ERROR_ARGUMENT, "plan");
    EXPECT_REFUSAL(execute_in(direction, plan, -1, in, out), NFFT_ERROR_ARGUMENT, "howmany");
    EXPECT_REFUSAL(execute_in(direction, plan, PTRDIFF_MAX, in, out), NFFT_ERROR_SIZE, "howmany");
    EXPECT_REFUSAL(execute_in(direction, plan, POWER(58), in, out), NFFT_ERROR_SIZE, "howmany");
    EXPECT_REFUSAL(execute_in(direction, plan, 1, NULL, out), NFFT_ERROR_ARGUMENT,
                   names[direction]);
    EXPECT(message_has("f_hat") == (direction == FORWARD), "the wrong array is named");
    EXPECT_REFUSAL(execute_in(direction, plan, 1, in, NULL), NFFT_ERROR_ARGUMENT,
                   names[!direction]);
    EXPECT(message_has("f_hat") == (direction == ADJOINT), "the wrong array is named");
  }
}

static void refuse_before_the_nodes(plan_type *plan, const struct problem *problem)
{
  refuse_nodes(plan);
  for (int direction = FORWARD; direction <= ADJOINT; direction++)
    EXPECT_REFUSAL(
        execute_in(direction, plan, 1, problem->input[direction], problem->input[!direction]),
        NFFT_ERROR_STATE, "nodes");
  refuse_option_calls(plan);
  refuse_option_values(plan);
  plan_finish(plan, problem);
}

static void refuse_after_the_nodes(plan_type *plan, const struct problem *problem)
{
  plan_finish(plan, problem);
  refuse_nodes(plan);
  EXPECT(plan->M_total == problem->shape.M, "M_total is %td", plan->M_total);
  refuse_executes(plan, problem);
  EXPECT_REFUSAL(NFFT(set_option)(plan, NFFT_OPTION_SIGN, 1), NFFT_ERROR_STATE, "nodes");
  EXPECT_REFUSAL(NFFT(set_option)(plan, NFFT_OPTION_THREADS, 1), NFFT_ERROR_STATE, "nodes");
}

static void check_unharmed(void (*refuse)(plan_type *, const struct problem *))
{
  struct problem problem = problem_make(shape);
  for (int method = NFFT_METHOD_GRIDDING; method <= NFFT_METHOD_DIRECT; method++) {
    const struct settings settings = {1e-4, .method = method};
    struct outputs untroubled = outputs_with(&problem, settings);
    plan_type *plan = plan_begin(&problem, settings);
    refuse(plan, &problem);
    EXPECT_SAME_BITS(plan, &problem, &untroubled);
    plan_finish(plan, &problem);
    EXPECT_SAME_BITS(plan, &problem, &untroubled);
    NFFT(destroy)(plan);
    outputs_free(&untroubled);
  }
  problem_free(&problem);
}

TEST(before_the_nodes)
{
  check_unharmed(refuse_before_the_nodes);
}

TEST(after_the_nodes)
{
  check_unharmed(refuse_after_the_nodes);
}

/* Such an axis adds nothing to the sums, but its coordinate is still the caller's mistake. */
TEST(of_nan_on_an_axis_of_length_one)
{
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, 2, (NFFT_INT[]){1, 16}, 1e-3));
  EXPECT_REFUSAL(NFFT(set_nodes)(plan, 2, (real[]){0, 0, NAN, 0}), NFFT_ERROR_ARGUMENT, "x[2]");
  NFFT(destroy)(plan);
}

static bool refuse_and_warn_into(void *file, int index)
{
  (void)index;
  plan_type *plan = NULL;
  return dup2(fileno(file), STDOUT_FILENO) >= 0 && dup2(fileno(file), STDERR_FILENO) >= 0 &&
         NFFT(create)(&plan, 0, shape.N, 1e-3) < NFFT_OK &&
         NFFT(create)(&plan, 1, shape.N, 1e-40) == NFFT_OK &&
         NFFT(set_option)(plan, NFFT_OPTION_WIDTH, 1) < NFFT_OK &&
         NFFT(execute)(plan, 1, NULL, NULL) < NFFT_OK &&
         NFFT(set_nodes)(plan, 1, (real[]){NAN}) < NFFT_OK &&
         NFFT(set_nodes)(plan, 1, (real[]){0}) == NFFT_WARNING_ACCURACY && fflush(NULL) == 0;
}

TEST(and_warnings_print_nothing)
{
  FILE *file = tmpfile();
  REQUIRE(file, "no temporary file");
  EXPECT(succeeds_in_child(refuse_and_warn_into, file), "a wrong status");
  EXPECT(lseek(fileno(file), 0, SEEK_END) == 0, "the library printed");
  (void)fclose(file);
}

/* Enough coordinates to be searched in several parts. */
TEST(the_first_bad_node_of_many_is_named)
{
  enum {
    M = 70000
  };
  static real x[3 * M];
  x[3 * M - 1] = INFINITY, x[100001] = NAN;
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, 3, (NFFT_INT[]){4, 4, 4}, 1e-3));
  EXPECT_REFUSAL(NFFT(set_nodes)(plan, M, x), NFFT_ERROR_ARGUMENT, "x[100001]");
  x[100001] = 0;
  EXPECT_REFUSAL(NFFT(set_nodes)(plan, M, x), NFFT_ERROR_ARGUMENT, "x[209999]");
  NFFT(destroy)(plan);
}
