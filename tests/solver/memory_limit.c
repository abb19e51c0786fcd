/* A solve obeys the memory limit of the plan behind its map.
 * SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/allocator.h"
#include "support/refusal.h"
#include "support/relatives.h"

#include <stdlib.h>
#include <string.h>

struct outcome {
  nfft_status status;
  solver_method method;
  double bytes; /* of the plan, and at the solve's peak */
};

static struct outcome solve_under(const struct problem *problem, double limit, int threads,
                                  solver_method method, complex_real *f_hat)
{
  plan_type *plan =
      plan_make(problem, (struct settings){1e-3, NFFT_METHOD_GRIDDING, .threads = threads,
                                           .memory_limit = limit});
  const SOLVER(options) options = {method, .max_steps = 12};
  solver_report report = {0};
  allocator_watch();
  const nfft_status status =
      SOLVER(solve)(NFFT(as_map)(plan), &options, 1, problem->input[ADJOINT], f_hat, &report);
  const double peak = (double)allocator_counts().peak_bytes;
  allocator_release();
  const double held = option_of(plan, NFFT_OPTION_MEMORY_USED);
  NFFT(destroy)(plan);
  return (struct outcome){status, report.method, held + peak};
}

static double bytes_named(void)
{
  const char *need = strstr(NFFT(last_error)(), "need ");
  return need ? strtod(need + strlen("need "), NULL) : 0;
}

/* The vectors, which every method needs, are what CGNR takes beside the plan. */
static void check_limits(struct shape shape)
{
  struct problem problem = problem_make(shape);
  complex_real *f_hat[] = {allocate(problem.N_total, sizeof **f_hat),
                           allocate(problem.N_total, sizeof **f_hat)};
  plan_type *plan =
      plan_make(&problem, (struct settings){1e-3, NFFT_METHOD_GRIDDING, .threads = 1});
  const double least = option_of(plan, NFFT_OPTION_MEMORY_USED);
  NFFT(destroy)(plan);
  const double vectors = solve_under(&problem, 0, 1, SOLVER_CGNR, *f_hat).bytes - least;

  const double tight = least + (double)problem.N_total * sizeof **f_hat;
  EXPECT(solve_under(&problem, tight, 1, SOLVER_TOEPLITZ, *f_hat).status == NFFT_ERROR_MEMORY,
         "the Toeplitz form was not refused");
  EXPECT_MESSAGE("Toeplitz");
  EXPECT_MESSAGE("the memory limit is lower");
  const double enough = bytes_named(), limits[] = {tight, enough - 1, enough};
  for (size_t i = 0; i < COUNT(limits); i++) {
    const solver_method method = limits[i] < enough ? SOLVER_AUTO : SOLVER_TOEPLITZ;
    for (int many = 0; many < 2; many++) {
      const struct outcome o = solve_under(&problem, limits[i], 1 + 6 * many, method, f_hat[many]);
      EXPECT(o.status >= 0, "%s", NFFT(last_error)());
      EXPECT(o.method == (method == SOLVER_AUTO ? SOLVER_CGNR : method), "method %d ran", o.method);
      EXPECT_AT_MOST(o.bytes - vectors, limits[i]);
    }
    EXPECT(memcmp(f_hat[0], f_hat[1], (size_t)problem.N_total * sizeof **f_hat) == 0,
           "the bits depend on the threads");
  }
  EXPECT(solve_under(&problem, enough, 1, SOLVER_AUTO, *f_hat).method ==
             solve_under(&problem, 0, 1, SOLVER_AUTO, *f_hat).method,
         "a limit with room changes the choice");
  free(f_hat[0]), free(f_hat[1]);
  problem_free(&problem);
}

TEST(the_toeplitz_form_needs_room)
{
  enum {
    MANY = BY_PRECISION(60000, 60000, 6000)
  };
  check_limits((struct shape){{5000}, .M = MANY});
  check_limits((struct shape){{MANY + 1}, .M = MANY});
  check_limits((struct shape){{60, 70}, .M = MANY});
  check_limits((struct shape){{3, 40, 40}, .M = MANY / 2});
}

TEST(so_do_the_columns_of_a_sparse_method)
{
  enum {
    M = 5000
  };
  const struct outline outlines[] = {{REAL_VALUES, {{128}, .M = M}},
                                     {COSINES, {{128}, .M = M}},
                                     {SINES, {{128}, .M = M}},
                                     {SCATTERED, {{32}, .M = M}, .L = 128},
                                     {CROSS, {{1, 1}, .M = M}, .J = 4},
                                     {SPHERE, {{1, 1}, .M = M}, .J = 11},
                                     {ROTATIONS, {{1, 1, 1}, .M = M}, .J = 4}};
  for (size_t i = 0; i < COUNT(outlines); i++) {
    struct task task = task_make(outlines[i]);
    const struct relative r =
        relative_make(&task, (struct settings){1e-3, .memory_limit = 80 * M * sizeof(real)});
    complex_real *f_hat = allocate(task.length[FORWARD], sizeof *f_hat);
    SOLVER(options) options = {SOLVER_THRESHOLDING, .sparsity = 100};
    EXPECT_REFUSAL(SOLVER(solve)(relative_map(r), &options, 1, task.input[ADJOINT], f_hat, NULL),
                   NFFT_ERROR_MEMORY, "the memory limit is lower");
    options.sparsity = 2;
    EXPECT(SOLVER(solve)(relative_map(r), &options, 1, task.input[ADJOINT], f_hat, NULL) >= 0, "%s",
           NFFT(last_error)());
    free(f_hat);
    relative_destroy(r);
    task_free(&task);
  }
}
