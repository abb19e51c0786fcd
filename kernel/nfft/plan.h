/* What hangs on a plan's `state`. */
#ifndef NFFT_PLAN_H
#define NFFT_PLAN_H

#include "nfft/executor.h"

typedef struct X(state) {
  arena memory;
  double tolerance;
  double option[SETTINGS];
  nfft_simd default_simd; /* the defaults when the plan was made */
  int default_threads;
  executor *executor; /* NULL until the nodes are set */
} plan_state;

/* Refuses a NULL plan, and one that no call has made. */
nfft_status X(check_plan)(const X(plan) * plan);

/* An option, or the default that its 0 stands for. */
int X(plan_threads)(const plan_state *state);
nfft_simd X(plan_simd)(const plan_state *state);

#endif
