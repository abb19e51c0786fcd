/* Picks a method and makes it. */
#ifndef NFFT_PLANNER_H
#define NFFT_PLANNER_H

#include "gridding/crowding.h"
#include "gridding/design.h"
#include "plan/plan.h"

/* A plan's set-up is taken to be shared by this many transforms. */
static const double expected_uses = 20;

/* Direct sums may be this much slower if gridding misses the tolerance or the memory limit. */
static const double worth_waiting = 4;

SHARED method_maker X(make_method);

/* The plans that are this method alone. */
extern const plan_kind X(exponentials), X(cosines), X(sines);

/* Its two steps for gridding. */
SHARED nfft_status X(choose_design)(const problem *p, crowd crowding, grid_design *g);
SHARED nfft_status X(make_gridding)(const problem *p, const grid_design *g, method **made);

/* The memory limit from which on make_method takes the problem. */
nfft_status X(least_bytes)(const problem *p, double *bytes);

/* As refuse_memory, for a method that holds so many bytes beside such an inner one. */
nfft_status X(refuse_around)(const problem *p, double own_bytes, const problem *inner);

typedef struct {
  double bytes, nanoseconds;
} estimate;

/* About what that method would take, for nodes that do not crowd. Does not read them. */
estimate X(estimate_method)(const problem *p);

#endif
