/* Where a ray from a site leaves its Voronoi cell. The ball about the ray's end that touches the
 * site shrinks for each other site in it, until it is empty. */
#ifndef DENSITY_BISECTORS_H
#define DENSITY_BISECTORS_H

#include "density/hierarchy.h"
#include "density/polytope.h"

/* A branch of the tree, moved by whole periods. */
typedef struct {
  const branch *sites;
  vector3 half_shift;
  double square_distance; /* from the site to its box */
} region;

/* All other sites, as one of them sees them: in regions, from its own bucket outwards. */
typedef struct {
  const hierarchy *sites;
  vector3 own;
  int regions;
  region region[MOST_LEVELS + 27]; /* one for each level, and for each period */
} outlook;

/* From site i of the tree, whose first `periodic` axes have period 1. */
void X(look_out)(outlook *view, NFFT_INT i, int periodic);

/* If the end, taken from the site, is beyond a bisector, moves it back onto the first one and gives
 * that. On a periodic axis it may be up to 1/2. */
bool X(first_bisector)(const outlook *view, vector3 *end, wall *bisector);

#endif
