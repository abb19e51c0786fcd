/* What hangs on a plan's `state`. */
#ifndef NFFT_PLAN_H
#define NFFT_PLAN_H

#include "nfft/executor.h"

typedef X(plan) plan_struct;

typedef struct X(state) {
  arena memory;
  double tolerance;
  double option[SETTINGS];
  nfft_simd default_simd; /* the defaults when the plan was made */
  int default_threads;
  executor *executor; /* NULL until the nodes are set */
  /* A classic plan keeps a copy of its nodes where they may change unannounced, and
   * where some are not finite. */
  bool classic, spoilt;
  arena seen_memory;
  real *seen;
  NFFT_INT M; /* of the executor */
} plan_state;

/* Sets *made unless it returns an error. */
nfft_status X(make_state)(double tolerance, plan_state **made);

/* Accepts NULL. */
void X(free_state)(plan_state *state);

/* Refuses a NULL plan, and one that no call has made. */
nfft_status X(check_plan)(const plan_struct *plan);

nfft_status X(check_sizes)(int d, const NFFT_INT *N, NFFT_INT *total);
nfft_status X(check_node_count)(NFFT_INT d, NFFT_INT M);
nfft_status X(check_finite)(const real *x, NFFT_INT d, NFFT_INT M);
bool X(vectors_overlap)(const plan_struct *plan, NFFT_INT howmany, const void *f_hat,
                        const void *f);
nfft_status X(check_vectors)(const plan_struct *plan, NFFT_INT howmany, const void *f_hat,
                             const void *f);

/* A warning, if the executor may miss the tolerance. */
nfft_status X(check_accuracy)(const executor *e, double tolerance);

/* The index of the first number that is not finite, or `count`. */
NFFT_INT X(first_not_finite)(const real *x, NFFT_INT count);

/* The problem that the plan's sizes and options pose, for these nodes. */
void X(describe)(problem *p, const plan_struct *plan, NFFT_INT M, const real *x);

/* An option, or the default that its 0 stands for. */
int X(plan_threads)(const plan_state *state);
nfft_simd X(plan_simd)(const plan_state *state);

#endif
