/* Picks a method and makes it. */
#ifndef NFFT_PLANNER_H
#define NFFT_PLANNER_H

#include "nfft/method.h"

/* *made is NULL, or the plan's method so far. If that one serves, it gets the new nodes;
 * otherwise *made becomes another. An error changes nothing. */
nfft_status X(make_method)(const problem *p, method **made);

/* Accepts NULL. */
void X(free_method)(method *how);

#endif
