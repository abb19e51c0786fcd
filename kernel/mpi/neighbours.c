/* Ranks outside a plan's communicator take no part in its calls, and MPI tells nothing about them
 * without their help. So their number comes from the launcher. */
#include "mpi/neighbours.h"

#include "base/integers.h"
#include "base/threads.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static long number_in(const char *variable, long otherwise)
{
  const char *text = getenv(variable);
  return text && *text ? strtol(text, NULL, 10) : otherwise;
}

/* srun lists the tasks of all machines, where "2(x3),1" stands for 2, 2, 2, 1. */
static long slurm_tasks(void)
{
  const char *list = getenv("SLURM_STEP_TASKS_PER_NODE");
  for (long before = number_in("SLURM_NODEID", -1); list && before >= 0;) {
    char *end = NULL;
    const long tasks = strtol(list, &end, 10);
    before -= strncmp(end, "(x", 2) == 0 ? max_int(strtol(end + 2, &end, 10), 1) : 1;
    if (before < 0)
      return tasks;
    list = strchr(end, ',');
    list = list ? list + 1 : NULL;
  }
  return 0;
}

/* The job's ranks on this machine, or 0. Slurm comes last, since the others run within it. */
static int launched_here(void)
{
  static const char *const variables[] = {
      "OMPI_COMM_WORLD_LOCAL_SIZE", /* Open MPI */
      "MPI_LOCALNRANKS",            /* Hydra, of MPICH and Intel MPI */
      "MV2_COMM_WORLD_LOCAL_SIZE",  /* MVAPICH */
      "PALS_LOCAL_SIZE"             /* Cray */
  };
  long count = 0;
  for (size_t i = 0; i < sizeof variables / sizeof *variables && count <= 0; i++)
    count = number_in(variables[i], 0);
  if (count <= 0)
    count = slurm_tasks();
  int world = 1; /* a program may inherit the variables of another */
  MPI_Comm_size(MPI_COMM_WORLD, &world);
  return (int)min_int(max_int(count, 0), world);
}

#ifdef __linux__
enum {
  SETS = 8 /* of 1024 cores each: Linux has at most 8192 */
};

/* The cores that the launcher had to give out. It starts each rank, or the script around it, as the
 * leader of a process group. */
static double launchers_cores(void)
{
  enum {
    PARENT = 4
  };
  cpu_set_t cores[SETS];
  const long long launcher = getpgrp() > 0 ? X(process_field)(getpgrp(), PARENT) : 0;
  return launcher > 0 && sched_getaffinity((pid_t)launcher, sizeof cores, cores) == 0
             ? (double)CPU_COUNT_S(sizeof cores, cores)
             : INFINITY;
}

/* The ranks whose CPU set begins with the same core as ours: all that are not bound, or those that
 * are bound to our socket, or this one alone. */
static int count_rivals(MPI_Comm machine)
{
  cpu_set_t cores[SETS];
  size_t first = 0;
  if (sched_getaffinity(0, sizeof cores, cores) == 0)
    while (first < SETS * (size_t)CPU_SETSIZE && !CPU_ISSET_S(first, sizeof cores, cores))
      first++;
  MPI_Comm rivals = MPI_COMM_NULL;
  int count = 1;
  MPI_Comm_split(machine, (int)first, 0, &rivals);
  MPI_Comm_size(rivals, &count);
  MPI_Comm_free(&rivals);
  return count;
}
#else
static double launchers_cores(void)
{
  return INFINITY;
}

static int count_rivals(MPI_Comm machine)
{
  int count = 1;
  MPI_Comm_size(machine, &count);
  return count;
}
#endif

/* The files are read again only for another number of ranks. */
static job_share share_among(int ranks)
{
  static _Thread_local job_share known;
  if (known.processes != ranks) {
    known = X(read_job)(ranks);
    const double online = (double)sysconf(_SC_NPROCESSORS_ONLN);
    const double offered = fmax(fmin(launchers_cores(), online), X(system_cores)());
    known.cores = fmin(known.cores, offered / ranks);
  }
  return known;
}

job_share X(share_of_rank)(MPI_Comm comm)
{
  MPI_Comm machine = MPI_COMM_NULL;
  int members = 1, level = MPI_THREAD_SINGLE;
  MPI_Comm_split_type(comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &members);
  const int rivals = count_rivals(machine);
  MPI_Comm_free(&machine);
  MPI_Query_thread(&level);
  job_share share = share_among((int)max_int(members, launched_here()));
  const double cores = fmin(share.cores, (double)X(system_cores)() / rivals);
  share.cores = level < MPI_THREAD_FUNNELED ? 1 : fmax(floor(cores), 1);
  return share;
}
