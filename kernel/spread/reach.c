/* Which rows of the grid the nodes need. The others are not transformed. */
#include "spread/nodes.h"

void X(find_reach)(sorted_nodes *nodes, arena *memory)
{
  const NFFT_INT M = nodes->band_begin[nodes->bands];
  for (grid_axis *axis = nodes->axis + 1; axis < nodes->axis + nodes->rank - 1; axis++) {
    const NFFT_INT n = axis->n, width = axis->taps.width;
    bool *reached = X(arena_zeros)(memory, n + width, sizeof *reached);
    axis->reached = reached;
    if (!reached)
      return;
    for (NFFT_INT j = 0; j < M; j++)
      reached[cell_of(axis, nodes->word[j])] = true;
    for (NFFT_INT l = 0, left = 0; l < n + width; l++, left--) {
      left = reached[l] ? width : left;
      reached[l % n] |= left > 0;
    }
  }
}
