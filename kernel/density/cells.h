/* Voronoi cells in the plane and in space. Qhull's Delaunay triangulation names each site's
 * neighbours, and its cell is the domain cut by their bisectors. */
#ifndef DENSITY_CELLS_H
#define DENSITY_CELLS_H

#include "density/points.h"

typedef struct {
  solver_domain domain;
  int d;
  NFFT_INT count;
  double *x; /* distinct, and within [-1/2, 1/2]^d */
  /* The results. Sites that Qhull cannot tell apart have one cell, and one of them for `leader`. */
  double *volume;
  NFFT_INT *leader;
} sites;

/* Fails the arena if there is no memory. */
nfft_status X(measure_cells)(const sites *s, arena *memory);

#endif
