/* Dense nodes in one dimension, for which the planner takes a polynomial for each cell.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/allocator.h"
#include "support/instruction_sets.h"
#include "support/promises.h"
#include "support/random.h"

#include <math.h>
#include <stdlib.h>

static void need_pieces(void)
{
  if (BY_PRECISION(false, false, true))
    skip_test("long double has no pieces");
}

static bool has_pieces(const plan_type *plan)
{
  return option_of(plan, NFFT_OPTION_METHOD) == NFFT_METHOD_GRIDDING &&
         option_of(plan, NFFT_OPTION_TAYLOR_TERMS) > 0;
}

static plan_type *pieces_make(const struct problem *problem, struct settings settings)
{
  need_pieces();
  plan_type *plan = plan_make(problem, settings);
  EXPECT(has_pieces(plan), "another method ran");
  return plan;
}

TEST(meet_the_tolerance_with_every_kernel)
{
  static const struct shape shapes[] = {
      {{48}, .M = 5000},
      {{101}, .M = 8191, .layout = ASCENDING, .sign = 1},
      {{128}, .M = 9000, .layout = OUTSIDE, .order = NFFT_ORDER_FFT, .period = 0.3},
      {{75}, .M = 6401, .layout = EQUISPACED, .order = NFFT_ORDER_FFT, .period = 2 * M_PI},
      {{1500}, .M = 70001}};
  const double tolerances[] = {1e-1, 1e-3, BY_PRECISION(2e-4, 1e-6, 0),
                               BY_PRECISION(4e-5, 1e-12, 0)};
  need_pieces();
  for (size_t i = 0; i < COUNT(shapes); i++) {
    struct problem problem = problem_make(shapes[i]);
    for (nfft_simd simd = NFFT_SIMD_BASELINE; simd <= widest_simd(); simd++)
      for (size_t t = 0; t < COUNT(tolerances); t++) {
        plan_type *plan = pieces_make(&problem, (struct settings){tolerances[t], .simd = simd});
        EXPECT(option_of(plan, NFFT_OPTION_SIMD) == simd, "other kernels ran");
        const double error = check_plan(plan, &problem, tolerances[t]);
        if (tolerances[t] >= 1e-3) /* rounding plays no part */
          EXPECT_AT_MOST(option_of(plan, NFFT_OPTION_ERROR_BOUND), 10 * error);
        NFFT(destroy)(plan);
      }
    problem_free(&problem);
  }
}

TEST(are_left_out_for_sparse_nodes_and_named_methods)
{
  struct problem sparse = problem_make((struct shape){{2000}, .M = 2000});
  struct problem dense = problem_make((struct shape){{100}, .M = 20000});
  plan_type *plans[] = {plan_make(&sparse, AUTOMATIC(1e-3)), plan_make(&dense, GRIDDING(1e-3)),
                        plan_make(&dense, (struct settings){1e-3, .width = 6})};
  for (size_t i = 0; i < COUNT(plans); i++) {
    EXPECT(!has_pieces(plans[i]), "plan %zu has pieces", i);
    NFFT(destroy)(plans[i]);
  }
  problem_free(&sparse), problem_free(&dense);
}

/* The error peaks at the cells' ends, where a lattice of nodes may lie. */
TEST(the_highest_frequency_errs_as_the_manual_says)
{
  need_pieces();
  for (int round = 0; round < 12; round++) {
    const struct shape shape = {{40 + random_below(60)}, 4000, round % 2 ? UNIFORM : EDGES};
    complex_real *f_hat = allocate(shape.N[0], sizeof *f_hat);
    f_hat[0] = 1;
    struct problem problem = problem_from(shape, NULL, f_hat, NULL);
    const double tolerance = random_logarithmic(BY_PRECISION(1e-3, 1e-11, 1e-11), 0.1);
    plan_type *plan = pieces_make(&problem, AUTOMATIC(tolerance));
    struct outputs outputs = outputs_of(plan, &problem);
    EXPECT_AT_MOST(problem_error(&problem, FORWARD, outputs.values[FORWARD]),
                   UNEVEN_INPUT * option_of(plan, NFFT_OPTION_ERROR_BOUND));
    outputs_free(&outputs);
    NFFT(destroy)(plan);
    problem_free(&problem);
    free(f_hat);
  }
}

/* The tolerances lie about the one at which the fullest cell's rounding hands over to gridding. */
TEST(equal_values_keep_the_bound_or_go_to_gridding)
{
  const enum layout layouts[] = {UNIFORM, ASCENDING, CLUSTERED, EQUAL, EDGES};
  int with_pieces = 0, without = 0;
  need_pieces();
  for (size_t i = 0; i < COUNT(layouts); i++) {
    const struct shape shape = {{40 + random_below(20)}, 30000, layouts[i]};
    complex_real *f = allocate(shape.M, sizeof *f);
    random_fill(f, 1, 1);
    for (NFFT_INT j = 1; j < shape.M; j++)
      f[j] = f[0];
    struct problem problem = problem_from(shape, NULL, NULL, f);
    for (int bits = 5; bits <= 15; bits++) {
      const double tolerance = ldexp(EPSILON, bits);
      plan_type *plan = plan_make(&problem, AUTOMATIC(tolerance));
      if (has_pieces(plan))
        with_pieces++, check_plan(plan, &problem, tolerance);
      else
        without++;
      NFFT(destroy)(plan);
    }
    problem_free(&problem);
    free(f);
  }
  EXPECT(with_pieces > 0 && without > 0, "%d plans had pieces, and %d not", with_pieces, without);
}

TEST(threads_change_no_bit_and_at_most_double_the_memory)
{
  struct problem problem = problem_make((struct shape){{3000}, .M = 400000});
  struct settings settings = {BY_PRECISION(1e-3, 1e-9, 1e-9), .threads = 1};
  plan_type *alone = pieces_make(&problem, settings);
  struct outputs expected = outputs_of(alone, &problem);
  const int teams[] = {2, 3, 40};
  for (size_t i = 0; i < COUNT(teams); i++) {
    settings.threads = teams[i];
    plan_type *plan = pieces_make(&problem, settings);
    EXPECT_SAME_BITS(plan, &problem, &expected);
    EXPECT_AT_MOST(option_of(plan, NFFT_OPTION_MEMORY_USED),
                   2 * option_of(alone, NFFT_OPTION_MEMORY_USED));
    NFFT(destroy)(plan);
  }
  outputs_free(&expected);
  NFFT(destroy)(alone);
  problem_free(&problem);
}

TEST(take_new_nodes_of_any_number)
{
  const NFFT_INT counts[] = {9000, 9000, 30, 12000, 9000};
  plan_type *plan = NULL;
  need_pieces();
  for (size_t i = 0; i < COUNT(counts); i++) {
    struct problem problem = problem_make((struct shape){{90}, .M = counts[i]});
    plan = plan ? plan : plan_begin(&problem, AUTOMATIC(1e-4));
    EXPECT_STATUS(plan_finish(plan, &problem), NFFT_OK);
    EXPECT(has_pieces(plan) == (counts[i] > 90), "another method ran");
    check_plan(plan, &problem, 1e-4);
    problem_free(&problem);
  }
  NFFT(destroy)(plan);
}

/* Rounding these nodes to float would cost 1e-4. */
TEST(take_double_nodes_and_keep_their_order)
{
  enum {
    N = 6000,
    M = 300000,
    K = 2999
  };
  need_pieces();
  double *x = allocate(M, sizeof *x), squares = 0;
  NFFT_INT *order = allocate(M, sizeof *order), moved = 0;
  complex_real *f_hat = allocate(N, sizeof *f_hat), *f = allocate(M, sizeof *f);
  for (NFFT_INT j = 0; j < M; j++)
    x[j] = (double)random_centered();
  f_hat[N / 2 + K] = 1;
  plan_type *plan = NULL;
  REQUIRE_OK(NFFT(create)(&plan, 1, (NFFT_INT[]){N}, 1e-5));
  REQUIRE_OK(NFFT(set_option)(plan, NFFT_OPTION_SORTED_VALUES, 1));
  REQUIRE_OK(NFFT(set_nodes_double)(plan, M, x));
  EXPECT(has_pieces(plan), "another method ran");
  REQUIRE_OK(NFFT(get_node_order)(plan, order));
  REQUIRE_OK(NFFT(execute)(plan, 1, f_hat, f));
  for (NFFT_INT j = 0; j < M; j++) {
    moved += order[j] != j;
    squares += pow(cabs((double complex)f[j] - cexp(-2 * M_PI * I * K * x[j])), 2);
  }
  EXPECT(moved == 0, "%td nodes have moved", moved);
  EXPECT_AT_MOST(sqrt(squares / M), UNEVEN_INPUT * 1e-5);
  NFFT(destroy)(plan);
  free(x), free(order), free(f_hat), free(f);
}

/* Limits from the least that takes pieces upward, with a batch that would fill what is left. */
TEST(the_grid_is_made_within_the_memory_limit_or_refused)
{
  enum {
    VECTORS = 8
  };
  struct problem problem = problem_make((struct shape){{2000}, .M = 60000});
  complex_real *f_hat = allocate((size_t)VECTORS * problem.N_total, sizeof *f_hat);
  complex_real *f = allocate((size_t)VECTORS * problem.shape.M, sizeof *f);
  int tried = 0;
  need_pieces();
  for (int step = 0; step < 40 && tried < 4; step++) {
    const double limit = 1e6 * pow(1.06, step);
    allocator_watch();
    plan_type *plan =
        plan_make(&problem, (struct settings){1e-3, .threads = VECTORS, .memory_limit = limit});
    if (has_pieces(plan)) {
      NFFT_INT n = 0;
      tried++;
      REQUIRE_OK(NFFT(execute)(plan, VECTORS, f_hat, f));
      allocator_grant(tried - 1);
      EXPECT_STATUS(NFFT(get_grid)(plan, &n), NFFT_ERROR_MEMORY);
      allocator_grant(-1);
      REQUIRE_OK(NFFT(get_grid)(plan, &n));
      EXPECT_AT_MOST(allocator_counts().live_bytes, option_of(plan, NFFT_OPTION_MEMORY_USED));
      EXPECT_AT_MOST(option_of(plan, NFFT_OPTION_MEMORY_USED), limit);
    }
    NFFT(destroy)(plan);
    EXPECT(allocator_counts().live_bytes == 0, "memory is left");
  }
  EXPECT(tried == 4, "only %d plans had pieces", tried);
  problem_free(&problem);
  free(f_hat), free(f);
}
