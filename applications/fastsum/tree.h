/* A binary tree of boxes over a set of points.
 *
 * Its top follows the shape of the set: a node is halved, or its dense core is parted from the
 * points around it. That ends in cells, the units that the planner gives a level. Below a cell,
 * medians make full leaves. Many points that coincide become one, so a point has a slot that it
 * may share. */
#ifndef FASTSUM_TREE_H
#define FASTSUM_TREE_H

#include "base/memory.h"

enum {
  CELL_POINTS = 1024,
  LEAF_POINTS = 8,
  NO_NODE = -1
};

typedef struct {
  NFFT_INT begin, end; /* slots */
  NFFT_INT child;      /* the first of two, or 0 */
  NFFT_INT next;       /* where a walk goes on if it does not descend */
} tree_node;

typedef struct {
  int d;
  NFFT_INT points, slots;
  NFFT_INT top; /* the cells and the nodes above them come first, each after its parent */
  tree_node *node;
  double *box;    /* of each node: the d lower bounds, then the d upper ones */
  NFFT_INT *mass; /* the points of each node of the top */
  double *x;      /* of each slot, and zeros for one more leaf */
  NFFT_INT *slot; /* of each point */
} point_tree;

/* For at least one point. Fails the arena if there is no memory. */
void tree_build(point_tree *tree, arena *memory, int d, NFFT_INT points, const double *x,
                int threads);

static inline const double *node_box(const point_tree *tree, NFFT_INT node)
{
  return tree->box + 2 * tree->d * node;
}

static inline NFFT_INT node_slots(const point_tree *tree, NFFT_INT node)
{
  return tree->node[node].end - tree->node[node].begin;
}

static inline NFFT_INT node_points(const point_tree *tree, NFFT_INT node)
{
  return node < tree->top ? tree->mass[node] : node_slots(tree, node);
}

/* For a node of the top. */
static inline bool is_cell(const point_tree *tree, NFFT_INT node)
{
  return !tree->node[node].child || tree->node[node].child >= tree->top;
}

/* fmax would be a call. */
ALWAYS_INLINE double larger(double a, double b)
{
  return a > b ? a : b;
}

ALWAYS_INLINE double smaller(double a, double b)
{
  return a < b ? a : b;
}

ALWAYS_INLINE double squared_distance(int d, const double *x, const double *y)
{
  double sum = 0;
  for (int t = 0; t < d; t++)
    sum += (y[t] - x[t]) * (y[t] - x[t]);
  return sum;
}

ALWAYS_INLINE double squared_gap(int d, const double *a, const double *b)
{
  double sum = 0;
  for (int t = 0; t < d; t++) {
    const double gap = larger(a[t] - b[d + t], b[t] - a[d + t]), twice = gap + fabs(gap);
    sum += twice * twice;
  }
  return sum / 4;
}

/* The largest difference on axis t between a point of one box and a point of the other. */
ALWAYS_INLINE double widest_difference(int d, const double *a, const double *b, int t)
{
  return larger(a[d + t] - b[t], b[d + t] - a[t]);
}

/* Copies the point into both corners. */
static inline void point_box(int d, const double *x, double *box)
{
  for (int t = 0; t < d; t++)
    box[t] = box[d + t] = x[t];
}

static inline void widen_box(int d, const double *x, double *box)
{
  for (int t = 0; t < d; t++)
    box[t] = smaller(box[t], x[t]), box[d + t] = larger(box[d + t], x[t]);
}

#endif
