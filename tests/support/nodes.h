/* Sets of nodes, ordinary and awkward.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_NODES_H
#define TESTS_SUPPORT_NODES_H

#include "precision.h"

enum layout {
  UNIFORM,
  CLUSTERED,  /* three tight clusters, one across the period's ends, and a few stray nodes */
  RADIAL,     /* spokes from the origin */
  ASCENDING,  /* uniform, and sorted along the first axis */
  EQUAL,      /* all the same */
  EDGES,      /* every coordinate -1/2, 0 or 1/2, or one ulp off */
  ON_GRID,    /* on points of the grid, or one ulp off */
  HALF_WAY,   /* half-way between points of the grid, or one ulp off */
  OUTSIDE,    /* up to a million periods away */
  EXTREME,    /* of every magnitude, from subnormal to the largest */
  EQUISPACED, /* equispaced, row by row; the last rows may be missing */
  COLLINEAR,  /* uniform on one line, which may run along axes */
  LAYOUT_COUNT
};

const char *layout_name(enum layout layout);

/* Writes M nodes in d dimensions. The grid has n[t] points in a period of axis t. */
void nodes_fill(real *x, NFFT_INT M, int d, enum layout layout, const NFFT_INT *n, double period);

#endif
