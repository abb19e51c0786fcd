/* What stands behind a fastsum_plan. */
#ifndef FASTSUM_CHECKED_H
#define FASTSUM_CHECKED_H

#include "calls.h"
#include "plan.h"

struct fastsum_state {
  plan_state *core;
  radial_terms kernel;
};

/* A plan without terms. On failure *plan is NULL. */
nfft_status create_sums(fastsum_plan **plan, int d, double tolerance);

#endif
