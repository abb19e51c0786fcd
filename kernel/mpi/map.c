/* A distributed plan as the solver sees it. */
#include "mpi/plan.h"

static const team *ranks_of(const linear_map *map)
{
  return &((const mpi_plan *)map->context)->caller.ranks;
}

/* The solver branches on these sums, and MPI_Allreduce need not give all ranks the same bits. */
static void sum(const linear_map *map, long double *terms, int count)
{
  const team *ranks = ranks_of(map);
  MPI_Reduce(ranks->rank ? terms : MPI_IN_PLACE, terms, count, MPI_LONG_DOUBLE, MPI_SUM, 0,
             ranks->comm);
  MPI_Bcast(terms, count, MPI_LONG_DOUBLE, 0, ranks->comm);
}

static nfft_status agree(const linear_map *map, nfft_status status)
{
  const mpi_plan *plan = map->context;
  if (status >= 0 && (status = X(check_ready)(HANDLE(plan))) >= 0 && plan->state->M != map->M_total)
    status = REPORT(NFFT_ERROR_STATE, "the plan's sizes have changed since the map was made of it");
  return X(agree)(ranks_of(map), status);
}

static nfft_status forward(const linear_map *map, const void *f_hat, void *f)
{
  const nfft_status status = agree(map, NFFT_OK);
  return status < 0 ? status : X(mpi_execute)(map->context, 1, f_hat, f);
}

static nfft_status adjoint(const linear_map *map, const void *f, void *f_hat)
{
  const nfft_status status = agree(map, NFFT_OK);
  return status < 0 ? status : X(mpi_execute_adjoint)(map->context, 1, f, f_hat);
}

linear_map X(mpi_as_map)(const mpi_plan *plan)
{
  linear_map map = {.apply = forward, .apply_adjoint = adjoint, .context = (void *)plan};
  if (!plan)
    return map;
  map.N_total = own_coefficients(plan), map.M_total = plan->state->M;
  map.tolerance = fmax(plan->state->tolerance, plan->error_bound);
  map.threads = plan_threads(plan->state);
  map.first = slab_start(&plan->caller, plan->caller.ranks.rank) * plan->caller.row_length;
  map.sum = sum, map.agree = agree;
  return map;
}
