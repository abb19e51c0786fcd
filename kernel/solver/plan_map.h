/* A map that a plan has given. The public struct has no room to say so, but such a map is known by
 * its functions, and has the plan as its context. The solver can then ask more of it: batches, and
 * values in the plan's own order. */
#ifndef SOLVER_PLAN_MAP_H
#define SOLVER_PLAN_MAP_H

#include "plan/plan.h"

/* The plan whose forward transform the map has, or a handle without a state. */
handle X(plan_behind)(const linear_map *map);

typedef struct {
  linear_map map; /* the same with the values in `order`; its context is this struct */
  handle plan;
  NFFT_INT *order;   /* the caller's index of each value, or NULL if they keep theirs */
  double held_bytes; /* by the solve, under the plan's memory limit */
} plan_map;

/* False unless the map is wholly a plan's, and still fits it. Fails the arena without memory. */
bool X(open_plan_map)(plan_map *own, const linear_map *map, arena *memory);

nfft_status X(apply_plan_map)(const plan_map *own, bool adjoint, NFFT_INT howmany, const void *in,
                              void *out);

/* The plan frees the work spaces that would leave its limit no room for so many bytes, and this
 * map's calls make none. */
void X(hold_beside_plan)(plan_map *own, double bytes);

#endif
