/* The sums of one real kernel between two sets of points: patches, then near fields. */
#ifndef FASTSUM_SUM_H
#define FASTSUM_SUM_H

#include "patch.h"
#include "request.h"

typedef struct {
  NFFT_INT node;
  int level;
} near_group;

typedef struct {
  arena memory;
  radial kernel;
  nfft_simd simd;
  int threads;
  const point_tree *sources, *targets;
  level *levels;
  patch *patches;
  near_group *group;
  NFFT_INT groups, most_modes, most_points;
  fastsum_summary summary;
  double least_bytes; /* of its transforms */
  double spot;        /* of its finest level, or the kernel's range */
  double error;       /* as measured, and relative */
} radial_sum;

/* Makes all but the transforms' nodes. The trees must outlive it. sum_release must follow, also
 * after an error. */
nfft_status plan_sum(radial_sum *sum, const radial *kernel, const sum_request *request,
                     const point_tree *sources, const point_tree *targets);
void sum_release(const radial_sum *sum);

/* Adds to the results. */
nfft_status add_sum(const radial_sum *sum, const patch_space *space, const columns *data);

#endif
