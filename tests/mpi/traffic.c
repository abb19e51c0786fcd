/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "traffic.h"

#include <math.h>
#include <mpi.h>

struct traffic traffic;

static double bytes_of(int count, MPI_Datatype type)
{
  MPI_Count size = 0;
  MPI_Type_size_x(type, &size);
  return (double)size * count;
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int MPI_Sendrecv(const void *out, int out_count, MPI_Datatype out_type, int to, int out_tag,
                 void *in, int in_count, MPI_Datatype in_type, int from, int in_tag, MPI_Comm comm,
                 MPI_Status *status)
{
  traffic.sent += bytes_of(out_count, out_type), traffic.received += bytes_of(in_count, in_type);
  traffic.largest = fmax(traffic.largest, bytes_of(out_count, out_type));
  return PMPI_Sendrecv(out, out_count, out_type, to, out_tag, in, in_count, in_type, from, in_tag,
                       comm, status);
}
