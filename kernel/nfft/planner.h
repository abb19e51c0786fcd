/* Picks a method and makes it. */
#ifndef NFFT_PLANNER_H
#define NFFT_PLANNER_H

#include "nfft/design.h"
#include "nfft/method.h"

/* A plan's set-up is taken to be shared by this many transforms. */
static const double expected_uses = 20;

/* Direct sums may be this much slower if gridding misses the tolerance or the memory limit. */
static const double worth_waiting = 4;

method_maker X(make_method);

/* Its two steps for gridding. `crowding` is that of crowding.h. */
nfft_status X(choose_design)(const problem *p, double crowding, grid_design *g);
nfft_status X(make_gridding)(const problem *p, const grid_design *g, method **made);

typedef struct {
  double bytes, nanoseconds;
} estimate;

/* About what that method would take, for nodes that do not crowd. Does not read them. */
estimate X(estimate_method)(const problem *p);

/* Accepts NULL. */
void X(free_method)(method *how);

/* The error for a problem that needs so many bytes: more than the limit, or than it got. */
nfft_status X(refuse_memory)(const problem *p, double bytes, bool over_limit);

/* Sets *made, unless `how` is NULL or has a failed arena. Then it frees it and refuses. */
nfft_status X(deliver)(const problem *p, double bytes, method *how, method **made);

#endif
