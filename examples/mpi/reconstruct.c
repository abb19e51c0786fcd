/* Reconstructs a volume of N^3 voxels from 3-D radial samples of its Fourier transform. Each rank
 * holds some of the spokes, and gets a slab of the volume. The object is two Gaussian blobs, so its
 * samples are known in closed form.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   mpicc reconstruct.c -lnfft3_mpi -lnfft3 -lm && mpirun -n 2 ./a.out 64 */
#include <complex.h>
#include <math.h>
#include <nfft3_mpi.h>
#include <stdio.h>
#include <stdlib.h>

/* Places and widths are fractions of the field of view. */
static const struct blob {
  double height, width, centre[3];
} blobs[] = {{1, 0.1, {-0.05, 0, 0.02}}, {2, 0.06, {0.2, 0.1, -0.15}}};

/* Every rank has the same status and message, so all leave together. */
static void check(nfft_status status, int rank)
{
  if (status >= 0)
    return;
  if (rank == 0)
    (void)fprintf(stderr, "%s\n", nfft_last_error());
  MPI_Finalize();
  exit(EXIT_FAILURE);
}

static void *array(NFFT_INT count, size_t size)
{
  return nfft_malloc((size_t)count * size);
}

static double voxel(double N, const double *k)
{
  double sum = 0;
  for (const struct blob *b = blobs; b < blobs + 2; b++) {
    double squared = 0;
    for (int t = 0; t < 3; t++)
      squared += pow(k[t] / N - b->centre[t], 2);
    sum += b->height * exp(-squared / (2 * b->width * b->width));
  }
  return sum;
}

static double complex sample(double N, const double *x)
{
  double complex sum = 0;
  for (const struct blob *b = blobs; b < blobs + 2; b++) {
    double complex product = b->height;
    for (int t = 0; t < 3; t++) {
      const double s = N * b->width, turn = 2 * M_PI * x[t];
      product *= sqrt(2 * M_PI) * s * cexp(-s * s * turn * turn / 2 - I * turn * N * b->centre[t]);
    }
    sum += product;
  }
  return sum;
}

/* The spokes point along a Fibonacci spiral. Each has N nodes, and gives their shells' areas. */
static void place_spoke(NFFT_INT N, double spoke, double spokes, double *x, double *weight)
{
  const double z = 1 - (2 * spoke + 1) / spokes, angle = spoke * M_PI * (3 - sqrt(5));
  const double direction[] = {sqrt(1 - z * z) * cos(angle), sqrt(1 - z * z) * sin(angle), z};
  for (NFFT_INT j = 0; j < N; j++) {
    const double radius = ((double)j + 0.5) / (double)(2 * N);
    for (int t = 0; t < 3; t++)
      x[3 * j + t] = radius * direction[t];
    weight[j] = radius * radius;
  }
}

static double relative_error(NFFT_INT N, NFFT_INT count, NFFT_INT start, const fftw_complex *volume)
{
  double squares[2] = {0, 0};
  for (NFFT_INT i = 0; i < count * N * N; i++) {
    const NFFT_INT k[] = {start + i / (N * N) - N / 2, i / N % N - N / 2, i % N - N / 2};
    const double truth = voxel((double)N, (double[]){(double)k[0], (double)k[1], (double)k[2]});
    squares[0] += pow(cabs(volume[i] - truth), 2), squares[1] += truth * truth;
  }
  MPI_Allreduce(MPI_IN_PLACE, squares, 2, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  return sqrt(squares[0] / squares[1]);
}

int main(int argc, char **argv)
{
  int level, rank, ranks;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const NFFT_INT N = argc > 1 ? strtol(argv[1], NULL, 10) : 64;
  nfft_mpi_plan *plan;
  NFFT_INT count, start;
  check(nfft_mpi_create(&plan, MPI_COMM_WORLD, 3, (NFFT_INT[]){N, N, N}, 1e-5), rank);
  nfft_mpi_local_size(plan, &count, &start);

  const NFFT_INT spokes = 3 * N * N, first = spokes * rank / ranks;
  const NFFT_INT M = (spokes * (rank + 1) / ranks - first) * N;
  double *x = array(3 * M, sizeof *x), *weights = array(M, sizeof *weights);
  fftw_complex *y = array(M, sizeof *y), *volume = array(count * N * N, sizeof *volume);
  for (NFFT_INT s = 0; s < M / N; s++)
    place_spoke(N, (double)(first + s), (double)spokes, x + 3 * N * s, weights + N * s);
  for (NFFT_INT j = 0; j < M; j++)
    y[j] = sample((double)N, x + 3 * j);

  check(nfft_mpi_set_nodes(plan, M, x), rank);
  const solver_map map = nfft_mpi_as_map(plan);
  solver_operator *A;
  solver_plan *solver;
  double steps;
  check(solver_map_as_operator(&A, &map), rank);
  check(solver_create(&solver, A), rank);
  check(solver_set_weights(solver, weights), rank);
  check(solver_set_option(solver, SOLVER_OPTION_TOLERANCE, 1e-3), rank);
  check(solver_set_option(solver, SOLVER_OPTION_MAX_STEPS, 20), rank);
  check(solver_execute(solver, 1, y, volume), rank);
  check(solver_get_result(solver, 0, SOLVER_RESULT_STEPS, &steps), rank);
  const double error = relative_error(N, count, start, volume);
  if (rank == 0)
    printf("%td samples on %d ranks, %.0f steps, relative error %.1e\n", spokes * N, ranks, steps,
           error);

  solver_destroy(solver), solver_operator_destroy(A), nfft_mpi_destroy(plan);
  nfft_free(x), nfft_free(weights), nfft_free(y), nfft_free(volume);
  MPI_Finalize();
  return 0;
}
