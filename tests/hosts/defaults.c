/* Prints a plan's default number of threads, and the cause for which a huge grid is refused.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   defaults [PLANS]       after so many plans
 *   defaults sum           the cause alone, for a sum of many points
 *   rank_defaults COLOURS  on rank 0, after the ranks are split into so many communicators */
#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const NFFT_INT small[] = {8, 8}, huge[] = {1 << 14, 1 << 14, 1 << 14};
static const double x[] = {0.1, 0.2, 0.3};

static const char *cause(void)
{
  const char *found = strstr(nfft_last_error(), "bytes, and ");
  return found ? found + strlen("bytes, and ") : nfft_last_error();
}

static void print(double threads)
{
  printf("%g threads; %s\n", threads, cause());
}

#ifdef WITH_MPI
#include <nfft3_mpi.h>

/* Srun cannot be had here, so its variables take the place of the launcher's. */
static void pretend_slurm(void)
{
  if (getenv("SLURM_STEP_TASKS_PER_NODE"))
    unsetenv("OMPI_COMM_WORLD_LOCAL_SIZE"), unsetenv("MPI_LOCALNRANKS");
}

int main(int count, char **words)
{
  int level = 0, rank = 0;
  MPI_Init_thread(&count, &words, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  pretend_slurm();
  MPI_Comm part = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, rank % (int)strtol(words[1], NULL, 10), rank, &part);
  nfft_mpi_plan *plan = NULL;
  double threads = 0;
  nfft_mpi_create(&plan, part, 2, small, 1e-3);
  nfft_mpi_set_nodes(plan, 1, x);
  nfft_mpi_get_option(plan, NFFT_OPTION_THREADS, &threads);
  nfft_mpi_destroy(plan);
  nfft_mpi_create(&plan, part, 3, huge, 1e-3);
  nfft_mpi_set_option(plan, NFFT_OPTION_OVERSAMPLING, 2);
  nfft_mpi_set_nodes(plan, 1, x);
  nfft_mpi_destroy(plan);
  if (rank == 0)
    print(threads);
  MPI_Comm_free(&part);
  return MPI_Finalize();
}
#else
#include <nfft3_applications.h>

static int refuse_sum(void)
{
  enum {
    POINTS = 100000
  };
  static const double points[POINTS];
  fastsum_plan *plan = NULL;
  fastsum_create(&plan, 1, "gaussian", 1, 1e-3);
  fastsum_set_nodes(plan, POINTS, points, POINTS, points);
  fastsum_destroy(plan);
  return puts(cause()) < 0;
}

int main(int count, char **words)
{
  if (count > 1 && strcmp(words[1], "sum") == 0)
    return refuse_sum();
  nfft_plan *plan = NULL;
  double threads = 0;
  for (long i = count > 1 ? strtol(words[1], NULL, 10) : 1; i > 0; i--) {
    nfft_create(&plan, 2, small, 1e-3);
    nfft_set_nodes(plan, 1, x);
    nfft_get_option(plan, NFFT_OPTION_THREADS, &threads);
    nfft_destroy(plan);
  }
  nfft_create(&plan, 3, huge, 1e-3);
  nfft_set_option(plan, NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING);
  nfft_set_nodes(plan, 1, x);
  nfft_destroy(plan);
  print(threads);
  return 0;
}
#endif
