/* Which targets get which levels: the cheapest choice, by dynamic programming over their tree.
 *
 * At a node, the sums are known up to one level's near field. Either a patch takes all the node's
 * targets to a finer level, or its children go on alone; a cell ends with the near field. */
#ifndef FASTSUM_SCHEDULE_H
#define FASTSUM_SCHEDULE_H

#include "levels.h"

typedef struct {
  const survey *view;
  const point_tree *sources, *targets;
  const level *levels;
  int count;
  double most_modes;
  bool needs_patch; /* level 0 may not be the last, if there is a choice */
} schedule_task;

/* For each node of the top and each level, the finer one to go to, or 0. NULL without memory. */
const short *choose_schedule(const schedule_task *task, arena *memory);

#endif
