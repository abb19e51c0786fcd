/* The facets of a convex hull, by their poles. A facet's pole is its normal over its distance from
 * a centre, so a point p is beyond the facet if pole.(p - centre) > 1. */
#ifndef DENSITY_FACETS_H
#define DENSITY_FACETS_H

#include "density/points.h"

typedef struct {
  vector3 centre; /* within the hull */
  NFFT_INT count;
  vector3 *pole;
} facets;

/* For `count` points of d coordinates. Fails the arena if there is no memory. */
nfft_status X(find_facets)(facets *hull, int d, NFFT_INT count, double *x, arena *memory);

#endif
