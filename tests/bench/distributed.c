/* The time, the memory and the traffic of an NFFT of N^3 on MPI, with uniform or radial nodes that
 * the ranks hold equally many of. Each figure is the largest of any rank, on one thread.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"
#include "mpi/traffic.h"
#include "problems.h"

#include <nfft3_mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  ROUNDS = 3
};

static double largest(double value)
{
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  return value;
}

static double together(void)
{
  MPI_Barrier(MPI_COMM_WORLD);
  return now();
}

static double option(const nfft_mpi_plan *plan, nfft_option which)
{
  double value = 0;
  check(nfft_mpi_get_option(plan, which, &value));
  return largest(value);
}

/* Keeps the directions, and makes the radii uniform. */
static void make_radial(double *x, NFFT_INT M)
{
  for (double *end = x + 3 * M; x < end; x += 3) {
    const double scale = drand48() / 2 / sqrt(x[0] * x[0] + x[1] * x[1] + x[2] * x[2]);
    x[0] *= scale, x[1] *= scale, x[2] *= scale;
  }
}

int main(int argc, char **argv)
{
  int rank = 0, ranks = 1;
  if (argc < 4)
    nfft_die("usage: mpirun -n RANKS distributed N NODES TOLERANCE [radial]");
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const NFFT_INT N = strtol(argv[1], NULL, 10), M = (NFFT_INT)strtod(argv[2], NULL) / ranks;
  nfft_mpi_plan *plan;
  NFFT_INT rows = 0;
  check(nfft_mpi_create(&plan, MPI_COMM_WORLD, 3, (NFFT_INT[]){N, N, N}, strtod(argv[3], NULL)));
  nfft_mpi_local_size(plan, &rows, NULL);
  nfft_srand48(rank + 1), srand48(rank + 1001);
  double *x = random_reals(3 * M);
  fftw_complex *f_hat = random_reals(2 * rows * N * N), *f = random_reals(2 * M);
  if (argc > 4 && strcmp(argv[4], "radial") == 0)
    make_radial(x, M);

  const double before = peak_bytes(), start = together();
  check(nfft_mpi_set_nodes(plan, M, x));
  double seconds[3] = {together() - start, INFINITY, INFINITY};
  traffic.sent = 0;
  for (int i = 0; i < 2 * ROUNDS; i++) {
    const double begin = together();
    check(i % 2 ? nfft_mpi_execute_adjoint(plan, 1, f, f_hat)
                : nfft_mpi_execute(plan, 1, f_hat, f));
    seconds[1 + i % 2] = fmin(seconds[1 + i % 2], together() - begin);
  }
  const double figures[] = {option(plan, NFFT_OPTION_OVERSAMPLING),
                            option(plan, NFFT_OPTION_WIDTH),
                            option(plan, NFFT_OPTION_MEMORY_USED),
                            largest(peak_bytes() - before),
                            largest(peak_bytes()),
                            largest(traffic.sent) / (2 * ROUNDS)};
  if (rank == 0)
    printf("%d ranks: sigma %.2f, width %.0f; seconds: plan %.2f, forward %.2f, adjoint %.2f; MB: "
           "plan "
           "%.0f, growth %.0f, process %.0f, sent %.1f\n",
           ranks, figures[0], figures[1], seconds[0], seconds[1], seconds[2], figures[2] / 1e6,
           figures[3] / 1e6, figures[4] / 1e6, figures[5] / 1e6);
  nfft_free(x), nfft_free(f_hat), nfft_free(f);
  nfft_mpi_destroy(plan);
  MPI_Finalize();
  return 0;
}
