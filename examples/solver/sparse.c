/* Example 5.28 of Kunis, Nonequispaced FFT: Generalisation and Inversion: how often orthogonal
 * matching pursuit recovers S of N coefficients from M random samples.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc sparse.c -lnfft3 -lm && ./a.out [LARGEST_LOG2_N] */
#include <complex.h>
#include <math.h>
#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  RUNS = 200,
  MAX_LEVEL = 14,
  MAX_M = 1024
};

static void check(nfft_status status)
{
  if (status < 0)
    nfft_die(nfft_last_error());
}

static int recovers(nfft_plan *plan, int N, int S, int M)
{
  static fftw_complex f_hat[1 << MAX_LEVEL], found[1 << MAX_LEVEL], y[MAX_M];
  double x[MAX_M], error = 0;
  memset(f_hat, 0, (size_t)N * sizeof *f_hat);
  for (int placed = 0; placed < S;) {
    const long k = lrand48() % N;
    const double radius = sqrt(-2 * log(1 - drand48())); /* Box and Muller's normal pair */
    placed += f_hat[k] == 0;
    f_hat[k] = radius * cexp(2 * M_PI * I * drand48());
  }
  for (int j = 0; j < M; j++)
    x[j] = drand48() - 0.5;
  check(nfft_set_nodes(plan, M, x));
  check(nfft_execute(plan, 1, (const fftw_complex *)f_hat, y));
  solver_operator *A;
  solver_plan *solver;
  check(nfft_as_operator(&A, plan));
  check(solver_create(&solver, A));
  check(solver_set_option(solver, SOLVER_OPTION_METHOD, SOLVER_PURSUIT));
  check(solver_set_option(solver, SOLVER_OPTION_SPARSITY, S));
  check(solver_execute(solver, 1, (const fftw_complex *)y, found));
  solver_destroy(solver), solver_operator_destroy(A);
  for (int k = 0; k < N; k++)
    error += pow(creal(found[k] - f_hat[k]), 2) + pow(cimag(found[k] - f_hat[k]), 2);
  return error < 1e-10;
}

/* Gives up after so many failures. */
static double success_rate(int N, int S, int M, int failures)
{
  nfft_plan *plan;
  int successes = 0;
  check(nfft_create(&plan, 1, (NFFT_INT[]){N}, 1e-9));
  for (int run = 0; run < RUNS && run - successes <= failures; run++)
    successes += recovers(plan, N, S, M);
  nfft_destroy(plan);
  return (double)successes / RUNS;
}

int main(int argc, char **argv)
{
  const long largest = argc > 1 ? strtol(argv[1], NULL, 10) : MAX_LEVEL;
  puts("The success rate at N = 1024\n S  M = 2.5 S    3 S  3.5 S");
  for (int S = 10; S <= 40; S += 10)
    printf("%2d %10.2f %6.2f %6.2f\n", S, success_rate(1024, S, 5 * S / 2, RUNS),
           success_rate(1024, S, 3 * S, RUNS), success_rate(1024, S, 7 * S / 2, RUNS));
  puts("The least M / S that succeeds in 90 %\nlog2(N)  S = 4      8     16");
  int M[] = {4, 8, 16};
  for (int level = 6; level <= largest && level <= MAX_LEVEL; level += 2) {
    printf("%7d", level);
    for (int i = 0, S = 4; i < 3; i++, S *= 2) {
      while (M[i] < MAX_M && success_rate(1 << level, S, M[i], RUNS / 10) < 0.9)
        M[i]++;
      printf(" %6.2f", (double)M[i] / S);
    }
    puts("");
  }
  return 0;
}
