#include "mpi/team.h"

#include "base/status.h"

#include <stdio.h>
#include <string.h>

static bool is_running(void)
{
  int begun = 0, ended = 0;
  (void)MPI_Initialized(&begun);
  (void)MPI_Finalized(&ended);
  return begun && !ended;
}

nfft_status X(open_team)(MPI_Comm comm, team *ranks)
{
  int between_groups = 0;
  if (!is_running())
    return REPORT(NFFT_ERROR_STATE, "MPI is not running: a plan comes after MPI_Init");
  if (comm == MPI_COMM_NULL)
    return REPORT(NFFT_ERROR_ARGUMENT, "comm is MPI_COMM_NULL");
  if (MPI_Comm_test_inter(comm, &between_groups) != MPI_SUCCESS || between_groups)
    return REPORT(NFFT_ERROR_ARGUMENT, "comm is not an intracommunicator");
  if (MPI_Comm_dup(comm, &ranks->comm) != MPI_SUCCESS)
    return REPORT(NFFT_ERROR_MEMORY, "MPI has no room for a copy of comm");
  MPI_Comm_set_errhandler(ranks->comm, MPI_ERRORS_ARE_FATAL);
  MPI_Comm_rank(ranks->comm, &ranks->rank);
  MPI_Comm_size(ranks->comm, &ranks->size);
  return NFFT_OK;
}

void X(close_team)(team *ranks)
{
  if (is_running())
    MPI_Comm_free(&ranks->comm);
}

nfft_status X(agree)(const team *ranks, nfft_status status)
{
  /* MPI_MINLOC takes the least rank among equals. */
  struct {
    int sign, rank;
  } worst = {status < 0 ? -2 : -(status > 0), ranks->rank};
  MPI_Allreduce(MPI_IN_PLACE, &worst, 1, MPI_2INT, MPI_MINLOC, ranks->comm);
  if (worst.sign == 0)
    return NFFT_OK;
  struct {
    nfft_status status;
    char message[MESSAGE_LENGTH];
  } verdict = {status, {0}};
  (void)snprintf(verdict.message, sizeof verdict.message, "%s", X(last_error)());
  MPI_Bcast(&verdict, sizeof verdict, MPI_BYTE, worst.rank, ranks->comm);
  if (strncmp(verdict.message, "rank ", strlen("rank ")) == 0) /* agreed on before */
    return REPORT(verdict.status, "%s", verdict.message);
  return REPORT(verdict.status, "rank %d: %s", worst.rank, verdict.message);
}

nfft_status X(agree_on_memory)(const team *ranks, const arena *memory, const char *purpose)
{
  return X(agree)(ranks,
                  memory->failed ? REPORT(NFFT_ERROR_MEMORY, "no memory to %s", purpose) : NFFT_OK);
}

nfft_status X(compare)(const team *ranks, nfft_status status, const char *name, double value)
{
  double first = value;
  MPI_Bcast(&first, 1, MPI_DOUBLE, 0, ranks->comm);
  if (status >= 0 && value != first)
    return REPORT(NFFT_ERROR_ARGUMENT, "%s = %.15g differs from rank 0's %.15g", name, value,
                  first);
  return status;
}
