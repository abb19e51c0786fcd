/* Which rank works on which node. */
#ifndef MPI_BALANCE_H
#define MPI_BALANCE_H

#include "gridding/design.h"
#include "mpi/team.h"

/* Collective. Lines up all ranks' nodes by their cell on axis 0 of the design, cuts that line into
 * parts of equal work, and gives the part of each of this rank's nodes. Without a design the line
 * is in the order of the ranks, and the parts have equally many nodes. */
nfft_status X(balance)(const team *ranks, const problem *p, const grid_design *g, NFFT_INT *owner);

/* Sets the design's planes to those under the problem's nodes; to none if there are no nodes. */
void X(find_planes)(const problem *p, grid_design *g);

#endif
