/* What stands behind a fastsum_plan. */
#ifndef FASTSUM_PLAN_H
#define FASTSUM_PLAN_H

#include "spare.h"
#include "sum.h"

enum {
  MAX_TERMS = 4
};

/* A complex kernel, or one of no parity, is the sum of several real ones. */
typedef struct {
  radial kernel;
  bool imaginary;
} kernel_term;

typedef struct {
  arena memory;
  point_tree sources, other_targets;
  const point_tree *targets;
  int sums;
  radial_sum sum[MAX_TERMS];
  spare_space spare;
} planned_sums;

struct fastsum_state {
  arena memory;
  sum_request request;
  int terms;
  kernel_term term[MAX_TERMS];
  planned_sums *planned; /* NULL without sources or targets */
};

/* A plan without terms. On failure *plan is NULL. */
nfft_status create_sums(fastsum_plan **plan, int d, double tolerance);
struct fastsum_state *state_of(const fastsum_plan *plan);

/* For plans that stand on this one: sets the request's options, and then the nodes. */
nfft_status start_sums(fastsum_plan *plan, const sum_request *request, const double *x,
                       const double *y);

/* The reals of a work space for so many columns and parts. `sizes` may be NULL, or gets its modes
 * and points. */
NFFT_INT space_for(const planned_sums *planned, NFFT_INT count, int parts, NFFT_INT sizes[2]);

/* Real arrays need real terms. */
nfft_status run_sums(const struct fastsum_state *state, const sum_arrays *arrays);

#endif
