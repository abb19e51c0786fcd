/* Voronoi cells on the unit sphere. */
#ifndef DENSITY_SPHERE_H
#define DENSITY_SPHERE_H

#include "density/points.h"

/* For M >= 1 nodes, sets the cells' areas, and the greatest angle from a point to its nearest node.
 * Either place may be NULL. Fails the arena if there is no memory. */
nfft_status X(weigh_sphere)(const vector3 *node, NFFT_INT M, double *w, double *radius,
                            arena *memory);

#endif
