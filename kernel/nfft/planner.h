/* Picks a method and makes it. */
#ifndef NFFT_PLANNER_H
#define NFFT_PLANNER_H

#include "nfft/method.h"

/* Sets *made unless it returns an error. */
nfft_status X(make_method)(const problem *p, method **made);

/* Accepts NULL. */
void X(free_method)(method *how);

#endif
