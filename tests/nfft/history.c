/* The library remembers its choices and windows, and no plan's bits may show it.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/process.h"
#include "support/trial.h"

enum {
  OTHER_PLANS = 150, /* more than it remembers */
  WORKERS = 4
};

/* Each differs from the first in one thing. */
static const struct {
  struct shape shape;
  struct settings settings;
} cases[] = {
    {{{40, 30}, .M = 400}, {1e-4, NFFT_METHOD_GRIDDING}},
    {{{40, 31}, .M = 400}, {1e-4, NFFT_METHOD_GRIDDING}},
    {{{30, 40}, .M = 400}, {1e-4, NFFT_METHOD_GRIDDING}},
    {{{40}, .M = 400}, {1e-4, NFFT_METHOD_GRIDDING}},
    {{{40, 30}, .M = 4}, {1e-4, NFFT_METHOD_GRIDDING}},
    {{{40, 30}, 400, CLUSTERED}, {1e-4, NFFT_METHOD_GRIDDING}},
    {{{40, 30}, .M = 400}, {1e-2, NFFT_METHOD_GRIDDING}},
    {{{40, 30}, .M = 400}, {1e-4, NFFT_METHOD_GRIDDING, NFFT_SIMD_BASELINE}},
    {{{40, 30}, .M = 400}, {1e-4, NFFT_METHOD_GRIDDING, .width = 12}},
    {{{40, 30}, .M = 400}, {1e-4, NFFT_METHOD_GRIDDING, .oversampling = 3}},
    {{{40, 30}, .M = 400}, {1e-4, NFFT_METHOD_GRIDDING, .window = NFFT_WINDOW_KAISER_BESSEL}},
    {{{40, 30}, .M = 400}, {1e-4, NFFT_METHOD_GRIDDING, .source = NFFT_SOURCE_TABLE}},
};

struct record {
  struct problem problem[COUNT(cases)];
  struct outputs expected[COUNT(cases)];
};

static bool plan_others(void *context, int index)
{
  (void)context;
  bool planned = true;
  for (NFFT_INT N = 50 + index; N < 50 + index + OTHER_PLANS; N++) {
    plan_type *plan = NULL;
    planned = planned && NFFT(create)(&plan, 1, &N, 1e-3) == NFFT_OK &&
              NFFT(set_option)(plan, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING) == NFFT_OK &&
              NFFT(set_nodes)(plan, 1, (real[]){0}) == NFFT_OK;
    NFFT(destroy)(plan);
  }
  return planned;
}

/* Plans each case when nothing like it is remembered. */
static void record_begin(struct record *record)
{
  for (size_t i = 0; i < COUNT(cases); i++) {
    REQUIRE(plan_others(NULL, 0), "a plan was refused");
    record->problem[i] = problem_make(cases[i].shape);
    record->expected[i] = outputs_with(&record->problem[i], cases[i].settings);
  }
}

static void record_end(struct record *record)
{
  for (size_t i = 0; i < COUNT(cases); i++) {
    outputs_free(&record->expected[i]);
    problem_free(&record->problem[i]);
  }
}

TEST(leaves_no_trace_in_the_next_plan)
{
  struct record record;
  record_begin(&record);
  for (size_t turn = 0; turn < 2 * COUNT(cases); turn++) {
    const size_t i = turn % COUNT(cases);
    plan_type *plan = plan_make(&record.problem[i], cases[i].settings);
    EXPECT_SAME_BITS(plan, &record.problem[i], &record.expected[i]);
    check_plan(plan, &record.problem[i], cases[i].settings.tolerance);
    NFFT(destroy)(plan);
  }
  record_end(&record);
}

/* Half of the threads push out what the others look for. */
static bool replan_or_crowd_out(void *context, int index)
{
  const struct record *record = context;
  if (index % 2)
    return plan_others(NULL, index * OTHER_PLANS) && plan_others(NULL, index);
  bool same = true;
  for (size_t turn = 0; turn < OTHER_PLANS; turn++) {
    const size_t i = turn % 7; /* those with no option but the method */
    const struct problem *problem = &record->problem[i];
    plan_type *plan = NULL;
    same =
        same &&
        NFFT(create)(&plan, problem->d, problem->shape.N, cases[i].settings.tolerance) == NFFT_OK &&
        NFFT(set_option)(plan, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING) == NFFT_OK &&
        NFFT(set_nodes)(plan, problem->shape.M, problem->x) == NFFT_OK &&
        plan_reproduces(plan, problem, &record->expected[i]);
    NFFT(destroy)(plan);
  }
  return same;
}

TEST(is_shared_by_threads)
{
  struct record record;
  record_begin(&record);
  EXPECT(succeeds_in_threads(replan_or_crowd_out, &record, WORKERS), "the results differ");
  record_end(&record);
}
