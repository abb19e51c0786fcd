/* A rank's part of its machine, which it shares with all of the job's ranks there. */
#ifndef MPI_NEIGHBOURS_H
#define MPI_NEIGHBOURS_H

#include "base/job.h"

#include <mpi.h>

/* Collective. Its cores are the most threads that the rank should use unasked. */
job_share X(share_of_rank)(MPI_Comm comm);

#endif
