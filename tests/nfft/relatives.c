/* What the NFFT's relatives have in common: batches, threads, instruction sets, memory, refusals.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/relatives.h"
#include "support/allocator.h"
#include "support/instruction_sets.h"
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <stdlib.h>

static const struct {
  struct outline outline;
  struct settings settings;
} cases[] = {
    {{REAL_VALUES, {{96, 80}, .M = 6000}}, {1e-4}},
    {{REAL_VALUES, {{18, 16, 20}, .M = 1500}}, {1e-3}},
    {{COSINES, {{60000}, .M = 1000}}, {1e-4, .oversampling = 1.25}},
    {{COSINES, {{70, 81}, .M = 6000}}, {1e-4}},
    {{SINES, {{500}, .M = 20000}}, {1e-4}},
    {{SINES, {{14, 12, 16}, .M = 1500}}, {1e-3}},
    {{SINES, {{9, 8}, .M = 2000}}, {1e-4, NFFT_METHOD_DIRECT}},
    {{SCATTERED, {{30000}, .M = 3000}, .L = 3000, .x_centre = 2}, {1e-4, NFFT_METHOD_GRIDDING}},
    {{SCATTERED, {{40, 30}, .M = 5000}, .L = 4000, .v_centre = 100}, {1e-4}},
    {{SCATTERED, {{150, 150}, .M = 900}, .L = 800},
     {1e-3, NFFT_METHOD_GRIDDING, .memory_limit = BY_PRECISION(4e5, 7e5, 14e5)}},
    {{SCATTERED, {{5, 5, 5}, .M = 400}, .L = 300}, {1e-4, NFFT_METHOD_DIRECT}},
    {{CROSS, {{1, 1}, .M = 4000}, .J = 7}, {1e-4}},
    {{CROSS, {{1, 1, 1}, .M = 500}, .J = 3}, {1e-3, NFFT_METHOD_GRIDDING}},
    {{SPHERE, {{1, 1}, .M = BY_PRECISION(3000, 3000, 200)}, .J = BY_PRECISION(45, 45, 14)},
     {1e-4, NFFT_METHOD_GRIDDING}},
    {{SPHERE, {{1, 1}, .M = 200}, .J = 11}, {1e-4, .route = NFFT_ROUTE_FPT}},
    {{SPHERE, {{1, 1}, .M = 600}, .J = 9}, {1e-4, NFFT_METHOD_DIRECT}},
    {{ROTATIONS, {{1, 1, 1}, .M = 300}, .J = 5}, {1e-3, NFFT_METHOD_GRIDDING}},
};

static void for_each_case(void (*check)(struct task *, struct settings))
{
  for (size_t i = 0; i < COUNT(cases); i++) {
    struct task task = task_make(cases[i].outline);
    check(&task, cases[i].settings);
    task_free(&task);
  }
}

static bool same_outputs(struct relative a, struct relative b, const struct task *task)
{
  bool same = true;
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    complex_real *first = relative_output(a, task, direction, 1, task->input[direction]);
    complex_real *second = relative_output(b, task, direction, 1, task->input[direction]);
    same &= same_bits(first, second, task->length[!direction]);
    free(first);
    free(second);
  }
  return same;
}

static void check_instruction_sets(struct task *task, struct settings settings)
{
  for (settings.simd = NFFT_SIMD_BASELINE; settings.simd <= widest_simd(); settings.simd++) {
    const struct relative r = relative_make(task, settings);
    EXPECT(relative_option(r, NFFT_OPTION_SIMD) == settings.simd, "other kernels ran");
    check_relative(r, task, settings.tolerance);
    relative_destroy(r);
  }
}

TEST(every_instruction_set_keeps_the_tolerance)
{
  for_each_case(check_instruction_sets);
}

static void check_batch_and_threads(struct task *task, struct settings settings)
{
  enum {
    VECTORS = 3
  };
  settings.threads = 1;
  const struct relative alone = relative_make(task, settings);
  settings.threads = 3;
  const struct relative team = relative_make(task, settings);
  EXPECT(same_outputs(alone, team, task), "the threads change the bits");
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    const NFFT_INT inputs = task->length[direction], outputs = task->length[!direction];
    complex_real *input = allocate(VECTORS * inputs, sizeof *input);
    random_fill(input, VECTORS * inputs, 1);
    complex_real *all = relative_output(team, task, direction, VECTORS, input);
    for (int i = 0; i < VECTORS; i++) {
      complex_real *one = relative_output(alone, task, direction, 1, input + i * inputs);
      EXPECT(same_bits(one, all + i * outputs, outputs), "vector %d of the batch differs", i);
      free(one);
    }
    free(all);
    free(input);
  }
  relative_destroy(alone);
  relative_destroy(team);
}

TEST(batches_and_threads_change_no_bit)
{
  for_each_case(check_batch_and_threads);
}

/* Each failure leaves the plan with the nodes that it had. Not every allocation is tried where
 * there are hundreds. */
static void check_starved(struct task *task, struct settings settings)
{
  struct outline fewer = task->outline;
  fewer.shape.M = 20, fewer.L = fewer.L ? 20 : 0;
  struct task before = task_make(fewer);
  settings.threads = 2;
  const struct relative expected = relative_make(&before, settings);
  EXPECT(same_outputs(expected, expected, &before), "two runs differ");
  allocator_watch();
  const struct relative r = relative_make(&before, settings);
  for (long granted = 0;; granted += 1 + granted / BY_PRECISION(16, 16, 3)) {
    const size_t held = allocator_counts().live_bytes;
    const long refused = allocator_counts().refused;
    replace_last_error();
    allocator_grant(granted);
    const nfft_status status = relative_set_nodes(r, task);
    allocator_grant(-1);
    if (status == NFFT_OK || !EXPECT_STATUS(status, NFFT_ERROR_MEMORY))
      break;
    REQUIRE(allocator_counts().refused > refused, "%s", NFFT(last_error)());
    EXPECT_MESSAGE("memory");
    EXPECT(allocator_counts().live_bytes == held, "a failure at allocation %ld leaks", granted);
    EXPECT(granted % 8 || same_outputs(r, expected, &before), "failure %ld changed it", granted);
  }
  check_relative(r, task, settings.tolerance);
  const double held = (double)allocator_counts().live_bytes;
  const double reported = relative_option(r, NFFT_OPTION_MEMORY_USED);
  EXPECT_AT_MOST(held, reported + 8192);
  EXPECT_AT_MOST(reported, 1.25 * held + 8192);
  relative_destroy(r);
  EXPECT(allocator_counts().live_bytes == 0, "%zu bytes leak", allocator_counts().live_bytes);
  allocator_release();
  relative_destroy(expected);
  task_free(&before);
}

TEST(memory_is_reported_and_a_lack_of_it_changes_nothing)
{
  for_each_case(check_starved);
}

static void check_limits(struct task *task, struct settings settings)
{
  settings.threads = 2;
  struct relative r = relative_make(task, settings);
  settings.memory_limit = relative_option(r, NFFT_OPTION_MEMORY_USED);
  nfft_status status = NFFT_OK;
  for (int step = 0; step < 4 && status >= NFFT_OK; step++) {
    relative_destroy(r);
    settings.memory_limit *= 0.8;
    r = relative_begin(task, settings);
    replace_last_error();
    status = relative_set_nodes(r, task);
    if (status < NFFT_OK) {
      EXPECT_STATUS(status, NFFT_ERROR_MEMORY);
      EXPECT_MESSAGE("memory limit");
    } else {
      EXPECT_AT_MOST(relative_option(r, NFFT_OPTION_MEMORY_USED), settings.memory_limit);
      if (task->outline.family < SPHERE) /* only their workers have two budgets to share */
        continue;
      struct settings alone = settings;
      alone.threads = 1;
      const struct relative other = relative_begin(task, alone);
      EXPECT(relative_set_nodes(other, task) == status && same_outputs(r, other, task),
             "the threads change the bits");
      relative_destroy(other);
    }
  }
  relative_destroy(r);
}

TEST(the_memory_limit_is_kept_or_named)
{
  for_each_case(check_limits);
}

static void check_refusals(struct task *task, struct settings settings)
{
  const struct relative none = {task->outline.family, NULL};
  struct relative r, same = relative_make(task, settings);
  complex_real *in = task->input[FORWARD], *out = task->input[ADJOINT];
  EXPECT_REFUSAL(relative_create(&r, task, 0), NFFT_ERROR_ARGUMENT, "tolerance");
  EXPECT(!r.plan, "*plan is not NULL");
  EXPECT_REFUSAL(relative_set_nodes(none, task), NFFT_ERROR_ARGUMENT, "plan NULL");
  EXPECT_REFUSAL(relative_execute(none, FORWARD, 1, in, out), NFFT_ERROR_ARGUMENT, "plan NULL");
  relative_destroy(none);

  r = relative_begin(task, settings);
  EXPECT_REFUSAL(relative_execute(r, FORWARD, 1, in, out), NFFT_ERROR_STATE, "nodes");
  if (r.family != REAL_VALUES) {
    EXPECT_REFUSAL(relative_set_option(r, NFFT_OPTION_ORDER, 1), NFFT_ERROR_ARGUMENT,
                   "order apply");
    EXPECT_REFUSAL(relative_set_option(r, NFFT_OPTION_METHOD, NFFT_METHOD_TAYLOR),
                   NFFT_ERROR_ARGUMENT, "method");
  }
  REQUIRE_OK(relative_set_nodes(r, task));
  EXPECT_REFUSAL(relative_set_option(r, NFFT_OPTION_THREADS, 1), NFFT_ERROR_STATE, "before");
  EXPECT_REFUSAL(relative_execute(r, FORWARD, -1, in, out), NFFT_ERROR_ARGUMENT, "howmany");
  EXPECT_REFUSAL(relative_execute(r, FORWARD, 1, NULL, out), NFFT_ERROR_ARGUMENT, "f_hat NULL");
  EXPECT_REFUSAL(relative_execute(r, ADJOINT, 1, NULL, in), NFFT_ERROR_ARGUMENT, "f NULL");
  EXPECT_REFUSAL(relative_execute(r, FORWARD, 1, in, in + 1), NFFT_ERROR_ARGUMENT, "overlap");
  struct task bad = *task;
  bad.length[ADJOINT] = -1;
  EXPECT_REFUSAL(relative_set_nodes(r, &bad), NFFT_ERROR_ARGUMENT, "M");
  const real kept = task->x[7];
  task->x[7] = NAN;
  EXPECT_REFUSAL(relative_set_nodes(r, task), NFFT_ERROR_ARGUMENT, "x 7 NaN");
  task->x[7] = kept;
  EXPECT(same_outputs(r, same, task), "a refusal changed the plan");
  relative_destroy(r);
  relative_destroy(same);
}

TEST(bad_input_is_named_and_changes_nothing)
{
  for_each_case(check_refusals);
}

TEST(random_problems_keep_their_bounds)
{
  for (int round = 0; round < BY_PRECISION(250, 250, 40); round++) {
    struct outline o = {(enum family)random_below(CROSS + 1)};
    const int d = o.family == CROSS ? 2 + random_one_in(3) : 1 + (int)random_below(3);
    for (int t = 0; t < d; t++)
      o.shape.N[t] = (NFFT_INT)random_logarithmic(1, d == 1 ? 2000 : d == 2 ? 60 : 14);
    o.shape.M = (NFFT_INT)random_logarithmic(1, 600), o.L = (NFFT_INT)random_logarithmic(1, 600);
    o.shape.layout = (enum layout)random_below(o.family == SCATTERED ? OUTSIDE : LAYOUT_COUNT);
    o.v_layout = (enum layout)random_below(OUTSIDE), o.J = (int)random_below(d == 2 ? 7 : 4);
    o.shape.period = random_one_in(3) ? random_logarithmic(1e-3, 1e3) : 1;
    if (o.family != COSINES && o.family != SINES)
      o.shape.sign = random_one_in(2) ? 1 : -1;
    if (o.family == SCATTERED && random_one_in(2))
      o.v_centre = random_logarithmic(1e-2, 1e4), o.x_centre = -random_logarithmic(1e-2, 1e4);
    check_outline_at_best(o, (struct settings){random_logarithmic(tolerance_limit(d), 1e-2),
                                               random_one_in(5) ? 0 : NFFT_METHOD_GRIDDING,
                                               1 + (nfft_simd)random_below(widest_simd())});
  }
}
