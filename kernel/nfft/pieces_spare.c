/* A default plan that reads back as gridding serves nfft_spread and its relatives. Pieces have no
 * grid, so the first such call makes the gridding that the planner would otherwise have taken. */
#include "nfft/pieces.h"

#include "base/status.h"
#include "gridding/gridding.h"

enum {
  SMALL_BYTES = 1 << 10 /* an executor, and the head of each block */
};

static double held_bytes(const grid_design *g, int threads)
{
  return g->shared_bytes + threads * g->worker_bytes + SMALL_BYTES;
}

double X(spare_bytes)(const grid_design *g, NFFT_INT M, int threads)
{
  return held_bytes(g, threads) + (double)M * sizeof(wide);
}

/* (l + z/2) period / n, within half a period of 0. The product with l is not rounded by itself. */
static void unpack(const pieces *self, wide period, wide *x)
{
  const NFFT_INT n = self->design.n;
  const wide step = period / (wide)n, low = -product_minus(step, (wide)n, period) / (wide)n;
  for (NFFT_INT j = 0; j < self->M; j++) {
    const wide z = packed_offset(&self->nodes, j, self->design.has_rests);
    const wide cell = (wide)packed_cell(&self->nodes, j),
               l = 2 * cell + z > (wide)n ? cell - (wide)n : cell;
    x[j] = WIDE(fma)(l, step, l * low + z / 2 * step);
  }
}

static nfft_status make_gridding(const problem *p, method **made)
{
  const grid_design *g = p->extras;
  return X(deliver)(p, g->shared_bytes + g->worker_bytes, X(gridding_make)(p, g), made);
}

static nfft_status make_spare(pieces *self)
{
  arena temporary = {0};
  wide *x = TAKE(&temporary, self->M, wide);
  if (!x)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of M = %td nodes", self->M);
  problem p = self->spare.wanted;
  const wide period = p.nodes.period;
  unpack(self, period, x);
  p.nodes = wide_nodes(x, self->M, 1), p.nodes.period = period;
  p.extras = &self->spare.design;
  p.memory_limit = held_bytes(&self->spare.design, p.threads);
  const nfft_status status = X(executor_plan)(&p, make_gridding, &self->spare.made);
  X(arena_free)(&temporary);
  if (status >= 0)
    self->base.reserved_bytes = p.memory_limit;
  return status;
}

nfft_status X(spare_executor)(const method *how, executor **found)
{
  pieces *self = (pieces *)how;
  (void)pthread_mutex_lock(&self->spare.lock);
  const nfft_status status = self->spare.made ? NFFT_OK : make_spare(self);
  *found = self->spare.made;
  (void)pthread_mutex_unlock(&self->spare.lock);
  return status;
}
