/* Chooses a gridding's FFT lengths and widths. */
#ifndef GRIDDING_SEARCH_H
#define GRIDDING_SEARCH_H

#include "gridding/crowding.h"
#include "gridding/design.h"

/* Finds the design of the best merit (merit.h). The choice does not depend on the
 * threads. False if no grid can be indexed. */
bool X(search_design)(const problem *p, crowd crowding, grid_design *best);

#endif
