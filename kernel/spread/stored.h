/* What a window source keeps for each sorted node. */
#ifndef SPREAD_STORED_H
#define SPREAD_STORED_H

#include "spread/spread.h"

/* Fills in each axis's `stored`, or for full precomputation the nodes' `matrix`. */
void X(store_taps)(sorted_nodes *nodes, arena *memory, int threads);

/* Kernels that read the matrix. They need no scratch space. */
extern const spread_kernels X(matrix_kernels);

#endif
