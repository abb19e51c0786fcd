/* The second stage of sorting: within each band, by tiles of the other axes. */
#ifndef SPREAD_TILES_H
#define SPREAD_TILES_H

#include "spread/nodes.h"

/* False if there is no memory. */
bool X(sort_into_tiles)(const sorted_nodes *nodes, int threads);

#endif
