/* The periodic grid on which a patch sums the difference F of two levels' smooth parts.
 *
 * F vanishes beyond the coarser level's radius. On each axis, either the period keeps F's images
 * that far away, or F is tapered off beyond the largest difference of two points. */
#ifndef FASTSUM_LAYOUT_H
#define FASTSUM_LAYOUT_H

#include "levels.h"

typedef struct {
  double period;
  double flat_to, ends; /* F is kept up to the first, and 0 from the second on */
  double half;          /* the frequencies run from -half to half; 0 where the points are flat */
} axis_layout;

typedef struct {
  int rank; /* the axes that are not flat */
  double modes;
  axis_layout axis[FASTSUM_MAX_DIMENSION];
} patch_layout;

/* For the largest differences on d axes. False if the fine level is not sound that far. */
bool lay_out(patch_layout *layout, const survey *view, const level *coarse, const level *fine,
             int d, const double *difference);

typedef struct {
  double nanoseconds, sigma;
} patch_cost;

/* Of its two transforms, at the better oversampling. */
patch_cost cost_of_patch(const patch_layout *layout, double tolerance, double points);

/* Of one target's near field. */
double cost_of_neighbours(const radial *kernel, int d, double neighbours, double sources);

#endif
