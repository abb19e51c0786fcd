/* Table 5.1 of Kunis, Nonequispaced FFT: Generalisation and Inversion: the error of a phantom of
 * 256 x 256 x 36 after some steps, with three kinds of weights. Each of 36 planes of k-space has 48
 * spiral arms of 1625 samples.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc spiral_table.c $(pkg-config --libs nfft3_applications fftw3) -lm
 *   ./a.out [PLANES] */
#include <complex.h>
#include <math.h>
#include <nfft3_applications.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  N = 256,
  PIXELS = N * N,
  ARMS = 48,
  SAMPLES = 1625,
  M = ARMS * SAMPLES
};

static void check(nfft_status status)
{
  if (status < 0)
    nfft_die(nfft_last_error());
}

/* The phantom, transformed along its first axis. That is unitary, so errors can be measured here.
 */
static double complex *make_planes(int count)
{
  double *phantom = nfft_malloc((size_t)count * PIXELS * sizeof *phantom);
  double complex *planes = nfft_malloc((size_t)count * PIXELS * sizeof *planes);
  check(nfft_shepp_logan(&(nfft_mri_scan){.d = 3, .N = {count, N, N}}, phantom));
  for (int i = 0; i < count * PIXELS; i++)
    planes[i] = phantom[i];
  fftw_plan fft = fftw_plan_many_dft(1, &count, PIXELS, planes, NULL, PIXELS, 1, planes, NULL,
                                     PIXELS, 1, FFTW_FORWARD, FFTW_ESTIMATE);
  fftw_execute(fft), fftw_destroy_plan(fft), nfft_free(phantom);
  return planes;
}

int main(int argc, char **argv)
{
  static double k[2 * M], weights[3][M];
  const int count = argc > 1 ? (int)fmin(fmax(strtod(argv[1], NULL), 1), 256) : 36;
  const NFFT_INT size[] = {N, N};
  double complex *planes = make_planes(count),
                 *data = nfft_malloc((size_t)count * M * sizeof *data);
  double complex *image = nfft_malloc((size_t)count * PIXELS * sizeof *image);
  check(nfft_mri_trajectory(NFFT_SPIRAL, 2, N, ARMS, SAMPLES, k));
  nfft_mri_plan *scanner;
  check(nfft_mri_create(&scanner, 2, size, 1));
  check(nfft_mri_set_option(scanner, NFFT_MRI_OPTION_TOLERANCE, 1e-6));
  check(nfft_mri_set_trajectory(scanner, M, k));
  check(nfft_mri_execute(scanner, count, planes, data));
  nfft_mri_destroy(scanner);
  for (int j = 0; j < M; j++)
    weights[0][j] = 1;
  check(solver_box_weights(2, size, M, k, weights[1]));
  check(solver_voronoi_weights(SOLVER_HULL, 2, M, k, weights[2]));

  nfft_plan *plan;
  solver_operator *A;
  solver_plan *solver;
  check(nfft_create(&plan, 2, size, 1e-4));
  check(nfft_set_nodes(plan, M, k));
  check(nfft_as_operator(&A, plan));
  check(solver_create(&solver, A));
  const char *const names[] = {"none", "counted", "Voronoi"};
  const int steps[] = {1, 2, 5, 10};
  printf("steps         1       2       5      10\n");
  for (int kind = 0; kind < 3; kind++) {
    printf("%-7s", names[kind]);
    check(solver_set_weights(solver, weights[kind]));
    for (int i = 0; i < 4; i++) {
      check(solver_set_option(solver, SOLVER_OPTION_MAX_STEPS, steps[i]));
      check(solver_execute(solver, count, data, image));
      double error = 0, norm = 0;
      for (int r = 0; r < count * PIXELS; r++)
        error += pow(cabs(image[r] - planes[r]), 2), norm += pow(cabs(planes[r]), 2);
      printf("  %.4f", sqrt(error / norm));
    }
    printf("\n");
  }
  solver_destroy(solver), solver_operator_destroy(A), nfft_destroy(plan);
  nfft_free(planes), nfft_free(data), nfft_free(image);
  return 0;
}
