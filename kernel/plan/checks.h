/* The checks of arguments that all plans share. */
#ifndef PLAN_CHECKS_H
#define PLAN_CHECKS_H

#include "base/status.h"
#include "plan/plan.h"

#define NO_PLAN REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL")
#define NO_NODES                                                                                   \
  REPORT(NFFT_ERROR_STATE,                                                                         \
         "plan has no nodes: call set_nodes, or for fpt set_recurrence, before execute")

/* Refuses a NULL plan, and one that no call has made. */
static inline nfft_status check_plan(handle h)
{
  return !h.plan   ? NO_PLAN
         : h.state ? NFFT_OK
                   : REPORT(NFFT_ERROR_STATE, "plan has not been created");
}

/* Refuses a plan that a checked call cannot execute. */
SHARED nfft_status X(check_ready)(handle h);

nfft_status X(check_sizes)(int d, const NFFT_INT *N, NFFT_INT *total);
SHARED nfft_status X(check_node_count)(NFFT_INT d, NFFT_INT M);
SHARED nfft_status X(check_nodes)(const plan_state *state, NFFT_INT M, const real *x);

/* `name` is that of the array, and `what` that of its d numbers. */
nfft_status X(check_finite)(const char *name, const char *what, const real *x, NFFT_INT d,
                            NFFT_INT M, int threads);

/* The same two for nodes of either type. */
nfft_status X(check_node_list)(const plan_state *state, const node_list *nodes);
nfft_status X(check_coordinates)(const char *name, const char *what, const node_list *points,
                                 int threads);

/* The index of the first coordinate that is not finite, or d M. */
NFFT_INT X(first_bad_coordinate)(const node_list *nodes);

/* As check_finite, for plain numbers, from the index `first` on. */
nfft_status X(check_list)(const char *name, const real *values, NFFT_INT first, NFFT_INT count);

/* The index of the first number that is not finite, or `count`. */
NFFT_INT X(first_not_finite)(const real *x, NFFT_INT count);

/* Of two arrays of `howmany` vectors, with so many bytes in each. */
bool X(overlap)(NFFT_INT howmany, const void *a, size_t a_bytes, const void *b, size_t b_bytes);
SHARED nfft_status X(check_vectors)(const batch *b);

/* A warning, if the executor may miss the tolerance. */
SHARED nfft_status X(check_accuracy)(const executor *e, double tolerance);

#endif
