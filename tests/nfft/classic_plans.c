/* What programs written for NFFT 3 do with their plans.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/allocator.h"
#include "support/classic.h"
#include "support/process.h"
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct shape plane = {{40, 36}, .M = 2000};

#define EXPECT_ACCURATE(plan, problem)                                                             \
  EXPECT_AT_MOST(classic_error(plan, problem, false), FINE_TOLERANCE)

enum {
  CUT_OFF = BY_PRECISION(4, 8, 10)
};

TEST(flags_have_the_values_of_nfft_3)
{
  const unsigned in_order[] = {PRE_PHI_HUT,
                               FG_PSI,
                               PRE_LIN_PSI,
                               PRE_FG_PSI,
                               PRE_PSI,
                               PRE_FULL_PSI,
                               MALLOC_X,
                               MALLOC_F_HAT,
                               MALLOC_F,
                               FFT_OUT_OF_PLACE,
                               FFTW_INIT,
                               NFFT_SORT_NODES,
                               NFFT_OMP_BLOCKWISE_ADJOINT};
  for (size_t i = 0; i < COUNT(in_order); i++)
    EXPECT(in_order[i] == 1U << i, "flag %zu is %#x", i, in_order[i]);
  EXPECT(PRE_ONE_PSI == 0x3c, "PRE_ONE_PSI is %#x", PRE_ONE_PSI);
}

TEST(members_read_back_as_the_defaults_of_nfft_3)
{
  plan_type p;
  NFFT(init_3d)(&p, 14, 16, 33, 7);
  EXPECT(p.d == 3 && p.N[0] == 14 && p.N[2] == 33 && p.N_total == 7392 && p.M_total == 7, "sizes");
  EXPECT(p.n[0] == 32 && p.n[1] == 32 && p.n[2] == 128 && p.n_total == 131072, "lengths");
  EXPECT(p.sigma[1] == 2 && p.m == NFFT(get_default_window_cut_off)(), "sigma or m");
  EXPECT_AT_MOST(fabsl(p.sigma[0] * 7 / 16 - 1), EPSILON);
  EXPECT(p.flags == 0xdd1 && p.nfft_flags == p.flags, "flags are %#x", p.flags);
  EXPECT(p.fftw_flags == (FFTW_ESTIMATE | FFTW_DESTROY_INPUT), "FFTW's flags");
  if (strcmp(NFFT(get_window_name)(), "kaiserbessel") == 0) {
    EXPECT(p.m == BY_PRECISION(4, 8, 9), "m is %td", p.m);
    EXPECT_AT_MOST(fabsl(p.b[1] - 1.5 * M_PI), 1e-6);
  }
  NFFT(finalize)(&p);
  NFFT(init_1d)(&p, 14, 7);
  EXPECT(p.flags == 0x7d1, "flags are %#x", p.flags);
  NFFT(finalize)(&p);
}

TEST(members_read_back_as_asked_whatever_runs)
{
  plan_type p;
  NFFT(init_lin)(&p, 2, (int[]){10, 20}, 5, (int[]){34, 25}, 3, 777, OWN_ARRAYS | PRE_LIN_PSI, 0);
  memset(p.x, 0, 10 * sizeof *p.x);
  memset(p.f_hat, 0, 200 * sizeof *p.f_hat);
  NFFT(trafo)(&p);
  EXPECT(p.n[0] == 34 && p.n[1] == 25 && p.sigma[1] == 1.25 && p.m == 3 && p.K == 777 &&
             p.flags == (OWN_ARRAYS | PRE_LIN_PSI) && p.fftw_flags == 0,
         "a member changed");
  EXPECT(option_of(&p, NFFT_OPTION_EFFORT) == NFFT_EFFORT_MEASURE, "FFTW_MEASURE is not heeded");
  NFFT(finalize)(&p);
}

TEST(may_be_moved)
{
  struct problem problem = problem_make(plane);
  plan_type places[2];
  classic_default(places, &problem);
  memcpy(places + 1, places, sizeof *places);
  memset(places, 0xff, sizeof *places);
  EXPECT_ACCURATE(places + 1, &problem);
  NFFT(finalize)(places + 1);
  problem_free(&problem);
}

/* The inputs here are read-only, and the outputs lie between guard pages. */
TEST(use_the_callers_arrays_as_they_are_at_each_call)
{
  struct problem problem = problem_make(plane);
  struct outputs outputs = outputs_blank(&problem);
  for (int before = 0; before <= 1; before++) {
    plan_type p = {.x = before ? problem.x : NULL,
                   .f_hat = problem.input[FORWARD],
                   .f = outputs.values[FORWARD]};
    NFFT(init_guru)(&p, 2, (int[]){40, 36}, 2000, (int[]){80, 72}, CUT_OFF,
                    PRE_PSI | NFFT_SORT_NODES, FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    REQUIRE(p.x == (before ? problem.x : NULL) && p.f_hat == problem.input[FORWARD] &&
                p.f == outputs.values[FORWARD],
            "init changed an array");
    p.x = problem.x;
    NFFT(precompute_psi)(&p);
    p.mv_trafo(&p);
    p.f = problem.input[ADJOINT], p.f_hat = outputs.values[ADJOINT];
    NFFT(mv_plan_complex) any;
    memcpy(&any, &p, sizeof any);
    any.mv_adjoint(&p);
    EXPECT(any.f == p.f && p.f == problem.input[ADJOINT] && p.f_hat == outputs.values[ADJOINT],
           "an array moved");
    for (int direction = FORWARD; direction <= ADJOINT; direction++)
      EXPECT_AT_MOST(problem_error(&problem, direction, outputs.values[direction]), FINE_TOLERANCE);
    NFFT(finalize)(&p);
  }
  outputs_free(&outputs);
  problem_free(&problem);
}

TEST(may_share_f_with_f_hat)
{
  struct problem problem = problem_make((struct shape){{2000}, .M = 2000});
  plan_type p;
  classic_default(&p, &problem);
  complex_real *own = p.f;
  p.f = p.f_hat;
  EXPECT_ACCURATE(&p, &problem);
  p.f = own;
  NFFT(finalize)(&p);
  problem_free(&problem);
}

TEST(follow_their_nodes_with_every_flag)
{
  const unsigned flags[] = {
      0, PRE_PHI_HUT | FFTW_INIT, PRE_LIN_PSI, FG_PSI, PRE_PSI, PRE_FULL_PSI, FG_PSI | PRE_FG_PSI};
  struct problem problems[] = {problem_make(plane), problem_make(plane)};
  for (size_t i = 0; i < COUNT(flags); i++) {
    plan_type p;
    classic_guru(&p, problems, 2, CUT_OFF, flags[i]);
    for (int round = 0; round < 3; round++) {
      classic_copy_nodes(&p, problems + round % 2);
      EXPECT_AT_MOST(classic_error(&p, problems + round % 2, true), FINE_TOLERANCE);
      if (flags[i] & (PRE_PSI | PRE_FULL_PSI | PRE_FG_PSI))
        NFFT(precompute_one_psi)(&p);
      EXPECT_ACCURATE(&p, problems + round % 2);
    }
    NFFT(finalize)(&p);
  }
  problem_free(problems);
  problem_free(problems + 1);
}

/* NFFT 3.5 takes direct sums there, which need no precomputation. */
TEST(follow_their_nodes_on_a_small_grid_despite_their_flags)
{
  static const struct shape shapes[] = {{{4}, .M = 50}, {{3, 256}, .M = 2000}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem old = problem_make(shapes[i]), problem = problem_make(shapes[i]);
    plan_type p;
    classic_default(&p, &old);
    classic_copy_nodes(&p, &problem);
    EXPECT_ACCURATE(&p, &problem);
    NFFT(finalize)(&p);
    problem_free(&old);
    problem_free(&problem);
  }
}

TEST(keep_to_a_memory_limit_and_warn_through_set_nodes)
{
  struct problem problem = problem_make((struct shape){{64, 64}, .M = 20000});
  double limit = 0;
  for (int round = 0; round < 2; round++) {
    plan_type p;
    classic_guru(&p, &problem, 2, 2, 0);
    set_options(&p,
                (struct settings){
                    .simd = NFFT_SIMD_BASELINE, .threads = 1, .width = 2, .memory_limit = limit});
    const nfft_status status = NFFT(set_nodes)(&p, 20000, problem.x);
    EXPECT(status == NFFT_WARNING_ACCURACY || (round && status == NFFT_ERROR_MEMORY), "status %d",
           status);
    const double used = status < 0 ? 0 : option_of(&p, NFFT_OPTION_MEMORY_USED);
    EXPECT(round == 0 || used <= limit, "%g bytes of %g", used, limit);
    limit = used - 1;
    NFFT(finalize)(&p);
  }
  problem_free(&problem);
}

TEST(answer_to_every_name)
{
  void (*const precompute[])(plan_type *) = {NFFT(precompute_psi), NFFT(precompute_full_psi),
                                             NFFT(precompute_fg_psi)};
  void (*const calls[][2])(plan_type *) = {{NFFT(trafo_1d), NFFT(adjoint_1d)},
                                           {NFFT(trafo_2d), NFFT(adjoint_2d)},
                                           {NFFT(trafo_3d), NFFT(adjoint_3d)}};
  static const struct shape shapes[] = {
      {{300}, .M = 300}, {{20, 24}, .M = 300}, {{12, 14, 12}, .M = 300}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem old = problem_make(shapes[i]), problem = problem_make(shapes[i]);
    plan_type p;
    classic_default(&p, &old);
    classic_copy_nodes(&p, &problem);
    precompute[i](&p);
    for (int direction = FORWARD; direction <= ADJOINT; direction++) {
      memcpy(direction ? p.f : p.f_hat, problem.input[direction],
             input_length(&problem, direction) * sizeof *p.f);
      calls[i][direction](&p);
      EXPECT_AT_MOST(problem_error(&problem, direction, direction ? p.f_hat : p.f), FINE_TOLERANCE);
    }
    NFFT(finalize)(&p);
    problem_free(&old);
    problem_free(&problem);
  }
}

TEST(may_lower_their_count_of_nodes)
{
  struct problem many = problem_make(plane), few = problem_make((struct shape){{40, 36}, .M = 500});
  plan_type p;
  classic_default(&p, &many);
  p.M_total = 500;
  classic_copy_nodes(&p, &few);
  EXPECT_ACCURATE(&p, &few);
  NFFT(finalize)(&p);
  problem_free(&many);
  problem_free(&few);
}

TEST(precompute_again_in_little_and_leak_nothing)
{
  struct problem problem = problem_make(plane);
  plan_type p;
  classic_default(&p, &problem); /* FFTW's planner is set up before counting */
  NFFT(finalize)(&p);
  allocator_watch();
  classic_default(&p, &problem);
  const struct allocations first = allocator_counts();
  for (int i = 0; i < 10; i++) {
    for (NFFT_INT j = 0; j < 2 * p.M_total; j++)
      p.x[j] = (real)random_centered();
    NFFT(precompute_one_psi)(&p);
  }
  EXPECT(allocator_counts().live_bytes == first.live_bytes, "memory grew");
  EXPECT_AT_MOST(allocator_counts().requests - first.requests, 5 * first.requests);
  NFFT(finalize)(&p);
  EXPECT_AT_MOST(allocator_counts().live_bytes, 0);
  problem_free(&problem);
}

static int live_blocks;

static void *counted_malloc(size_t bytes)
{
  live_blocks++;
  return malloc(bytes);
}

static void counted_free(void *block)
{
  live_blocks--;
  free(block);
}

TEST(finalize_obeys_the_flags_as_they_are_then)
{
  struct problem problem = problem_make(plane);
  NFFT(malloc_hook) = counted_malloc, NFFT(free_hook) = counted_free;
  for (int stage = 0; stage < 3; stage++) {
    plan_type p;
    classic_guru(&p, &problem, 2, 3, PRE_PSI);
    EXPECT(live_blocks == 3, "%d blocks came through the hook", live_blocks);
    if (stage >= 1)
      NFFT(precompute_one_psi)(&p);
    NFFT(free)(p.psi);
    p.psi = NFFT(malloc)(10);
    if (stage >= 2)
      classic_run(&p, &problem, FORWARD, false);
    p.flags &= ~MALLOC_F;
    NFFT(finalize)(&p);
    NFFT(finalize)(&p);
    EXPECT(live_blocks == 1, "%d blocks are left", live_blocks);
    NFFT(free)(p.f);
  }
  plan_type zero = {0};
  NFFT(finalize)(&zero);
  NFFT(malloc_hook) = NULL, NFFT(free_hook) = NULL;
  EXPECT(live_blocks == 0, "%d blocks are left", live_blocks);
  problem_free(&problem);
}

TEST(take_options_and_checked_calls)
{
  struct problem problem = problem_make(plane), other = problem_make(plane);
  plan_type p;
  classic_guru(&p, &other, 2, CUT_OFF, 0);
  REQUIRE_OK(NFFT(set_option)(&p, NFFT_OPTION_SIMD, NFFT_SIMD_BASELINE));
  EXPECT_REFUSAL(NFFT(set_nodes)(&p, 1999, problem.x), NFFT_ERROR_ARGUMENT, "M");
  REQUIRE_OK(NFFT(set_nodes)(&p, 2000, problem.x));
  EXPECT(option_of(&p, NFFT_OPTION_SIMD) == NFFT_SIMD_BASELINE, "the option was lost");
  check_plan(&p, &problem, FINE_TOLERANCE);
  EXPECT_ACCURATE(&p, &problem);
  NFFT(destroy)(&p);
  problem_free(&problem);
  problem_free(&other);
}

static bool whole_cycle(void *context, int index)
{
  (void)index;
  const struct problem *problem = context;
  plan_type p;
  NFFT(init_2d)(&p, 40, 36, 2000);
  classic_copy_nodes(&p, problem);
  NFFT(precompute_one_psi)(&p);
  const double error = sample_error(problem->truth, classic_run(&p, problem, FORWARD, false));
  NFFT(finalize)(&p);
  return error <= FINE_TOLERANCE;
}

TEST(run_in_threads_in_a_child_and_after_fftw_cleanup)
{
  struct problem problem = problem_make(plane);
  problem_truth(&problem, FORWARD);
  EXPECT(succeeds_in_threads(whole_cycle, &problem, 4), "in threads");
  EXPECT(succeeds_in_child(whole_cycle, &problem), "in a child");
  FFTW(cleanup)();
  int good = 0;
#ifdef _OPENMP
#pragma omp parallel for reduction(+ : good)
#endif
  for (int i = 0; i < 4; i++)
    good += whole_cycle(&problem, i);
  EXPECT(good == 4, "in an OpenMP loop");
  problem_free(&problem);
}
