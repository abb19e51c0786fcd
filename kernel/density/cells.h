/* Voronoi cells, each by itself. A cell starts as a box. While one of its corners is nearer to
 * another site, it is cut by the first bisector on the way there. That is one of its final faces,
 * so a cell costs one search for each of its faces and corners.
 *
 * Qhull's Delaunay triangulation does not serve here: it is slow where many sites lie on one circle
 * or sphere, and on the torus it must hold up to 27 copies of them. */
#ifndef DENSITY_CELLS_H
#define DENSITY_CELLS_H

#include "density/bisectors.h"
#include "density/fence.h"

/* Cuts away what is nearer to another site, or outside the hull unless that is NULL. The polytope's
 * origin is the site. */
void X(cut_to_cell)(polytope *cell, const outlook *view, const fence *hull);

/* Adds to one site's results, which start as 0. The polytope is room to work in. */
typedef void cell_measure(const void *context, const outlook *view, polytope *room, double *result);

typedef struct {
  int d;      /* of the cells */
  bool torus; /* in the first d coordinates */
  NFFT_INT count;
  vector3 *site; /* distinct, and within the unit box */
  int results;   /* for each site */
  double *result;
  cell_measure *measure;
  const void *context;
} cell_job;

/* Reorders the sites, but keeps the results in the first order. Fails the arena if there is no
 * memory. */
nfft_status X(measure_cells)(const cell_job *job, arena *memory);

#endif
