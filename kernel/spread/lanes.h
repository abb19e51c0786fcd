/* A batch across the lanes: each point of the grid, and each value, is a cache line that holds one
 * number of each of BATCH_LANES vectors. A node's taps are then made once for all, and no lane of a
 * vector register is idle. */
#ifndef SPREAD_LANES_H
#define SPREAD_LANES_H

#include "spread/spread.h"

enum {
  BATCH_LANES = LINE_CELLS
};

/* The vectors of such a batch. Idle lanes repeat the first. */
typedef struct {
  cplx *vector[BATCH_LANES];
} lane_vectors;

typedef struct {
  /* For up to three axes, the last no wider than PENCIL_WIDTH, and a patch of 2 BATCH_LANES parts.
   * Spreading does not conjugate the values. */
  spread_kernels nodes;
  gradient_kernels gradients;
  /* Elements begin, ..., end - 1 of the vectors, to and from those cache lines of `lanes`. */
  void (*pack)(cplx *lanes, const lane_vectors *from, NFFT_INT begin, NFFT_INT end, bool conjugate);
  void (*unpack)(cplx *lanes, const lane_vectors *to, NFFT_INT begin, NFFT_INT end, bool clear);
} lane_kernels;

DECLARE_SIMD_TABLES(lane_kernels);

#endif
