/* The near field: sums over the pairs that are closer than a radius. */
#ifndef FASTSUM_NEAR_H
#define FASTSUM_NEAR_H

#include "base/cpu.h"
#include "levels.h"
#include "tree.h"

enum {
  GROUP_POINTS = 64, /* targets that share a search for sources */
  MAX_COLUMNS = 8    /* real vectors that share the kernel's values */
};

/* Real vectors, in the order of the trees. Each has `parts` results: the sum, and with a gradient
 * its d derivatives. Part p of vector c begins at result + (c * parts + p) * targets. */
typedef struct {
  int count, parts;
  NFFT_INT sources, targets;
  const double *weight;
  double *result;
} columns;

typedef struct {
  void (*evaluate)(const radial *kernel, NFFT_INT count, const double *s, double *value,
                   double *slope);
  /* Adds the kernel, less the level's smooth part, at a node of at most GROUP_POINTS targets. */
  void (*add)(const radial *kernel, const level *split, const point_tree *sources,
              const point_tree *targets, NFFT_INT node, const columns *data);
} near_kernels;

DECLARE_SIMD_TABLES(near_kernels);

#endif
