/* How a solve ends, what it refuses, and maps of the caller's own.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "solver/inverse.h"
#include "support/allocator.h"
#include "support/instruction_sets.h"
#include "support/refusal.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef SOLVER(options) options;

static const struct outline tall = {REAL_VALUES, {{12}, .M = 30}};

static nfft_status solve(struct inverse *p, options asked, solver_report *report)
{
  return SOLVER(solve)(p->map, &asked, 1, p->y, p->f_hat, report);
}

static int cancel_at_three(void *calls, const solver_report *report)
{
  ++*(int *)calls;
  return report->steps == 3;
}

TEST(an_early_end_gives_the_best_iterate_and_a_warning)
{
  struct inverse p = inverse_make(tall, true);
  for (solver_method method = SOLVER_LANDWEBER; method <= SOLVER_TOEPLITZ; method++) {
    solver_report limited, cancelled;
    int calls = 0;
    set_case("method %d", method);
    EXPECT_REFUSAL(solve(&p, (options){method, .max_steps = 3}, &limited), NFFT_WARNING_CONVERGENCE,
                   "converged max_steps");
    EXPECT_REFUSAL(
        solve(&p, (options){method, .progress = cancel_at_three, .context = &calls}, &cancelled),
        NFFT_WARNING_CONVERGENCE, "cancelled");
    EXPECT(limited.stop == SOLVER_STEP_LIMIT && cancelled.stop == SOLVER_CANCELLED, "stops");
    EXPECT(limited.steps == 3 && cancelled.steps == 3 && calls == 4, "%d calls", calls);
    EXPECT(limited.residual == cancelled.residual && limited.residual <= 1, "residuals");
  }
  /* No coefficients meet these samples. */
  solver_report report;
  EXPECT_REFUSAL(solve(&p, (options){SOLVER_CGNE}, &report), NFFT_WARNING_CONVERGENCE,
                 "contradict");
  EXPECT_AT_MOST(report.residual, 1);
  inverse_free(&p);
}

static int cancel_at_the_end(void *context, const solver_report *report)
{
  (void)context;
  return report->stop != SOLVER_RUNNING;
}

TEST(far_starts_fillers_and_late_cancels)
{
  struct inverse p = inverse_make(tall, true);
  for (NFFT_INT k = 0; k < p.columns; k++)
    p.f_hat[k] /= 100 * (real)EPSILON;
  check_solve(&p, (options){SOLVER_CGNR, .has_start = 1}, SOLVED);

  real y[2][60] = {{0}}, f_hat[2][24];
  solver_report reports[2];
  const options one_step = {.max_steps = 1, .has_start = 1};
  EXPECT_STATUS(SOLVER(solve)(p.map, &one_step, 1, y, p.f_hat, reports), NFFT_WARNING_CONVERGENCE);
  EXPECT(reports->residual > 0.01 && reports->residual < 1, "from samples of 0: %g",
         reports->residual);

  p.w[3] = 0;
  memcpy(y[0], p.y, sizeof *y), memcpy(y[1], p.y, sizeof *y), y[1][6] = REAL_MAX;
  options asked = {.weights = p.w};
  REQUIRE_OK(SOLVER(solve)(p.map, &asked, 2, y, f_hat, NULL));
  EXPECT(same_bits((complex_real *)f_hat[0], (complex_real *)f_hat[1], 12), "the filler counts");
  asked.progress = cancel_at_the_end;
  EXPECT_STATUS(SOLVER(solve)(p.map, &asked, 2, y, f_hat, reports), NFFT_WARNING_CONVERGENCE);
  EXPECT(reports[0].stop == SOLVER_MINIMUM && reports[1].steps == 0, "the cancel was lost");
  inverse_free(&p);
}

TEST(a_tolerance_out_of_reach_spoils_nothing)
{
  for (int flat = 0; flat <= 1; flat++) {
    struct inverse p =
        inverse_make((struct outline){REAL_VALUES, {{flat ? 30 : 12}, .M = flat ? 12 : 30}}, true);
    for (solver_method method = SOLVER_LANDWEBER; method <= SOLVER_TOEPLITZ; method++) {
      const options asked = {method, .tolerance = 1e-300, .max_steps = 300};
      set_case("method %d, flat %d", method, flat);
      EXPECT(solve(&p, asked, NULL) >= NFFT_OK, "%s", NFFT(last_error)());
      if (flat || method != SOLVER_CGNE)
        EXPECT_AT_MOST(distance_from(&p, dense_solution(&p, asked)), SOLVED);
    }
    inverse_free(&p);
  }
}

/* Two threads stand for two processes. Each has a part of both vectors, and of the matrix's rows.
 */
static struct {
  pthread_barrier_t barrier;
  struct inverse p;
  real whole[64];
  long double terms[2][8];
} team;

static NFFT_INT first_of(const SOLVER(map) *map, bool values)
{
  return !map->context ? 0 : values ? team.p.rows - map->M_total : team.p.columns - map->N_total;
}

static nfft_status multiply(const SOLVER(map) *map, bool adjoint, const real *in, real *out)
{
  const struct inverse *p = &team.p;
  memcpy(team.whole + first_of(map, adjoint), in,
         (adjoint ? map->M_total : map->N_total) * sizeof *in);
  pthread_barrier_wait(&team.barrier);
  for (NFFT_INT i = 0; i < (adjoint ? map->N_total : map->M_total); i++) {
    const NFFT_INT own = first_of(map, !adjoint) + i;
    wide sum = 0;
    for (NFFT_INT l = 0; l < (adjoint ? p->rows : p->columns); l++)
      sum += p->A[adjoint ? l * p->columns + own : own * p->columns + l] * team.whole[l];
    out[i] = (real)sum;
  }
  pthread_barrier_wait(&team.barrier);
  return NFFT_OK;
}

static nfft_status forward(const SOLVER(map) *map, const void *f_hat, void *f)
{
  return multiply(map, false, f_hat, f);
}

static nfft_status adjoint(const SOLVER(map) *map, const void *f, void *f_hat)
{
  return multiply(map, true, f, f_hat);
}

static void sum_over_team(const SOLVER(map) *map, long double *terms, int count)
{
  memcpy(team.terms[map->context != NULL], terms, count * sizeof *terms);
  pthread_barrier_wait(&team.barrier);
  for (int i = 0; i < count; i++)
    terms[i] = team.terms[0][i] + team.terms[1][i];
  pthread_barrier_wait(&team.barrier);
}

static void *solve_part(void *second)
{
  const struct inverse *p = &team.p;
  const SOLVER(map) map = {
      second ? p->columns : 0,     second ? p->rows - 7 : 7, forward, adjoint, second, 1, 1,
      .tolerance = FINE_TOLERANCE, .sum = sum_over_team};
  const NFFT_INT j = first_of(&map, true);
  const options asked = {SOLVER_AUTO, p->w + j, p->w_hat, 1.5};
  return SOLVER(solve)(map, &asked, 1, p->y + j, p->f_hat, NULL) == NFFT_OK ? &team : NULL;
}

TEST(a_map_may_lie_on_several_processes)
{
  pthread_t other;
  void *solved = NULL;
  team.p = inverse_make((struct outline){COSINES, {{12}, .M = 30}}, false);
  team.p.y[0] = 40; /* the parts must agree on a scale */
  pthread_barrier_init(&team.barrier, NULL, 2);
  REQUIRE(pthread_create(&other, NULL, solve_part, &team) == 0, "no thread");
  EXPECT(solve_part(NULL), "%s", NFFT(last_error)());
  EXPECT(pthread_join(other, &solved) == 0 && solved, "the second part failed");
  const options asked = {SOLVER_AUTO, team.p.w, team.p.w_hat, 1.5};
  EXPECT_AT_MOST(distance_from(&team.p, dense_solution(&team.p, asked)), SOLVED);
  pthread_barrier_destroy(&team.barrier);
  inverse_free(&team.p);
}

static nfft_status give_nan(const SOLVER(map) *map, const void *f_hat, void *f)
{
  const nfft_status status = NFFT(execute)(map->context, 1, f_hat, f);
  *(real *)f = NAN;
  return status;
}

TEST(bad_input_is_named_and_leaves_f_hat)
{
  struct inverse p = inverse_make(tall, true), bad = p;
  real before[24];
  memcpy(before, p.f_hat, sizeof before);
  const struct {
    options asked;
    const char *words;
  } cases[] = {{{(solver_method)99}, "method"},
               {{.regularisation = -1}, "regularisation"},
               {{SOLVER_CGNE, .regularisation = 1}, "CGNE regularisation"},
               {{.tolerance = NAN}, "tolerance"},
               {{.max_steps = -1}, "max_steps"},
               {{.sparsity = 2}, "sparsity method"},
               {{SOLVER_PURSUIT, .sparsity = 13}, "sparsity 12"},
               {{SOLVER_PURSUIT, .damping = p.w_hat, .sparsity = 2}, "damping"},
               {{.weights = (real[30]){0}}, "weights 0"},
               {{.weights = (real[30]){[4] = -1}}, "weights 4 negative"},
               {{.damping = (real[12]){[5] = NAN}}, "damping 5 NaN"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    EXPECT_REFUSAL(solve(&p, cases[i].asked, NULL), NFFT_ERROR_ARGUMENT, cases[i].words);
  EXPECT_REFUSAL(SOLVER(solve)(p.map, NULL, 1, NULL, p.f_hat, NULL), NFFT_ERROR_ARGUMENT, "y NULL");
  EXPECT_REFUSAL(SOLVER(solve)(p.map, NULL, 1, p.y, p.y, NULL), NFFT_ERROR_ARGUMENT, "overlap");
  bad.map = NFFT(as_map)(NULL);
  EXPECT_REFUSAL(solve(&bad, (options){0}, NULL), NFFT_ERROR_ARGUMENT, "few points nodes");
  bad.map = NFFT(as_real_map)(p.plan.plan);
  EXPECT_REFUSAL(solve(&bad, (options){SOLVER_TOEPLITZ}, NULL), NFFT_ERROR_ARGUMENT, "Toeplitz");
  bad.map = p.map, bad.map.apply = give_nan;
  EXPECT_REFUSAL(solve(&bad, (options){0}, NULL), NFFT_ERROR_ARGUMENT, "map NaN");
  REQUIRE_OK(NFFT(set_nodes)(p.plan.plan, 20, p.task.x));
  EXPECT_REFUSAL(solve(&p, (options){0}, NULL), NFFT_ERROR_STATE, "sizes changed");
  p.y[15] = NAN;
  EXPECT_REFUSAL(solve(&p, (options){0}, NULL), NFFT_ERROR_ARGUMENT, "y 7 NaN");
  EXPECT(same_bits((complex_real *)before, (complex_real *)p.f_hat, 12), "f_hat has changed");
  inverse_free(&p);
}

TEST(a_lack_of_memory_is_named_and_leaks_nothing)
{
  struct inverse p = inverse_make(tall, true);
  p.w_hat[2] = INFINITY;
  const options cases[] = {{SOLVER_TOEPLITZ, .regularisation = 1},
                           {.damping = p.w_hat},
                           {SOLVER_PURSUIT, .sparsity = 3}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    REQUIRE_OK(solve(&p, cases[i], NULL));
    nfft_status status = NFFT_ERROR_MEMORY;
    for (long granted = 0; status == NFFT_ERROR_MEMORY; granted++) {
      allocator_watch();
      allocator_grant(granted);
      status = solve(&p, cases[i], NULL);
      EXPECT(allocator_counts().live_bytes == 0, "failure %ld leaks", granted);
      EXPECT(status == NFFT_OK ? granted > 5 : message_has("memory"), "%s", NFFT(last_error)());
      allocator_release();
    }
  }
  inverse_free(&p);
}

TEST(threads_change_no_bit_and_instruction_sets_only_rounding)
{
  static const char *const sets[] = {NULL, "baseline", "avx2", "avx512"};
  struct problem problem =
      problem_make((struct shape){{33, 41}, .M = BY_PRECISION(150001, 150001, 9001)});
  plan_type *plan = plan_make(&problem, GRIDDING(1e-3));
  const NFFT_INT N = problem.N_total;
  complex_real *f_hat = allocate(2 * N, sizeof *f_hat);
  real *w = allocate(problem.shape.M, sizeof *w);
  for (NFFT_INT j = 0; j < problem.shape.M; j++)
    w[j] = 1 + problem.x[j];
  for (solver_method method = SOLVER_CGNR; method <= SOLVER_TOEPLITZ; method += 2) {
    const options asked = {method, w, w, .max_steps = 2};
    SOLVER(map) map = NFFT(as_map)(plan);
    for (map.threads = 1; map.threads <= 3; map.threads += 2)
      EXPECT_STATUS(
          SOLVER(solve)(map, &asked, 1, problem.input[ADJOINT], f_hat + map.threads / 2 * N, NULL),
          NFFT_WARNING_CONVERGENCE);
    EXPECT(same_bits(f_hat, f_hat + N, N), "the threads change the bits");
    for (nfft_simd simd = NFFT_SIMD_BASELINE; simd < widest_simd(); simd++) {
      setenv("NFFT_SIMD", sets[simd], 1);
      EXPECT_STATUS(SOLVER(solve)(map, &asked, 1, problem.input[ADJOINT], f_hat + N, NULL),
                    NFFT_WARNING_CONVERGENCE);
      unsetenv("NFFT_SIMD");
      for (NFFT_INT k = 0; k < N; k++)
        f_hat[N + k] -= f_hat[k];
      EXPECT(l2_norm(f_hat + N, N) < SOLVED * l2_norm(f_hat, N), "%s differs", sets[simd]);
    }
  }
  free(f_hat);
  free(w);
  NFFT(destroy)(plan);
  problem_free(&problem);
}
