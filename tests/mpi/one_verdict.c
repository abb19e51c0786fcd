/* What goes wrong on one rank is every rank's error, and changes nothing.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ranks.h"
#include "support/allocator.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

static const struct shape volume = {{18, 16, 15}, 300};

TEST(sizes_must_be_valid_and_equal)
{
  mpi_plan *plan = NULL;
  MPI_Comm all = MPI_COMM_WORLD;
  const NFFT_INT N[] = {8, 9, 10}, last = LAST_RANK;
  EXPECT_BLAME(MPI(create)(&plan, all, 2, (NFFT_INT[]){8, !last}, 1e-3), NFFT_ERROR_ARGUMENT,
               "N 1 0");
  EXPECT_BLAME(MPI(create)(last ? NULL : &plan, all, 2, N, 1e-3), NFFT_ERROR_ARGUMENT, "plan NULL");
  EXPECT_BLAME(MPI(create)(&plan, all, 2, N, last ? NAN : 1e-3), NFFT_ERROR_ARGUMENT, "tolerance");
  EXPECT_BLAME(MPI(create)(&plan, all, 1, (NFFT_INT[]){last ? PTRDIFF_MAX : 1}, 1e-3),
               NFFT_ERROR_SIZE, "N limit");
  EXPECT_REFUSAL(MPI(create)(&plan, MPI_COMM_NULL, 2, N, 1e-3), NFFT_ERROR_ARGUMENT, "comm");
  if (world.size > 1) {
    EXPECT_BLAME(MPI(create)(&plan, all, 2 + last, N, 1e-3), NFFT_ERROR_ARGUMENT, "d 3 differs 2");
    EXPECT_BLAME(MPI(create)(&plan, all, 2, (NFFT_INT[]){8, 9 + last}, 1e-3), NFFT_ERROR_ARGUMENT,
                 "N 1 10 differs 9");
    EXPECT_BLAME(MPI(create)(&plan, all, 2, N, last ? 1e-4 : 1e-3), NFFT_ERROR_ARGUMENT,
                 "tolerance differs");
  }
  EXPECT(!plan, "a refusal gave a plan");
  EXPECT_REFUSAL(MPI(set_nodes)(NULL, 0, NULL), NFFT_ERROR_ARGUMENT, "plan NULL");
  MPI(destroy)(NULL);
}

TEST(bad_calls_leave_the_plan_as_it_was)
{
  struct problem problem = problem_make(volume);
  const struct part part = part_begin(&problem, EVENLY, AUTOMATIC(1e-4));
  mpi_plan *plan = part.plan;
  const NFFT_INT M = part.length[ADJOINT], last = LAST_RANK;
  const complex_real *f_hat = problem.input[FORWARD];
  complex_real *f = allocate(2 * problem.N_total, sizeof *f);
  EXPECT_REFUSAL(MPI(execute)(plan, 1, f_hat, f), NFFT_ERROR_STATE, "nodes");
  EXPECT_BLAME(MPI(set_option)(plan, NFFT_OPTION_SIGN, last ? 3 : 1), NFFT_ERROR_ARGUMENT, "sign");
  EXPECT_REFUSAL(MPI(set_option)(plan, NFFT_OPTION_GRADIENT, 1), NFFT_ERROR_ARGUMENT,
                 "gradient apply");
  EXPECT_REFUSAL(MPI(set_option)(plan, NFFT_OPTION_OVERSAMPLING, 0.5), NFFT_ERROR_ARGUMENT,
                 "oversampling");
  if (world.size > 1) {
    EXPECT_BLAME(MPI(set_option)(plan, NFFT_OPTION_PERIOD, 2 + last), NFFT_ERROR_ARGUMENT,
                 "value differs");
    EXPECT_BLAME(MPI(set_option)(plan, last ? NFFT_OPTION_SIGN : NFFT_OPTION_THREADS, 1),
                 NFFT_ERROR_ARGUMENT, "option differs");
  }
  EXPECT_STATUS(MPI(set_option)(plan, NFFT_OPTION_THREADS, 1 + last), NFFT_OK);
  EXPECT_STATUS(MPI(set_nodes)(plan, M, part.x), NFFT_OK);

  const real x[] = {0, 0, 0, 0, last ? NAN : 0, 0};
  EXPECT_BLAME(MPI(set_nodes)(plan, 2, x), NFFT_ERROR_ARGUMENT, "x 4 NaN");
  EXPECT_BLAME(MPI(set_nodes)(plan, -last, x), NFFT_ERROR_ARGUMENT, "M negative");
  EXPECT_BLAME(MPI(set_nodes)(plan, last, NULL), NFFT_ERROR_ARGUMENT, "x NULL");
  EXPECT_BLAME(MPI(execute)(plan, 1, f_hat, last ? NULL : f), NFFT_ERROR_ARGUMENT, "f NULL");
  if (world.size > 1) {
    EXPECT_BLAME(MPI(execute)(plan, !last, f_hat, f), NFFT_ERROR_ARGUMENT, "howmany differs");
    EXPECT_BLAME(part_execute(&part, last, 1, f_hat, f), NFFT_ERROR_ARGUMENT, "direction differs");
  }
  check_part(&problem, &part, 1e-4);
  free(f);
  MPI(destroy)(plan);
  problem_free(&problem);
}

TEST(a_warning_and_a_memory_limit_reach_every_rank)
{
  struct problem problem = problem_make(volume);
  struct part part = part_begin(&problem, EVENLY, AUTOMATIC(1e-20));
  double bound = 0, used = 0;
  EXPECT_REFUSAL(MPI(set_nodes)(part.plan, LAST_RANK ? 300 : 0, problem.x), NFFT_WARNING_ACCURACY,
                 "rank tolerance");
  EXPECT_STATUS(MPI(get_option)(part.plan, NFFT_OPTION_ERROR_BOUND, &bound), NFFT_OK);
  EXPECT(bound > 1e-20 && bound == largest_of_ranks(bound), "the bound is %g", bound);
  MPI(destroy)(part.plan);
  for (int enough = 0; enough < 2; enough++) {
    const double limit = enough ? 1e7 : 1e3;
    part = part_begin(&problem, EVENLY, AUTOMATIC(1e-4));
    EXPECT_STATUS(MPI(set_option)(part.plan, NFFT_OPTION_MEMORY_LIMIT, LAST_RANK ? limit : 0),
                  NFFT_OK);
    if (!enough)
      EXPECT_BLAME(MPI(set_nodes)(part.plan, part.length[ADJOINT], part.x), NFFT_ERROR_MEMORY,
                   "memory limit");
    else if (EXPECT_STATUS(MPI(set_nodes)(part.plan, part.length[ADJOINT], part.x), NFFT_OK))
      EXPECT(MPI(get_option)(part.plan, NFFT_OPTION_MEMORY_USED, &used) == NFFT_OK && used > 0 &&
                 used <= limit,
             "%g bytes", used);
    MPI(destroy)(part.plan);
  }
  problem_free(&problem);
}

/* A plan for one node gets the real ones, with ever more of one rank's allocations granted. */
static void starve(struct shape shape, int starved)
{
  struct problem problem = problem_make(shape);
  allocator_watch();
  const struct part part = part_begin(&problem, FIRST_ALONE, AUTOMATIC(1e-3));
  EXPECT_STATUS(MPI(set_nodes)(part.plan, 1, problem.x), NFFT_OK);
  const size_t before = allocator_counts().live_bytes;
  long granted = 0;
  for (nfft_status status = NFFT_ERROR_MEMORY; status == NFFT_ERROR_MEMORY; granted++) {
    EXPECT(allocator_counts().live_bytes == before, "a refusal after %ld blocks leaks", granted);
    allocator_grant(world.rank == starved ? granted : -1);
    status = MPI(set_nodes)(part.plan, part.length[ADJOINT], part.x);
    allocator_grant(-1);
    EXPECT(status == NFFT_OK || (status == NFFT_ERROR_MEMORY && blames(starved)), "%s",
           NFFT(last_error)());
  }
  EXPECT(granted > 10, "only %ld allocations", granted);
  check_part(&problem, &part, 1e-3);
  MPI(destroy)(part.plan);
  EXPECT(allocator_counts().live_bytes == 0, "the plan leaks");
  problem_free(&problem);
}

TEST(any_allocation_may_fail_on_one_rank)
{
  starve(volume, world.size % 2 ? 0 : world.size - 1);
  starve((struct shape){{500}, 3000}, world.size - 1);
  mpi_plan *plan = NULL;
  for (int granted = 0; granted < 3; granted++) {
    allocator_grant(LAST_RANK ? granted : -1);
    EXPECT_BLAME(MPI(create)(&plan, MPI_COMM_WORLD, 1, volume.N, 1e-3), NFFT_ERROR_MEMORY,
                 "memory");
  }
}
