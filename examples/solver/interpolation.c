/* Example 5.25 of Kunis, Nonequispaced FFT: Generalisation and Inversion: CGNE interpolates 100
 * samples by 1000 coefficients within 15 steps. Prints the native error for four kernels, and the
 * bound (5.9) for the second.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc interpolation.c -lnfft3 -lm */
#include <complex.h>
#include <math.h>
#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  M = 100,
  N = 1000,
  STEPS = 15
};

static const double q = 4e-3; /* the least distance between nodes */

static void check(nfft_status status)
{
  if (status < 0)
    nfft_die(nfft_last_error());
}

static void follow(const solver_operator *A, solver_kernel kernel, const fftw_complex *y,
                   double *error)
{
  static double w_hat[N];
  static fftw_complex limit[N], f_hat[N];
  check(solver_damping(kernel, 1, (NFFT_INT[]){N}, NFFT_ORDER_CENTERED, w_hat));
  solver_plan *solver;
  check(solver_create(&solver, A));
  check(solver_set_option(solver, SOLVER_OPTION_METHOD, SOLVER_CGNE));
  check(solver_set_option(solver, SOLVER_OPTION_TOLERANCE, 1e-15));
  check(solver_set_damping(solver, w_hat));
  check(solver_execute(solver, 1, y, limit));
  for (int l = 0; l < STEPS; l++) {
    check(solver_set_option(solver, SOLVER_OPTION_MAX_STEPS, l + 1));
    check(solver_execute(solver, 1, y, f_hat));
    for (int k = 0; k < N; k++)
      error[l] = hypot(error[l], cabs(f_hat[k] - limit[k]) / sqrt(w_hat[k]));
  }
  solver_destroy(solver);
}

int main(void)
{
  double x[M], gap[M], gaps = 0, norm = 0, error[4][STEPS] = {{0}};
  fftw_complex y[M];
  for (int j = 0; j < M; j++)
    gaps += gap[j] = j ? -log(1 - drand48()) : 0;
  for (int j = 0; j < M; j++) {
    x[j] = j ? x[j - 1] + q + (1 - M * q) * gap[j] / gaps : -0.5;
    y[j] = drand48(), norm = hypot(norm, cabs(y[j]));
  }
  nfft_plan *plan;
  solver_operator *A;
  check(nfft_create(&plan, 1, (NFFT_INT[]){N}, 1e-14));
  check(nfft_set_nodes(plan, M, x));
  check(nfft_as_operator(&A, plan));
  const solver_kernel kernels[] = {{.kind = SOLVER_DIRICHLET},
                                   {.kind = SOLVER_FEJER},
                                   {.kind = SOLVER_B_SPLINE, .beta = 4},
                                   {.kind = SOLVER_SOBOLEV, .alpha = 1, .beta = 2, .gamma = 1e-2}};
  for (int i = 0; i < 4; i++)
    follow(A, kernels[i], y, error[i]);
  solver_operator_destroy(A), nfft_destroy(plan);

  const double low = sqrt(1 - pow(2 / (N * q), 2)), high = sqrt(1 + pow(2 / (N * q), 2));
  puts("step Dirichlet     Fejer  B-spline   Sobolev     bound");
  for (int l = 0; l < STEPS; l++)
    printf("%4d %9.1e %9.1e %9.1e %9.1e %9.1e\n", l + 1, error[0][l], error[1][l], error[2][l],
           error[3][l], 2 / low * pow((high - low) / (high + low), l + 1) * norm);
  return 0;
}
