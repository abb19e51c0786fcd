/* How much memory a plan holds, its limit, and what happens when there is none.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/allocator.h"
#include "support/process.h"
#include "support/refusal.h"

#include <math.h>

static const struct {
  struct shape shape;
  struct settings settings;
} cases[] = {
    {{{100}, .M = 300}, {1e-4, NFFT_METHOD_GRIDDING, .threads = 1}},
    {{{40000}, .M = 3000}, {1e-4, NFFT_METHOD_GRIDDING, .threads = 1}},
    {{{128, 100}, .M = 40000}, {1e-4, NFFT_METHOD_GRIDDING, .threads = 3}},
    {{{20, 18, 16}, .M = 500}, {1e-4, NFFT_METHOD_GRIDDING, .threads = 1}},
    {{{6, 7, 5, 8}, .M = 100}, {1e-2, NFFT_METHOD_GRIDDING, .threads = 1}},
    {{{30, 20}, .M = 300}, {1e-3, .threads = 1, .source = NFFT_SOURCE_FULL}},
    {{{30, 20}, .M = 300}, {1e-3, .threads = 1, .source = NFFT_SOURCE_TABLE}},
    {{{30, 20}, .M = 300}, {1e-3, .threads = 1, .source = NFFT_SOURCE_STORED_GAUSSIAN}},
    {{{30, 20}, .M = 300}, {1e-3, NFFT_METHOD_TAYLOR, .threads = 1}},
    {{{40000}, .M = 300}, {1e-2, NFFT_METHOD_TWO_POINT_TAYLOR, .threads = 2}},
    {{{3, 500, 2}, .M = 1000}, {1e-4, .threads = 2}},
    {{{30, 20}, .M = 3000}, {1e-4, NFFT_METHOD_DIRECT, .threads = 2}},
};

/* The plan's own struct and options, which MEMORY_USED need not count exactly. */
static const double small_change = 8192;

static void for_each_case(void (*check)(const struct problem *, struct settings,
                                        const struct outputs *))
{
  for (size_t i = 0; i < COUNT(cases); i++) {
    struct problem problem = problem_make(cases[i].shape);
    struct outputs expected = outputs_with(&problem, cases[i].settings);
    allocator_watch();
    check(&problem, cases[i].settings, &expected);
    EXPECT(allocator_counts().live_bytes == 0, "%zu bytes leak", allocator_counts().live_bytes);
    allocator_release();
    outputs_free(&expected);
    problem_free(&problem);
  }
}

static void check_held(const struct problem *problem, struct settings settings,
                       const struct outputs *expected)
{
  plan_type *plan = plan_make(problem, settings);
  const size_t held = allocator_counts().live_bytes;
  const double reported = option_of(plan, NFFT_OPTION_MEMORY_USED);
  EXPECT(held > 0, "the library does not use posix_memalign");
  EXPECT_AT_MOST(held, reported + small_change);
  EXPECT_AT_MOST(reported, 1.25 * (double)held + small_change);

  allocator_grant(0);
  EXPECT_SAME_BITS(plan, problem, expected);
  EXPECT(allocator_counts().refused == 0, "a lone execute allocates");
  allocator_grant(-1);

  for (int round = 0; round < 3; round++)
    plan_finish(plan, problem);
  EXPECT_AT_MOST(allocator_counts().live_bytes, held);
  NFFT(destroy)(plan);
}

TEST(is_reported_kept_and_given_back)
{
  for_each_case(check_held);
}

TEST(create_fails_cleanly_at_each_allocation)
{
  allocator_watch();
  nfft_status status = NFFT_ERROR_MEMORY;
  for (long granted = 0; status == NFFT_ERROR_MEMORY; granted++) {
    plan_type unrelated;
    plan_type *plan = &unrelated;
    replace_last_error();
    allocator_grant(granted);
    status = NFFT(create)(&plan, 2, (NFFT_INT[]){8, 8}, 1e-3);
    allocator_grant(-1);
    if (status == NFFT_OK) {
      EXPECT(granted > 0, "create needs no memory");
      NFFT(destroy)(plan);
    } else if (EXPECT_STATUS(status, NFFT_ERROR_MEMORY)) {
      EXPECT_MESSAGE("memory");
      EXPECT(!plan, "*plan is not NULL");
    }
    EXPECT_AT_MOST(allocator_counts().live_bytes, 0);
  }
}

/* Sets half of the nodes, with one more allocation granted each time, until that works. */
static void starve_set_nodes(plan_type *plan, const struct problem *problem,
                             const struct outputs *before)
{
  const NFFT_INT M = plan->M_total;
  const size_t held = allocator_counts().live_bytes;
  for (long granted = 0;; granted++) {
    replace_last_error();
    allocator_grant(granted);
    const nfft_status status = NFFT(set_nodes)(plan, problem->shape.M / 2, problem->x);
    allocator_grant(-1);
    if (status == NFFT_OK || !EXPECT_STATUS(status, NFFT_ERROR_MEMORY)) {
      EXPECT(granted > 0 || before, "set_nodes needs no memory");
      return;
    }
    EXPECT_MESSAGE("memory");
    EXPECT(allocator_counts().live_bytes == held && plan->M_total == M,
           "a failure at allocation %ld changed the plan", granted);
    if (before)
      EXPECT_SAME_BITS(plan, problem, before);
    else
      EXPECT_STATUS(NFFT(execute)(plan, 0, NULL, NULL), NFFT_ERROR_STATE);
  }
}

static void check_starved(const struct problem *problem, struct settings settings,
                          const struct outputs *expected)
{
  plan_type *plan = plan_begin(problem, settings);
  starve_set_nodes(plan, problem, NULL);
  plan_finish(plan, problem);
  starve_set_nodes(plan, problem, expected);
  plan_finish(plan, problem);
  EXPECT_SAME_BITS(plan, problem, expected);
  NFFT(destroy)(plan);
}

TEST(set_nodes_fails_cleanly_at_each_allocation)
{
  for_each_case(check_starved);
}

enum {
  RIVALS = 3
};

struct contest {
  const plan_type *plan;
  const struct problem *problem;
  const struct outputs *expected;
  struct outputs outputs[RIVALS];
};

static bool execute_or_refuse(void *context, int index)
{
  const struct contest *contest = context;
  for (int round = 0; round < 6; round++) {
    const enum direction direction = round % 2;
    complex_real *output = contest->outputs[index].values[direction];
    const nfft_status status =
        execute_in(direction, contest->plan, 1, contest->problem->input[direction], output);
    if (status == NFFT_OK ? !same_bits(output, contest->expected->values[direction],
                                       contest->expected->length[direction])
                          : status != NFFT_ERROR_MEMORY || !message_has("memory"))
      return false;
  }
  return true;
}

static void check_contest(const struct problem *problem, struct settings settings,
                          const struct outputs *expected)
{
  plan_type *plan = plan_make(problem, settings);
  struct contest contest = {plan, problem, .expected = expected};
  for (int i = 0; i < RIVALS; i++)
    contest.outputs[i] = outputs_blank(problem);
  const long grants[] = {0, 1, -1};
  for (size_t i = 0; i < COUNT(grants); i++) {
    allocator_grant(grants[i]);
    EXPECT(succeeds_in_threads(execute_or_refuse, &contest, RIVALS), "neither right nor refused");
  }
  EXPECT_SAME_BITS(plan, problem, expected);
  for (int i = 0; i < RIVALS; i++)
    outputs_free(&contest.outputs[i]);
  NFFT(destroy)(plan);
}

TEST(concurrent_executes_without_memory_work_or_refuse)
{
  for_each_case(check_contest);
}

/* Lowers the limit below what the last plan held, until it is refused. */
static void check_falling_limit(struct shape shape)
{
  struct problem problem = problem_make(shape);
  /* With wide vectors the planner may start from the least oversampling. */
  struct settings settings = {1e-3, NFFT_METHOD_GRIDDING, NFFT_SIMD_BASELINE, .threads = 1};
  double first_sigma = 0;
  double last_sigma = 0;
  for (nfft_status status = NFFT_OK; status >= NFFT_OK;) {
    plan_type *plan = plan_begin(&problem, settings);
    replace_last_error();
    status = NFFT(set_nodes)(plan, shape.M, problem.x);
    if (status >= NFFT_OK) {
      const double used = option_of(plan, NFFT_OPTION_MEMORY_USED);
      REQUIRE(settings.memory_limit == 0 || used <= settings.memory_limit,
              "%g bytes are used, with a limit of %g", used, settings.memory_limit);
      check_plan(plan, &problem, status == NFFT_OK ? settings.tolerance : INFINITY);
      last_sigma = option_of(plan, NFFT_OPTION_OVERSAMPLING);
      first_sigma = first_sigma > 0 ? first_sigma : last_sigma;
      settings.memory_limit = used - 1;
    } else if (EXPECT_STATUS(status, NFFT_ERROR_MEMORY)) {
      EXPECT_MESSAGE("memory limit");
    }
    NFFT(destroy)(plan);
  }
  EXPECT(last_sigma < first_sigma, "sigma went from %g to %g", first_sigma, last_sigma);
  problem_free(&problem);
}

TEST(the_limit_lowers_the_oversampling_and_then_refuses)
{
  check_falling_limit((struct shape){{4000}, .M = 40000});
  check_falling_limit((struct shape){{100, 100}, .M = 40000});
  check_falling_limit((struct shape){{24, 24, 24}, .M = 20000});
}

TEST(too_many_nodes_for_the_limit_leave_the_old_ones)
{
  struct problem few = problem_make((struct shape){{32, 32}, .M = 100});
  struct problem many = problem_make((struct shape){{32, 32}, .M = 400000});
  for (int method = NFFT_METHOD_AUTO; method <= NFFT_METHOD_DIRECT; method++) {
    plan_type *plan =
        plan_make(&few, (struct settings){1e-3, method, .threads = 1, .memory_limit = 1e6});
    struct outputs before = outputs_of(plan, &few);
    EXPECT_REFUSAL(NFFT(set_nodes)(plan, many.shape.M, many.x), NFFT_ERROR_MEMORY, "memory limit");
    EXPECT_SAME_BITS(plan, &few, &before);
    outputs_free(&before);
    NFFT(destroy)(plan);
  }
  problem_free(&few);
  problem_free(&many);
}

/* The whole oversampled grid is never built. */
TEST(is_at_most_three_coefficient_arrays_and_32_bytes_a_node)
{
  struct problem problem = problem_make((struct shape){{128, 128, 128}, .M = 300000});
  allocator_watch();
  plan_type *plan =
      plan_make(&problem, (struct settings){BY_PRECISION(1e-5, 1e-6, 1e-6), .threads = 1});
  const double per_node = BY_PRECISION(32, 32, 64);
  EXPECT_AT_MOST(allocator_counts().peak_bytes,
                 3.0 * (double)problem.N_total * sizeof(complex_real) +
                     per_node * (double)problem.shape.M);
  NFFT(destroy)(plan);
  problem_free(&problem);
}
