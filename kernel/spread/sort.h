/* The kernels of the two stages of sorting: into bands, and each band into tiles. */
#ifndef SPREAD_SORT_H
#define SPREAD_SORT_H

#include "spread/nodes.h"

enum {
  SORT_BATCH = 128 /* nodes located at a time */
};

typedef struct {
  /* Finds the cells and offsets of nodes first, ..., first + count - 1 on one axis. */
  void (*locate)(const grid_axis *axis, const node_list *list, NFFT_INT first, NFFT_INT count,
                 NFFT_INT *cell, real *offset);
  /* Adds nodes first, ..., end - 1 to the counts of their bands. */
  void (*count)(const sorted_nodes *nodes, const node_list *list, NFFT_INT first, NFFT_INT end,
                NFFT_INT *counts);
  /* Stores them, each at the next free position of its band. */
  void (*place)(const sorted_nodes *nodes, const node_list *list, NFFT_INT first, NFFT_INT end,
                NFFT_INT *next);
  /* Numbers the tiles of `count` nodes in one band, so that there are at most `most`. Gives the
   * number of tiles, which does not depend on the nodes. */
  NFFT_INT(*find_tiles)
  (const sorted_nodes *nodes, const uint64_t *word, NFFT_INT count, NFFT_INT most, uint32_t *tile);
} sort_kernels;

DECLARE_SIMD_TABLES(sort_kernels);
SHARED const sort_kernels *X(sort_kernels_for)(nfft_simd simd);

/* The second stage. False if there is no memory. */
bool X(sort_into_tiles)(const sorted_nodes *nodes, int threads);

#endif
