/* Vectors that iterate together, on values in the plan's order, against dense solutions.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "solver/inverse.h"
#include "support/allocator.h"
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef SOLVER(options) options;

enum {
  VECTORS = 19 /* more than a group */
};

static const struct outline plane = {REAL_VALUES, {{4, 3}, .M = 81}};

/* On a gridding, which has an order of its own. */
static struct inverse gridded(struct outline outline, bool complex_nfft, bool sorted)
{
  struct inverse p = inverse_make(outline, complex_nfft);
  relative_destroy(p.plan);
  p.plan = relative_begin(&p.task, GRIDDING(FINE_TOLERANCE));
  REQUIRE_OK(relative_set_option(p.plan, NFFT_OPTION_SORTED_VALUES, sorted));
  REQUIRE_OK(relative_set_nodes(p.plan, &p.task));
  p.map = complex_nfft ? NFFT(as_map)(p.plan.plan) : relative_map(p.plan);
  return p;
}

/* Every fourth is 0 and ends at once, so that places fall free at different steps. */
static real *random_vectors(NFFT_INT length)
{
  real *all = allocate(VECTORS * length, sizeof *all);
  for (NFFT_INT i = 0; i < VECTORS * length; i++)
    all[i] = i / length % 4 == 1 ? 0 : (real)random_centered();
  return all;
}

/* `start` is what f_hat held before. */
static void check_vector(struct inverse *p, options asked, const real *y, const real *start,
                         const real *f_hat, NFFT_INT vector)
{
  memcpy(p->y, y + vector * p->rows, p->rows * sizeof *y);
  memcpy(p->f_hat, start + vector * p->columns, p->columns * sizeof *start);
  wide *solution = dense_solution(p, asked);
  memcpy(p->f_hat, f_hat + vector * p->columns, p->columns * sizeof *f_hat);
  EXPECT_AT_MOST(distance_from(p, solution), SOLVED);
}

static void check_batch(struct inverse *p, options asked)
{
  real *y = random_vectors(p->rows), *start = random_vectors(p->columns);
  real *f_hat = allocate(VECTORS * p->columns, sizeof *f_hat);
  memcpy(f_hat, start, VECTORS * p->columns * sizeof *f_hat);
  solver_report reports[VECTORS];
  REQUIRE_OK(SOLVER(solve)(p->map, &asked, VECTORS, y, f_hat, reports));
  for (NFFT_INT i = 0; i < VECTORS; i++) {
    set_case("family %d, method %d, vector %td", p->plan.family, asked.method, i);
    EXPECT(reports[i].vector == i && (reports[i].steps == 0) == (i % 4 == 1), "its report");
    if (i % 4 != 1 && i % 3 == 0)
      check_vector(p, asked, y, start, f_hat, i);
    for (NFFT_INT k = 0; k < p->columns && i % 4 == 1; k++)
      EXPECT(f_hat[i * p->columns + k] == 0, "it has got a part of another");
  }
  free(y), free(start), free(f_hat);
}

TEST(each_vector_gets_its_own_solution_by_every_method)
{
  struct inverse p = gridded(plane, true, false);
  for (solver_method method = SOLVER_AUTO; method <= SOLVER_TOEPLITZ; method++) {
    if (method == SOLVER_CGNE)
      continue;
    check_batch(&p, (options){method});
    check_batch(&p, (options){method, p.w, p.w_hat, 1.5, .has_start = 1});
  }
  p.w_hat[2] = INFINITY;
  check_batch(&p, (options){SOLVER_CGNR, p.w, p.w_hat});
  inverse_free(&p);
  p = gridded((struct outline){REAL_VALUES, {{8, 8}, .M = 9}}, true, false);
  check_batch(&p, (options){SOLVER_CGNE, p.w, p.w_hat});
  inverse_free(&p);
}

TEST(and_on_every_kind_of_array)
{
  const struct outline outlines[] = {plane,
                                     {COSINES, {{4, 3}, .M = 81}},
                                     {SCATTERED, {{3, 3}, .M = 81}, .L = 9},
                                     {SPHERE, {{1, 1}, .M = 81}, .J = 2}};
  for (size_t i = 0; i < COUNT(outlines); i++) {
    struct inverse p = gridded(outlines[i], false, false);
    check_batch(&p, (options){.weights = p.w, .regularisation = 1});
    inverse_free(&p);
  }
}

TEST(a_plan_with_sorted_values_has_its_samples_and_weights_so)
{
  struct inverse p = gridded(plane, true, true);
  NFFT_INT order[81];
  real w[81];
  complex_real y[81];
  REQUIRE_OK(relative_node_order(p.plan, order));
  for (NFFT_INT i = 0; i < 81; i++)
    w[i] = p.w[order[i]], y[i] = ((complex_real *)p.y)[order[i]];
  for (solver_method method = SOLVER_CGNR; method <= SOLVER_TOEPLITZ; method += 2) {
    REQUIRE_OK(SOLVER(solve)(p.map, &(options){method, w}, 1, y, p.f_hat, NULL));
    EXPECT_AT_MOST(distance_from(&p, dense_solution(&p, (options){method, p.w})), SOLVED);
  }
  inverse_free(&p);
}

/* The transform of the largest start values is not finite. */
TEST(a_vector_that_overflows_spoils_no_other)
{
  struct inverse p = gridded(plane, true, false);
  const options asked = {SOLVER_CGNR, .has_start = 1};
  real *y = random_vectors(p.rows), *start = random_vectors(p.columns);
  real *f_hat = allocate(VECTORS * p.columns, sizeof *f_hat);
  for (NFFT_INT k = 0; k < p.columns; k++)
    start[2 * p.columns + k] = start[7 * p.columns + k] = REAL_MAX;
  memcpy(f_hat, start, VECTORS * p.columns * sizeof *f_hat);
  EXPECT_REFUSAL(SOLVER(solve)(p.map, &asked, VECTORS, y, f_hat, NULL), NFFT_ERROR_ARGUMENT,
                 "overflowed vector 2");
  for (NFFT_INT i = 0; i < VECTORS; i++)
    if (i == 2 || i == 7)
      EXPECT(f_hat[i * p.columns] == REAL_MAX, "vector %td was written", i);
    else if (i % 4 != 1)
      check_vector(&p, asked, y, start, f_hat, i);
  free(y), free(start), free(f_hat), inverse_free(&p);
}

struct watch {
  NFFT_INT begun; /* before any vector had taken a step */
  bool stepped, cancels;
};

static int watch_steps(void *context, const SOLVER(plan) *solver, NFFT_INT vector)
{
  struct watch *seen = context;
  double steps = NAN;
  REQUIRE_OK(SOLVER(get_result)(solver, vector, SOLVER_RESULT_STEPS, &steps));
  seen->stepped |= steps > 0, seen->begun += !seen->stepped;
  return seen->cancels && steps == 2;
}

static SOLVER(plan) *watched_solver(const plan_type *plan, struct watch *seen)
{
  SOLVER(operator) *A = NULL;
  SOLVER(plan) *solver = NULL;
  REQUIRE_OK(NFFT(as_operator)(&A, plan));
  REQUIRE_OK(SOLVER(create)(&solver, A));
  REQUIRE_OK(SOLVER(set_option)(solver, SOLVER_OPTION_METHOD, SOLVER_CGNR));
  REQUIRE_OK(SOLVER(set_progress)(solver, watch_steps, seen));
  SOLVER(operator_destroy)(A);
  return solver;
}

TEST(progress_sees_a_group_of_the_size_that_was_set)
{
  struct inverse p = gridded(plane, true, false);
  complex_real y[VECTORS * 81], f_hat[VECTORS * 12];
  random_fill(y, COUNT(y), 1);
  struct watch seen;
  SOLVER(plan) *solver = watched_solver(p.plan.plan, &seen);
  const int sizes[] = {16, 0, 1, 5};
  for (size_t i = 0; i < COUNT(sizes); i++) {
    REQUIRE_OK(SOLVER(set_group_size)(solver, sizes[i]));
    EXPECT_REFUSAL(SOLVER(set_group_size)(solver, 17), NFFT_ERROR_ARGUMENT, "size 17 16");
    EXPECT_REFUSAL(SOLVER(set_group_size)(solver, -1), NFFT_ERROR_ARGUMENT, "size");
    seen = (struct watch){0};
    EXPECT_STATUS(SOLVER(execute)(solver, VECTORS, y, f_hat), NFFT_OK);
    EXPECT(seen.begun == (sizes[i] ? sizes[i] : 1), "%td began together", seen.begun);
  }
  EXPECT_REFUSAL(SOLVER(set_group_size)(NULL, 1), NFFT_ERROR_ARGUMENT, "solver NULL");
  seen.cancels = true;
  EXPECT_REFUSAL(SOLVER(execute)(solver, VECTORS, y, f_hat), NFFT_WARNING_CONVERGENCE,
                 "vector 0 cancelled");
  for (NFFT_INT i = 0; i < VECTORS; i++) {
    double stop = NAN, steps = NAN;
    REQUIRE_OK(SOLVER(get_result)(solver, i, SOLVER_RESULT_STOP, &stop));
    REQUIRE_OK(SOLVER(get_result)(solver, i, SOLVER_RESULT_STEPS, &steps));
    EXPECT(stop == SOLVER_CANCELLED && steps == (i < 5 ? 2 : 0), "vector %td: %g steps", i, steps);
  }
  SOLVER(destroy)(solver), inverse_free(&p);
}

/* The first vector's arrays count against no limit, so a solve of one gives their bytes. */
TEST(a_group_fits_the_memory_limit_whatever_the_threads)
{
  struct problem problem = problem_make((struct shape){{64, 64}, .M = 12000});
  const NFFT_INT N = problem.N_total, M = problem.shape.M;
  complex_real *y = allocate(VECTORS * M, sizeof *y), *f_hat = allocate(2 * VECTORS * N, sizeof *y);
  random_fill(y, VECTORS * M, 1);
  const double limit = 8e5 * sizeof(real);
  for (NFFT_INT i = 0; i < 2; i++) {
    struct watch seen = {0};
    allocator_watch();
    plan_type *plan =
        plan_make(&problem, (struct settings){1e-3, NFFT_METHOD_GRIDDING, .threads = i ? 16 : 1,
                                              .memory_limit = limit});
    SOLVER(plan) *solver = watched_solver(plan, &seen);
    REQUIRE_OK(SOLVER(set_group_size)(solver, 16));
    REQUIRE_OK(SOLVER(set_option)(solver, SOLVER_OPTION_MAX_STEPS, 3));
    REQUIRE_OK(NFFT(execute_adjoint)(plan, 16, y, f_hat + i * VECTORS * N)); /* takes work spaces */
    allocator_forget_peak();
    EXPECT_STATUS(SOLVER(execute)(solver, 1, y, f_hat + i * VECTORS * N), NFFT_WARNING_CONVERGENCE);
    const struct allocations alone = allocator_counts();
    seen = (struct watch){0};
    EXPECT_STATUS(SOLVER(execute)(solver, VECTORS, y, f_hat + i * VECTORS * N),
                  NFFT_WARNING_CONVERGENCE);
    EXPECT(seen.begun > 1 && seen.begun < 16, "%td began together", seen.begun);
    EXPECT_AT_MOST(allocator_counts().peak_bytes - (alone.peak_bytes - alone.live_bytes), limit);
    SOLVER(destroy)(solver), NFFT(destroy)(plan);
    allocator_release();
  }
  EXPECT(same_bits(f_hat, f_hat + VECTORS * N, VECTORS * N), "the threads change the bits");
  free(y), free(f_hat), problem_free(&problem);
}
