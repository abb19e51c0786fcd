/* Plans among the host program's threads, FFTW plans and child processes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/process.h"
#include "support/refusal.h"

#include <stdatomic.h>

#ifdef _OPENMP
#include <omp.h>
#endif

enum {
  JOB_COUNT = 5,
  THREADED_JOB = 0,
  WORKERS = 4
};

static const double tolerance = 1e-4;

static const struct {
  struct shape shape;
  nfft_method method;
} job_list[JOB_COUNT] = {
    {{{128, 120}, .M = 40000}, NFFT_METHOD_GRIDDING},
    {{{30000}, .M = 500}, NFFT_METHOD_GRIDDING},
    {{{90}, .M = 500}, NFFT_METHOD_GRIDDING},
    {{{14, 18, 20}, .M = 500}, NFFT_METHOD_GRIDDING},
    {{{20, 21}, .M = 500}, NFFT_METHOD_DIRECT},
};

/* Problems, a plan for each, and what it gave when nothing else ran. */
struct jobs {
  struct problem problem[JOB_COUNT];
  plan_type *plan[JOB_COUNT];
  struct outputs expected[JOB_COUNT];
  atomic_int finished;
};

static void jobs_begin(struct jobs *jobs)
{
  jobs->finished = 0;
  for (int i = 0; i < JOB_COUNT; i++) {
    jobs->problem[i] = problem_make(job_list[i].shape);
    jobs->plan[i] = plan_make(&jobs->problem[i],
                              (struct settings){tolerance, job_list[i].method, .threads = 2});
    jobs->expected[i] = outputs_of(jobs->plan[i], &jobs->problem[i]);
  }
  set_case("several plans");
}

static void jobs_destroy_plans(struct jobs *jobs)
{
  for (int i = 0; i < JOB_COUNT; i++) {
    NFFT(destroy)(jobs->plan[i]);
    jobs->plan[i] = NULL;
  }
}

static void jobs_end(struct jobs *jobs)
{
  jobs_destroy_plans(jobs);
  for (int i = 0; i < JOB_COUNT; i++) {
    outputs_free(&jobs->expected[i]);
    problem_free(&jobs->problem[i]);
  }
}

static bool execute_all(void *context, int index)
{
  (void)index;
  const struct jobs *jobs = context;
  bool same = true;
  for (int i = 0; i < JOB_COUNT; i++)
    for (int round = 0; round < (i == THREADED_JOB ? 2 : 8); round++)
      same = same && plan_reproduces(jobs->plan[i], &jobs->problem[i], &jobs->expected[i]);
  return same;
}

static bool plan_anew(const struct jobs *jobs, int i)
{
  const struct problem *problem = &jobs->problem[i];
  plan_type *plan = NULL;
  const bool same = NFFT(create)(&plan, problem->d, problem->shape.N, tolerance) == NFFT_OK &&
                    NFFT(set_option)(plan, NFFT_OPTION_METHOD, job_list[i].method) == NFFT_OK &&
                    NFFT(set_option)(plan, NFFT_OPTION_THREADS, 2) == NFFT_OK &&
                    NFFT(set_nodes)(plan, problem->shape.M, problem->x) == NFFT_OK &&
                    plan_reproduces(plan, problem, &jobs->expected[i]);
  NFFT(destroy)(plan);
  return same;
}

static bool plan_all(void *context, int index)
{
  struct jobs *jobs = context;
  bool same = true;
  for (int i = 0; i < 2 * JOB_COUNT; i++)
    same = same && plan_anew(jobs, (index + i) % JOB_COUNT);
  jobs->finished++;
  return same;
}

static void check_at_once(task *work)
{
  struct jobs jobs;
  jobs_begin(&jobs);
  EXPECT(succeeds_in_threads(work, &jobs, WORKERS), "the results differ");
  jobs_end(&jobs);
}

TEST(executes_on_one_plan_run_at_once)
{
  check_at_once(execute_all);
}

TEST(plans_are_made_at_once)
{
  check_at_once(plan_all);
}

/* The host plans with no lock of its own. */
static bool plan_ours_or_fftw(void *context, int index)
{
  struct jobs *jobs = context;
  if (index > 0)
    return plan_all(jobs, index);
  complex_real *line = FFTW(alloc_complex)(1000);
  for (int i = 0; jobs->finished < WORKERS - 1; i++)
    FFTW(destroy_plan)(FFTW(plan_dft_1d)(8 + i % 992, line, line, FFTW_FORWARD, FFTW_ESTIMATE));
  FFTW(free)(line);
  return true;
}

TEST(the_host_plans_its_own_ffts_meanwhile)
{
  check_at_once(plan_ours_or_fftw);
}

TEST(the_hosts_fftw_threads_change_nothing_and_stay)
{
  struct jobs jobs;
  jobs_begin(&jobs);
  REQUIRE(FFTW(init_threads)(), "FFTW has no threads");
  FFTW(plan_with_nthreads)(3);
  EXPECT(plan_all(&jobs, 0), "the results differ");
  EXPECT(FFTW(planner_nthreads)() == 3, "FFTW now plans for %d threads", FFTW(planner_nthreads)());
  EXPECT(succeeds_in_threads(plan_all, &jobs, WORKERS), "the results differ");
  EXPECT(FFTW(planner_nthreads)() == 3, "FFTW now plans for %d threads", FFTW(planner_nthreads)());
  FFTW(plan_with_nthreads)(1);
  jobs_end(&jobs);
}

TEST(fftw_cleanup_between_plans)
{
  struct jobs jobs;
  jobs_begin(&jobs);
  jobs_destroy_plans(&jobs);
  FFTW(cleanup)();
  EXPECT(plan_all(&jobs, 0), "the results differ after fftw_cleanup");
  FFTW(cleanup_threads)();
  EXPECT(succeeds_in_threads(plan_ours_or_fftw, &jobs, WORKERS),
         "the results differ after fftw_cleanup_threads");
  jobs_end(&jobs);
}

static bool execute_and_plan(void *context, int index)
{
  return execute_all(context, index) && plan_all(context, index);
}

/* The parent has used threads, which the child does not inherit. */
TEST(in_a_child_after_fork)
{
  struct jobs jobs;
  jobs_begin(&jobs);
  EXPECT(succeeds_in_child(execute_and_plan, &jobs), "the child's results differ");
  EXPECT(execute_all(&jobs, 0), "the parent's results differ");
  jobs_end(&jobs);
}

/* Nesting is allowed, and one member of the team watches for threads beyond the team. */
TEST(inside_the_hosts_openmp_loop)
{
#ifdef _OPENMP
  struct jobs jobs;
  jobs_begin(&jobs);
  const int levels = omp_get_max_active_levels();
  omp_set_max_active_levels(2);
  int wrong = 0;
  int extra_threads = 0;
  struct thread_list team;
#pragma omp parallel num_threads(3) reduction(+ : wrong, extra_threads)
  {
#pragma omp barrier
#pragma omp single
    team = list_threads();
    const int workers = omp_get_num_threads() - 1;
    if (omp_get_thread_num() > 0 || workers == 0)
      wrong += !execute_all(&jobs, 0) + !plan_all(&jobs, omp_get_thread_num());
    else
      while (jobs.finished < workers && extra_threads == 0)
        extra_threads = threads_since(&team);
  }
  omp_set_max_active_levels(levels);
  EXPECT(wrong == 0, "the results differ");
  EXPECT_AT_MOST(extra_threads, 0);
  jobs_end(&jobs);
#else
  skip_test("built without OpenMP");
#endif
}

static bool refuse_alone(void *context, int index)
{
  (void)context;
  (void)index;
  plan_type *plan = NULL;
  return *NFFT(last_error)() == '\0' &&
         NFFT(create)(&plan, 1, (NFFT_INT[]){4}, -1) == NFFT_ERROR_ARGUMENT &&
         message_has("tolerance");
}

TEST(each_thread_has_its_own_last_error)
{
  EXPECT_REFUSAL(NFFT(set_nodes)(NULL, 0, NULL), NFFT_ERROR_ARGUMENT, "plan");
  EXPECT(succeeds_in_threads(refuse_alone, NULL, WORKERS), "a new thread saw another's error");
  EXPECT_MESSAGE("plan");
  EXPECT(!message_has("tolerance"), "this thread saw another's error");
}
