/* NFFT 3's solver, a step at a time.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "solver/inverse.h"
#include "support/classic.h"

#include <math.h>
#include <string.h>

static const unsigned methods[] = {LANDWEBER, STEEPEST_DESCENT, CGNR, CGNE};

#define COPY(to, from, count) memcpy(to, from, (size_t)(count) * sizeof(real))

/* The solver is made before the nodes are set, and goes on far past convergence. */
TEST(complex_solutions_are_reached_and_kept)
{
  for (size_t i = 0; i < 2 * COUNT(methods); i++) {
    const unsigned method = methods[i / 2];
    const int N = i % 2 ? 30 : 12, M = 42 - N;
    struct inverse p = inverse_make((struct outline){REAL_VALUES, {{N}, .M = M}}, true);
    plan_type plan;
    SOLVER(plan_complex) s;
    NFFT(init_1d)(&plan, N, M);
    SOLVER(init_advanced_complex)(&s, (NFFT(mv_plan_complex) *)&plan,
                                  method | PRECOMPUTE_WEIGHT | PRECOMPUTE_DAMP);
    COPY(plan.x, p.task.x, M), COPY(s.y, p.y, 2 * M), COPY(s.w, p.w, M), COPY(s.w_hat, p.w_hat, N);
    NFFT(precompute_one_psi)(&plan);
    s.alpha_iter = (real)0.015;
    SOLVER(before_loop_complex)(&s);
    set_case("flags %u, N %d", method, N);
    for (int step = 0; step < (method >= CGNR ? 150 : 400); step++) {
      const real before = s.dot_r_iter;
      SOLVER(loop_one_step_complex)(&s);
      REQUIRE(isfinite(s.dot_r_iter) && s.dot_r_iter_old == before, "step %d", step);
      EXPECT(method == CGNE || s.dot_r_iter <= before * (1 + SOLVED) + SOLVED * SOLVED,
             "step %d rises", step);
    }
    COPY(p.f_hat, s.f_hat_iter, 2 * N);
    const double distance =
        distance_from(&p, dense_solution(&p, (SOLVER(options)){0, p.w, p.w_hat}));
    EXPECT_AT_MOST(distance, method == CGNE && M > N ? REAL_MAX : SOLVED);
    SOLVER(finalize_complex)(&s);
    NFFT(finalize)(&plan);
    inverse_free(&p);
  }
}

TEST(a_real_step_is_as_the_paper_has_it)
{
  enum {
    N = 9,
    M = 20
  };
  struct inverse p = inverse_make((struct outline){COSINES, {{N}, .M = M}}, false);
  NFCT(plan) plan;
  SOLVER(plan_double) s;
  NFCT(init_1d)(&plan, N, M);
  COPY(plan.x, p.task.x, M);
  NFCT(precompute_one_psi)(&plan);
  SOLVER(init_double)(&s, (NFFT(mv_plan_double) *)&plan);
  COPY(s.y, p.y, M);
  SOLVER(before_loop_double)(&s);
  wide z[N] = {0}, zz = 0, vv = 0;
  for (int i = 0; i < M * N; i++)
    z[i % N] += p.A[i] * p.y[i / N];
  for (int j = 0; j < M; j++) {
    wide v = 0;
    for (int k = 0; k < N; k++)
      v += p.A[j * N + k] * z[k], zz += z[k] * z[k] / M;
    vv += v * v;
  }
  EXPECT_AT_MOST(fabsl((long double)(s.dot_z_hat_iter / zz - 1)), SOLVED);
  SOLVER(loop_one_step_double)(&s);
  EXPECT_AT_MOST(fabsl((long double)(s.alpha_iter * vv / zz - 1)), SOLVED);
  for (int step = 1; step < 2 * N; step++)
    SOLVER(loop_one_step_double)(&s);
  COPY(p.f_hat, s.f_hat_iter, N);
  EXPECT_AT_MOST(distance_from(&p, dense_solution(&p, (SOLVER(options)){0})), SOLVED);

  memset(s.y, 0, M * sizeof(real)), memset(s.f_hat_iter, 0, N * sizeof(real));
  SOLVER(before_loop_double)(&s);
  SOLVER(loop_one_step_double)(&s);
  EXPECT(s.f_hat_iter[0] == 0 && s.dot_r_iter == 0, "samples of 0 give something else");
  SOLVER(finalize_double)(&s);
  NFCT(finalize)(&plan);
  inverse_free(&p);
}

static void init_with_two_methods(plan_type *plan)
{
  SOLVER(plan_complex) s;
  SOLVER(init_advanced_complex)(&s, (NFFT(mv_plan_complex) *)plan, CGNR | CGNE);
}

TEST(two_methods_at_once_are_named)
{
  EXPECT_DEATH(init_with_two_methods, &(plan_type){0}, "flags");
}
