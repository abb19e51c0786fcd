/* Nearest neighbours, by a k-d tree (Bentley, Multidimensional binary search trees used for
 * associative searching). */
#ifndef DENSITY_TREE_H
#define DENSITY_TREE_H

#include "density/points.h"

typedef struct {
  int d;
  bool torus; /* with the maximum norm and period 1; or else with the Euclidean norm */
  NFFT_INT count;
  double *x; /* in the tree's order */
  double
      *boxes; /* of node i, whose children are 2i and 2i + 1: d least and d greatest coordinates */
} tree;

/* Reorders the points. Fails the arena if there is no memory. */
tree X(plant_tree)(int d, bool torus, NFFT_INT count, double *x, arena *memory);

typedef struct {
  NFFT_INT index;
  double distance;
} nearest_point;

/* Other than the one at index `except`, which may be -1; and nearer than `within`, or else with
 * the index -1. */
nearest_point X(find_nearest)(const tree *t, const double *to, NFFT_INT except, double within);

#endif
