/* A few vectors at once, with their grid across the lanes (spread/lanes.h). Each vector has its
 * own FFTs, and a plane or row is packed once they are all finished. */
#ifndef GRIDDING_LANES_H
#define GRIDDING_LANES_H

#include "gridding/gridding.h"

/* For a batch of at most BATCH_LANES complex vectors, in a work space for lanes. */
void X(run_lanes)(const batch *b);

/* transform_plane for such a batch. */
void X(transform_lanes)(const transform *job, int worker, NFFT_INT l0, cplx *plane);

/* Between row `row` of each vector's grid on one axis, and `lanes`. The adjoint leaves that zero.
 */
void X(move_lane_row)(const transform *job, NFFT_INT row, cplx *lanes);

#endif
