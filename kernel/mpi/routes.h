/* The ways of the nodes and their values, between the rank that holds a node and the one that works
 * on it. Here those are its own nodes, and its assigned ones. All these calls are collective. */
#ifndef MPI_ROUTES_H
#define MPI_ROUTES_H

#include "gridding/design.h"
#include "mpi/team.h"

typedef struct {
  NFFT_INT own, assigned;
  bool direct; /* the assigned nodes are the own ones, so nothing moves */
  /* By rank, and one more: where its nodes begin among the own ones once they are packed, and among
   * the assigned ones. */
  NFFT_INT *own_begin, *assigned_begin;
  NFFT_INT *place; /* of each own node, when packed; NULL if direct */
} routes;

/* The design is as in balance.h. `nodes` becomes the assigned ones, which lie in `temporary`. */
nfft_status X(find_routes)(const team *ranks, const problem *p, const grid_design *g, routes *r,
                           arena *memory, node_list *nodes, arena *temporary);

typedef struct {
  cplx *own, *packed, *assigned;
} value_arrays;

/* From the own values to the assigned ones, or back. Does nothing on direct routes. */
void X(move_values)(const team *ranks, const routes *r, value_arrays values, bool back,
                    int threads);

#endif
