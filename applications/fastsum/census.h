/* How far apart sources and targets lie, estimated from the trees.
 *
 * Distances are counted in bins of a quarter of an octave. Bin 0 lies far beyond the diameter, and
 * the last one reaches down to 0. */
#ifndef FASTSUM_CENSUS_H
#define FASTSUM_CENSUS_H

#include "tree.h"

enum {
  OCTAVE = 4,
  BINS = 72 * OCTAVE,
  PROBES = 48
};

/* For a node of the targets' top. Index b stands for "closer than bin b's upper end". */
typedef struct {
  float sources[BINS];    /* slots, from the node's box */
  float halo[BINS];       /* how far they reach beyond it, as a share of that end */
  float neighbours[BINS]; /* slots, from the mean target of a cell */
  float pairs[BINS];      /* of points, within bin b alone, with a target in the cell */
} node_census;

/* One of PROBES targets that stand for equal shares of the points, and a random source from each of
 * its bins. A kernel may be far smaller at the pairs that occur than across their bin. */
typedef struct {
  NFFT_INT slot, cell;
  NFFT_INT source[BINS]; /* a slot, unless the mass is 0 */
  double mass[BINS];     /* the points in the bin */
} probe_target;

typedef struct {
  double diameter, longest; /* no pair is farther apart; the upper end of bin 0 */
  bool apart;               /* the two sets' boxes */
  double pairs[BINS];
  double most_neighbours[BINS]; /* in any cell, without those of the last bin */
  double crowd[BINS];           /* the sources in a box of this size around the mean source */
  node_census *node;
  probe_target *probe;
  const point_tree *sources, *targets;
} census;

/* Fails the arena if there is no memory. */
void take_census(census *counts, arena *memory, const point_tree *sources,
                 const point_tree *targets, int threads);

double diameter_of(const point_tree *sources, const point_tree *targets);

static inline double bin_end(const census *counts, int bin)
{
  return counts->longest * exp2(-bin / (double)OCTAVE);
}

int bin_of(const census *counts, double r);

#endif
