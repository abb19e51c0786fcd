/* The planner's bound on a gridding's relative l2 error on random data. */
#ifndef GRIDDING_ERROR_H
#define GRIDDING_ERROR_H

#include "gridding/crowding.h"
#include "gridding/design.h"

/* A window's quality on axis t of this problem. */
window_quality X(axis_quality)(const problem *p, int t, axis_size size);

/* How much all the axes together amplify errors in the grid's values. */
double X(amplification)(const problem *p, const window_quality *quality);

/* The bound over the root mean square error. */
double X(error_margin)(const problem *p, crowd crowding, double edge_share);

/* Adding n equal terms in turn errs by about n times this, in units of epsilon and of their sum;
 * and by no more than the margin times that. */
static const double alike_weight = 0.07, alike_margin = 2.2;

/* For a design that is laid out, whose axes' windows have these qualities. */
double X(error_bound)(const grid_design *g, const window_quality *quality, const problem *p,
                      crowd crowding);

#endif
