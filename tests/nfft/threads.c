/* Large problems are threaded, with the same bits for every number of threads.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/process.h"
#include "support/trial.h"

/* GCC's OpenMP gives each calling thread a pool of its own, which outlives the call. */
#if defined(_OPENMP) && defined(__linux__) && !defined(__clang__)
#define THREADS_ARE_VISIBLE true
#else
#define THREADS_ARE_VISIBLE false
#endif

struct run {
  const plan_type *plan;
  const struct problem *problem;
  const struct outputs *expected;
  int threads_started;
};

static bool reproduce(void *context, int index)
{
  (void)index;
  struct run *run = context;
  const struct thread_list before = list_threads();
  const bool same = plan_reproduces(run->plan, run->problem, run->expected);
  run->threads_started = threads_since(&before);
  return same;
}

/* Gives the number of threads that the executes started. */
static int check_reproduced(const struct problem *problem, struct settings settings,
                            const struct outputs *expected)
{
  plan_type *plan = plan_make(problem, settings);
  struct run run = {plan, problem, expected, 0};
  EXPECT(succeeds_in_threads(reproduce, &run, 1), "the results differ from one thread's");
  NFFT(destroy)(plan);
  return run.threads_started;
}

static void check_thread_counts(struct shape shape, struct settings settings)
{
  struct problem problem = problem_make(shape);
  settings.threads = 1;
  struct outputs expected = outputs_with(&problem, settings);
  for (int direction = FORWARD; direction <= ADJOINT; direction++)
    EXPECT_AT_MOST(problem_error(&problem, direction, expected.values[direction]),
                   settings.tolerance);

  const int counts[] = {1, 2, 3, 7};
  for (size_t i = 0; i < COUNT(counts); i++) {
    settings.threads = counts[i];
    const int started = check_reproduced(&problem, settings, &expected);
    const bool threaded = started < counts[i] && (started > 0 || counts[i] == 1);
    EXPECT(threaded || !THREADS_ARE_VISIBLE, "%d threads ran", started + 1);
  }
  outputs_free(&expected);
  problem_free(&problem);
}

static void check_layouts(struct shape shape, double tolerance)
{
  check_thread_counts(shape, GRIDDING(tolerance));
  shape.layout = CLUSTERED;
  check_thread_counts(shape, GRIDDING(tolerance));
}

enum {
  MANY = BY_PRECISION(100000, 100000, 40000)
};

TEST(same_bits_in_one_dimension)
{
  check_layouts((struct shape){{MANY + 1}, .M = MANY}, 1e-5);
  check_layouts((struct shape){{20}, .M = 2 * (NFFT_INT)MANY}, 1e-5);
}

TEST(same_bits_in_two_dimensions)
{
  check_layouts((struct shape){{200, 181}, .M = MANY}, 1e-5);
  check_thread_counts((struct shape){{6, 5000}, .M = MANY}, GRIDDING(1e-5));
}

TEST(same_bits_in_three_dimensions)
{
  check_layouts((struct shape){{45, 32, 30}, .M = MANY / 4}, 1e-4);
}

TEST(same_bits_in_four_dimensions)
{
  check_layouts((struct shape){{20, 10, 12, 9}, .M = MANY / 10}, 1e-2);
}

TEST(same_bits_in_direct_sums)
{
  check_thread_counts((struct shape){{3001}, .M = MANY / 30}, DIRECT(1e-5));
  check_thread_counts((struct shape){{40, 51}, .M = MANY / 20}, DIRECT(1e-5));
  check_thread_counts((struct shape){{9, 10, 11}, .M = MANY / 10}, DIRECT(1e-5));
}

TEST(a_small_problem_stays_on_one_thread)
{
  if (!THREADS_ARE_VISIBLE)
    skip_test("OpenMP's threads cannot be counted here");
  /* Small is some tens of microseconds, and long double is over ten times as slow. */
  const NFFT_INT N = BY_PRECISION(16, 16, 6);
  struct problem problem = problem_make((struct shape){{N, N}, .M = BY_PRECISION(50, 50, 10)});
  for (int method = NFFT_METHOD_GRIDDING; method <= NFFT_METHOD_DIRECT; method++) {
    const struct settings settings = {1e-4, method, .threads = 1024};
    struct outputs expected = outputs_with(&problem, settings);
    EXPECT_AT_MOST(check_reproduced(&problem, settings, &expected), 0);
    outputs_free(&expected);
  }
  problem_free(&problem);
}

TEST(the_default_is_for_new_plans)
{
  const NFFT_INT initial = NFFT(get_num_threads)();
  EXPECT(initial >= 1, "the default is %td", initial);
  struct problem problem = problem_make((struct shape){{16}, .M = 5});
  NFFT(set_num_threads)(5);
  EXPECT(NFFT(get_num_threads)() == 5, "the default was not set");
  plan_type *plan = plan_make(&problem, AUTOMATIC(1e-3));

  NFFT(set_num_threads)(((NFFT_INT)1 << 32) + 3);
  EXPECT(NFFT(get_num_threads)() == 1024, "the default is not capped");
  EXPECT(option_of(plan, NFFT_OPTION_THREADS) == 5, "the plan does not keep its default");
  for (NFFT_INT below_one = -1; below_one <= 0; below_one++) {
    NFFT(set_num_threads)(initial + 1);
    NFFT(set_num_threads)(below_one);
    EXPECT(NFFT(get_num_threads)() == initial, "%td does not restore the default", below_one);
  }
  NFFT(destroy)(plan);
  problem_free(&problem);
}
