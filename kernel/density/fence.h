/* The walls of the sites' convex hull, and a search for one that a point is beyond. */
#ifndef DENSITY_FENCE_H
#define DENSITY_FENCE_H

#include "density/hierarchy.h"
#include "density/polytope.h"

/* The centre and the poles are those of facets.h. */
typedef struct {
  vector3 centre;
  double radius; /* of a ball about the centre and within the hull */
  hierarchy poles;
} fence;

/* For `count` points of d coordinates. Fails the arena if there is no memory. */
nfft_status X(build_fence)(fence *f, int d, NFFT_INT count, double *x, arena *memory);

/* If own + step is outside, gives the wall by which the ray to it from the centre leaves, as seen
 * from `own`. */
bool X(outside_fence)(const fence *f, vector3 own, vector3 step, wall *side);

#endif
