/* The solver on a distributed plan.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "ranks.h"
#include "support/allocator.h"

#include <math.h>
#include <stdlib.h>

typedef SOLVER(options) options;

static void recover(struct shape shape, options asked)
{
  struct problem problem = problem_make(shape);
  const struct part part = part_make(&problem, UNEVENLY, AUTOMATIC(1e-4));
  complex_real *y = allocate(part.length[ADJOINT], sizeof *y);
  complex_real *f_hat = allocate(part.length[FORWARD], sizeof *f_hat);
  EXPECT_STATUS(part_execute(&part, FORWARD, 1, problem.input[FORWARD] + part.first[FORWARD], y),
                NFFT_OK);
  EXPECT_STATUS(SOLVER(solve)(MPI(as_map)(part.plan), &asked, 1, y, f_hat, NULL), NFFT_OK);
  complex_real *whole = assemble(&problem, &part, FORWARD, f_hat);
  EXPECT_AT_MOST(relative_distance(whole, problem.input[FORWARD], problem.N_total), 1e-3);
  free(whole), free(f_hat), free(y);
  MPI(destroy)(part.plan);
  problem_free(&problem);
}

TEST(samples_give_the_coefficients_back)
{
  recover((struct shape){{3, 1400}, 40000}, (options){0});
  recover((struct shape){{5}, 300}, (options){SOLVER_LANDWEBER, .regularisation = 1e-3});
}

/* Start vectors that repeat from slab to slab would miss the one heavy sample. */
TEST(landweber_finds_the_norm_of_the_whole_map)
{
  real x[16], w[16];
  for (int j = 0; j < 16; j++)
    x[j] = (real)j / 16, w[j] = j == 5 ? 3 : 1;
  struct problem problem = problem_from((struct shape){{16}, 16}, x, NULL, NULL);
  const struct part part = part_make(&problem, EVENLY, AUTOMATIC(1e-4));
  const options asked = {SOLVER_LANDWEBER, w + part.first[ADJOINT]};
  complex_real f_hat[16];
  EXPECT_STATUS(SOLVER(solve)(MPI(as_map)(part.plan), &asked, 1,
                              problem.input[ADJOINT] + part.first[ADJOINT], f_hat, NULL),
                NFFT_OK);
  MPI(destroy)(part.plan);
  problem_free(&problem);
}

static int cancel_at_step_2(void *context, const solver_report *report)
{
  (void)context;
  return report->steps == 2;
}

TEST(one_rank_can_end_the_solve)
{
  struct problem problem = problem_make((struct shape){{30}, 70});
  const struct part part = part_make(&problem, EVENLY, AUTOMATIC(1e-4));
  const SOLVER(map) map = MPI(as_map)(part.plan);
  const complex_real *y = problem.input[ADJOINT] + part.first[ADJOINT];
  const complex_real spoilt[70] = {0, LAST_RANK ? NAN : 0};
  const real damping[30] = {LAST_RANK ? INFINITY : 1};
  complex_real f_hat[30];
  solver_report report;
  const options cancelling = {.progress = LAST_RANK ? cancel_at_step_2 : NULL};
  EXPECT_STATUS(SOLVER(solve)(map, &cancelling, 1, y, f_hat, &report), NFFT_WARNING_CONVERGENCE);
  EXPECT(report.stop == SOLVER_CANCELLED && report.steps == 2, "%td steps", report.steps);
  EXPECT_BLAME(SOLVER(solve)(map, NULL, 1, spoilt, f_hat, NULL), NFFT_ERROR_ARGUMENT, "y 1 NaN");
  EXPECT_BLAME(SOLVER(solve)(map, &(options){.damping = damping}, 1, y, f_hat, NULL),
               NFFT_ERROR_ARGUMENT, "damping infinite");
  if (world.size > 1)
    EXPECT_REFUSAL(SOLVER(solve)(map, &(options){.max_steps = 3 + LAST_RANK}, 1, y, f_hat, NULL),
                   NFFT_ERROR_ARGUMENT, "max_steps differs");
  const options regularised = {.regularisation = 1};
  allocator_watch();
  EXPECT_STATUS(SOLVER(solve)(map, &regularised, 1, y, f_hat, NULL), NFFT_OK);
  allocator_grant(LAST_RANK ? allocator_counts().requests - 1 : -1);
  EXPECT_BLAME(SOLVER(solve)(map, &regularised, 1, y, f_hat, NULL), NFFT_ERROR_MEMORY, "memory");
  allocator_release();
  EXPECT_STATUS(MPI(set_nodes)(part.plan, part.length[ADJOINT] - LAST_RANK, part.x), NFFT_OK);
  EXPECT_BLAME(SOLVER(solve)(map, NULL, 1, y, f_hat, NULL), NFFT_ERROR_STATE, "sizes changed");
  MPI(destroy)(part.plan);
  problem_free(&problem);
}

TEST(a_handle_is_collective)
{
  struct problem problem = problem_make((struct shape){{30}, 70});
  const struct part part = part_make(&problem, EVENLY, AUTOMATIC(1e-4));
  const SOLVER(map) map = MPI(as_map)(part.plan);
  const complex_real *y = problem.input[ADJOINT] + part.first[ADJOINT];
  const real spoilt[70] = {1, LAST_RANK ? -1 : 1};
  complex_real f_hat[2][30];
  SOLVER(operator) *A = NULL;
  SOLVER(plan) *solver = NULL;
  EXPECT_STATUS(SOLVER(map_as_operator)(&A, &map), NFFT_OK);
  EXPECT_BLAME(SOLVER(create)(LAST_RANK ? NULL : &solver, A), NFFT_ERROR_ARGUMENT, "solver NULL");
  EXPECT_STATUS(SOLVER(create)(&solver, A), NFFT_OK);
  EXPECT_STATUS(SOLVER(set_option)(solver, SOLVER_OPTION_REGULARISATION, 2), NFFT_OK);
  EXPECT_BLAME(SOLVER(set_option)(solver, SOLVER_OPTION_REGULARISATION, LAST_RANK ? -1 : 1),
               NFFT_ERROR_ARGUMENT, "regularisation");
  EXPECT_BLAME(SOLVER(set_weights)(solver, spoilt), NFFT_ERROR_ARGUMENT, "weights 1 negative");
  EXPECT_BLAME(LAST_RANK ? SOLVER(execute_real_values)(solver, 1, spoilt, f_hat[0])
                         : SOLVER(execute)(solver, 1, y, f_hat[0]),
               NFFT_ERROR_ARGUMENT, "real complex");
  EXPECT_STATUS(SOLVER(execute)(solver, 1, y, f_hat[0]), NFFT_OK);
  EXPECT_STATUS(SOLVER(solve)(map, &(options){.regularisation = 2}, 1, y, f_hat[1], NULL), NFFT_OK);
  EXPECT(same_bits(f_hat[0], f_hat[1], map.N_total), "a refused setting has counted");
  SOLVER(destroy)(solver), SOLVER(operator_destroy)(A), MPI(destroy)(part.plan);
  problem_free(&problem);
}
