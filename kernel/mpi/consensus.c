#include "mpi/consensus.h"

#include "gridding/crowding.h"
#include "nfft/planner.h"

/* Rank 0 gets the problem's axes of the sample's nodes. All but one rank add 0 to each. */
static void gather_sample(const team *ranks, const problem *p, NFFT_INT M, real *sample)
{
  const NFFT_INT size = X(sample_size)(M);
  NFFT_INT before = 0;
  MPI_Scan(&p->nodes.M, &before, 1, INDEX_TYPE, MPI_SUM, ranks->comm);
  before -= p->nodes.M;
  for (NFFT_INT i = 0; i < size; i++) {
    const NFFT_INT j = X(sample_member)(M, i) - before;
    for (int t = 0; t < p->rank; t++)
      sample[i * p->rank + t] =
          j >= 0 && j < p->nodes.M ? (real)node_coordinate(&p->nodes, j, p->coordinate[t]) : 0;
  }
  MPI_Reduce(ranks->rank ? sample : MPI_IN_PLACE, sample, (int)size * p->rank, REAL_TYPE, MPI_SUM,
             0, ranks->comm);
}

static nfft_status choose(problem whole, NFFT_INT M, const real *sample, grid_design *g)
{
  whole.nodes = (node_list){sample, M, whole.rank, whole.nodes.period, NULL, false};
  for (int t = 0; t < whole.rank; t++)
    whole.coordinate[t] = t;
  const crowd crowding = X(sample_crowding)(&whole, M);
  return crowding.chance < 0
             ? X(refuse_memory)(&whole, (double)X(sample_size)(M) * CACHE_LINE, false)
             : X(choose_design)(&whole, crowding, g);
}

/* Ranks on different CPUs might choose differently, so rank 0 does it for all. */
nfft_status X(common_design)(const team *ranks, const problem *p, NFFT_INT M, grid_design *g)
{
  arena memory = {0};
  real *sample = TAKE(&memory, X(sample_size)(M) * p->rank, real);
  nfft_status status = X(agree_on_memory)(ranks, &memory, "draw a sample of the nodes");
  if (status >= 0) {
    gather_sample(ranks, p, M, sample);
    problem whole = *p;
    MPI_Reduce(&p->memory_limit, &whole.memory_limit, 1, MPI_DOUBLE, MPI_SUM, 0, ranks->comm);
    whole.memory_limit -= (double)M * (2 * sizeof(cplx) + sizeof(NFFT_INT)); /* for the routes */
    status = X(agree)(ranks, ranks->rank ? NFFT_OK : choose(whole, M, sample, g));
  }
  if (status >= 0)
    MPI_Bcast(g, sizeof *g, MPI_BYTE, 0, ranks->comm);
  X(arena_free)(&memory);
  return status;
}
