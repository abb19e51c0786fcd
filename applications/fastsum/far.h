/* A patch's Fourier series at single differences of points, without a transform. */
#ifndef FASTSUM_FAR_H
#define FASTSUM_FAR_H

#include "patch.h"

enum {
  FAR_BLOCK = 4 * MAX_LANES
};

/* exp(2 pi i difference / period) of some pairs, on each axis of the patch. */
typedef struct {
  int count;
  double re[MAX_RANK][FAR_BLOCK], im[MAX_RANK][FAR_BLOCK];
} far_pairs;

typedef struct {
  /* The series, or its derivative along an axis >= 0 of the patch. Fills a whole block. */
  void (*evaluate)(const patch *made, const far_pairs *pairs, int along, double *value);
} far_kernels;

DECLARE_SIMD_TABLES(far_kernels);

#endif
