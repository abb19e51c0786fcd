/* One design for all ranks. */
#ifndef MPI_CONSENSUS_H
#define MPI_CONSENSUS_H

#include "gridding/design.h"
#include "mpi/team.h"

/* Collective. The serial planner's choice for all M nodes, of which `p` has this rank's. */
nfft_status X(common_design)(const team *ranks, const problem *p, NFFT_INT M, grid_design *g);

#endif
