/* A bounded convex polytope, as the points p with normal.p <= offset for each of its walls.
 * One in the plane is a prism of height 1. */
#ifndef DENSITY_POLYTOPE_H
#define DENSITY_POLYTOPE_H

#include "density/points.h"

typedef struct {
  vector3 normal; /* of length 1 */
  double offset;
} wall;

typedef struct {
  NFFT_INT walls, corners, capacity;
  wall *wall;
  vector3 *corner; /* each some three times */
  vector3 *face[2];
} polytope;

/* Room for this many walls. */
polytope X(polytope_room)(arena *memory, NFFT_INT capacity);

/* For one that lies within distance 4 of the origin. Finds its corners, and drops the walls that
 * do not touch it. */
double X(polytope_volume)(polytope *p);

#endif
