/* The rates that Kunis, Nonequispaced FFT: Generalisation and Inversion, proves.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "solver/inverse.h"

#include <math.h>
#include <stdlib.h>

static int check_residual(void *rate, const solver_report *report)
{
  EXPECT_AT_MOST(report->residual, 2 * pow(*(double *)rate, (double)report->steps));
  return 0;
}

/* Corollary 5.3, on nodes whose density varies a hundredfold. */
TEST(least_squares_with_voronoi_weights)
{
  enum {
    M = 300,
    N = 20
  };
  real x[M], w[M];
  complex_real y[M], f_hat[N];
  for (int j = 0; j < M; j++)
    x[j] = (real)pow((j + 0.5) / M, 3);
  struct problem problem = problem_from((struct shape){{N}, .M = M}, x, NULL, NULL);
  plan_type *plan = plan_make(&problem, AUTOMATIC(FINE_TOLERANCE));
  double delta = 0;
  REQUIRE_OK(NFFT(execute)(plan, 1, problem.input[FORWARD], y));
  REQUIRE_OK(SOLVER(voronoi_weights)(SOLVER_TORUS, 1, M, x, w));
  REQUIRE_OK(SOLVER(mesh_norm)(SOLVER_TORUS, 1, M, x, &delta));
  SOLVER(options) options = {SOLVER_CGNR, w, .progress = check_residual,
                             .context = &(double){delta * N}};
  solver_report weighted, plain;
  REQUIRE_OK(SOLVER(solve)(NFFT(as_map)(plan), &options, 1, y, f_hat, &weighted));
  options = (SOLVER(options)){SOLVER_CGNR};
  REQUIRE_OK(SOLVER(solve)(NFFT(as_map)(plan), &options, 1, y, f_hat, &plain));
  EXPECT(delta * N < 0.21 && weighted.steps < plain.steps, "%td steps, and %td without weights",
         weighted.steps, plain.steps);
  NFFT(destroy)(plan);
  problem_free(&problem);
}

/* Lemma 5.9, with the eigenvalues 1 -+ spread of corollary 5.20. */
static void check_interpolation(struct shape shape, solver_kernel kernel)
{
  struct inverse p = inverse_make((struct outline){REAL_VALUES, shape}, true);
  const int d = p.task.d;
  double q = 0;
  REQUIRE_OK(SOLVER(separation)(SOLVER_TORUS, d, shape.M, p.task.x, &q));
  REQUIRE_OK(SOLVER(damping)(kernel, d, shape.N, NFFT_ORDER_CENTERED, p.w_hat));
  const double Nq = (double)shape.N[0] * q;
  const double spread = kernel.kind == SOLVER_DIRICHLET
                            ? (1 + fabs(log(2 * q))) / Nq
                            : pow((kernel.kind == SOLVER_JACKSON ? 2.1 : 2) * d / Nq, d + 1);
  REQUIRE(spread < 1, "the corollary does not apply: %g", spread);
  const double low = sqrt(1 - spread), high = sqrt(1 + spread);
  SOLVER(options) options = {SOLVER_CGNE, .damping = p.w_hat};
  real *limit = allocate(p.columns, sizeof *limit);
  REQUIRE_OK(SOLVER(solve)(p.map, &options, 1, p.y, limit, NULL));
  for (options.max_steps = 1; options.max_steps <= 4; options.max_steps++) {
    REQUIRE(SOLVER(solve)(p.map, &options, 1, p.y, p.f_hat, NULL) >= 0, "%s", NFFT(last_error)());
    long double error = 0;
    for (NFFT_INT k = 0; k < p.columns; k++)
      error += powl(p.f_hat[k] - limit[k], 2) / p.w_hat[k / 2];
    EXPECT_AT_MOST(sqrtl(error) / l2_norm((complex_real *)p.y, shape.M),
                   SOLVED + 2 / low * pow((high - low) / (high + low), (double)options.max_steps));
  }
  free(limit);
  inverse_free(&p);
}

TEST(interpolation_at_separated_nodes)
{
  check_interpolation((struct shape){{160}, .M = 20}, (solver_kernel){SOLVER_DIRICHLET});
  check_interpolation((struct shape){{80}, .M = 20}, (solver_kernel){SOLVER_FEJER});
  check_interpolation((struct shape){{80}, .M = 20}, (solver_kernel){SOLVER_JACKSON, 2});
  check_interpolation((struct shape){{28, 28}, .M = 16}, (solver_kernel){SOLVER_B_SPLINE, 3});
  check_interpolation((struct shape){{30, 30}, .M = 16}, (solver_kernel){SOLVER_JACKSON, 4});
}
