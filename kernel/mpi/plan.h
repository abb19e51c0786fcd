/* A distributed plan. */
#ifndef MPI_PLAN_H
#define MPI_PLAN_H

#include "mpi/slabs.h"
#include "plan/checks.h"

typedef struct X(mpi_plan) {
  plan_state *state; /* with all the coefficients, and this rank's nodes */
  slabs caller;
  job_share job;
  double error_bound; /* the largest of any rank */
} mpi_plan;

static inline NFFT_INT own_coefficients(const mpi_plan *plan)
{
  return slab_rows(&plan->caller, plan->caller.ranks.rank) * plan->caller.row_length;
}

#endif
