/* Voronoi cells on the unit sphere. */
#ifndef DENSITY_SPHERE_H
#define DENSITY_SPHERE_H

#include "density/points.h"

/* Called for each side of a cell, with the two nodes that it parts and one of its corners. */
typedef struct {
  void (*visit)(void *context, vector3 a, vector3 b, vector3 corner);
  void *context;
} side_visitor;

/* The cells' areas for M >= 1 nodes. The visitor's function may be NULL. Fails the arena if there
 * is no memory. */
nfft_status X(weigh_sphere)(double *w, vector3 *node, NFFT_INT M, side_visitor sides,
                            arena *memory);

#endif
