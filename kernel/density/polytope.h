/* A convex polygon or polyhedron, as the graph of its corners, from which walls cut pieces. A cut
 * costs what it removes, however many corners there are. */
#ifndef DENSITY_POLYTOPE_H
#define DENSITY_POLYTOPE_H

#include "density/points.h"

#include <float.h>

/* The points p with normal.p <= offset. */
typedef struct {
  vector3 normal; /* of length 1 */
  double offset;
} wall;

/* A corner counts as beyond a wall from this height on. It allows for the rounding of a corner
 * that lies within the unit box. */
#define BEYOND (16 * DBL_EPSILON)

static inline double height_above(wall side, vector3 p)
{
  return dot(side.normal, p) - side.offset;
}

/* Each has d edges. Where more meet, there are several corners in one place. */
typedef struct {
  vector3 place;
  int other_end[3];  /* of each edge, as 4 times that corner plus the edge's number there */
  int later, listed; /* the next in the queue; and in the list of spare or of cut corners */
  bool queued, gone;
} corner;

/* Starts as {.d = d}, and serves for one polytope after another. */
typedef struct {
  int d, count, capacity;
  int spare, first, last; /* the heads of the spare corners and of the queue, and its end; or -1 */
  corner *corner;
  arena memory; /* fails if the corners do not fit */
} polytope;

/* Makes it a box, with every corner in the queue. */
void X(begin_polytope)(polytope *p, vector3 low, vector3 high);

/* Takes a corner from the queue. Gives -1 if that is empty or the memory has failed. */
int X(next_corner)(polytope *p);

/* Cuts off a corner that is beyond the wall, with all that hang together with it there. The new
 * corners join the queue. */
void X(cut_polytope)(polytope *p, int beyond, wall side);

/* Uses the polytope up. */
double X(polytope_volume)(polytope *p);

#endif
