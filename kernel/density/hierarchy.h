/* A tree of boxes and envelopes about points in space. Each box is cut in the middle, and not at
 * the median as in tree.h, so that rings, lines and clusters part at the gaps between them. */
#ifndef DENSITY_HIERARCHY_H
#define DENSITY_HIERARCHY_H

#include "density/envelope.h"

enum {
  MOST_LEVELS = 128
};

typedef struct branch {
  vector3 low, high;
  NFFT_INT begin, end;      /* of its points */
  const struct fork *split; /* NULL for a few points, which are searched one by one */
} branch;

typedef struct fork {
  envelope bounds;
  branch child[2];
} branch_fork;

typedef struct {
  vector3 *point;
  NFFT_INT *index; /* where each point was before */
  branch root;
} hierarchy;

/* Reorders the points, of which there are from 1 to 2^30. Fails the arena if there is no memory. */
hierarchy X(build_hierarchy)(vector3 *point, NFFT_INT count, arena *memory);

/* The point p with the greatest product with the direction, of those for which that exceeds
 * 1 + margin |p|; or NULL. */
const vector3 *X(greatest_over_one)(const hierarchy *h, vector3 direction, double margin);

static inline double square_distance_to_box(const branch *b, vector3 from)
{
  const vector3 gap = {from.x - smaller(larger(from.x, b->low.x), b->high.x),
                       from.y - smaller(larger(from.y, b->low.y), b->high.y),
                       from.z - smaller(larger(from.z, b->low.z), b->high.z)};
  return dot(gap, gap);
}

#endif
