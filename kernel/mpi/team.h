/* A plan's ranks, and how they come to one verdict. All calls are collective. */
#ifndef MPI_TEAM_H
#define MPI_TEAM_H

#include "base/memory.h"

#include <nfft3_mpi.h>

#if PTRDIFF_MAX == INT64_MAX
#define INDEX_TYPE MPI_INT64_T
#else
#define INDEX_TYPE MPI_INT32_T
#endif
#define REAL_TYPE (sizeof(real) == sizeof(float) ? MPI_FLOAT : MPI_DOUBLE)

/* Its communicator ends the job on any error, so no call on it is checked. */
typedef struct {
  MPI_Comm comm;
  int rank, size;
} team;

nfft_status X(open_team)(MPI_Comm comm, team *ranks);
void X(close_team)(team *ranks);

/* The first rank's error, or else the first's warning, with its message. */
nfft_status X(agree)(const team *ranks, nfft_status status);

/* The same, for an arena that may have failed. `purpose` follows "no memory to". */
nfft_status X(agree_on_memory)(const team *ranks, const arena *memory, const char *purpose);

/* Unless `status` is an error already, refuses a value that is not rank 0's. The result is this
 * rank's alone. */
nfft_status X(compare)(const team *ranks, nfft_status status, const char *name, double value);

#endif
