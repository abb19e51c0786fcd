/* The checked interface: spreading and interpolation alone. */
#include "gridding/gridding.h"
#include "nfft/pieces.h"
#include "plan/calls.h"

#include <string.h>

nfft_status X(set_grid)(X(plan) *plan, const NFFT_INT *n)
{
  const nfft_status status = check_plan(HANDLE(plan));
  if (status < 0)
    return status;
  plan_state *state = plan->state;
  if (!n)
    return REPORT(NFFT_ERROR_ARGUMENT, "n is NULL");
  if (state->executor)
    return REPORT(NFFT_ERROR_STATE, "the grid must be set before the nodes");
  double points = 1;
  for (int t = 0; t < state->d; t++) {
    if (n[t] < state->N[t])
      return REPORT(NFFT_ERROR_ARGUMENT, "n[%d] = %td: a grid needs at least N[%d] = %td points", t,
                    n[t], t, state->N[t]);
    points *= (double)n[t];
    if (points > ldexp(1, MAX_COEFFICIENT_BITS))
      return REPORT(NFFT_ERROR_SIZE, "n[%d] = %td takes the grid past the limit, 2^%d points", t,
                    n[t], MAX_COEFFICIENT_BITS);
  }
  NFFT_INT *grid = state->grid ? state->grid : TAKE(&state->memory, state->d, NFFT_INT);
  state->memory.failed = false;
  if (!grid)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of n");
  state->grid = memcpy(grid, n, (size_t)state->d * sizeof *n);
  return NFFT_OK;
}

/* The plan's gridding, and the executor that runs it. */
static nfft_status find_gridding(const X(plan) *plan, const gridding **found, executor **runner)
{
  nfft_status status = X(check_ready)(HANDLE(plan));
  if (status < 0)
    return status;
  *runner = plan->state->executor;
  const method *how = X(executor_method)(*runner);
  if (is_pieces(how) && (status = X(spare_executor)(how, runner)) < 0)
    return status;
  how = X(executor_method)(*runner);
  if (!is_gridding(how))
    return REPORT(NFFT_ERROR_STATE,
                  "plan has no grid: call set_grid, or set NFFT_OPTION_METHOD to gridding, before "
                  "the nodes");
  *found = (const gridding *)how;
  return NFFT_OK;
}

nfft_status X(get_grid)(const X(plan) *plan, NFFT_INT *n)
{
  const gridding *self = NULL;
  executor *runner = NULL;
  const nfft_status status = find_gridding(plan, &self, &runner);
  if (status < 0)
    return status;
  if (!n)
    return REPORT(NFFT_ERROR_ARGUMENT, "n is NULL");
  for (int t = 0; t < plan->state->d; t++)
    n[t] = 1;
  for (int t = 0; t < self->design.rank; t++)
    n[self->nodes.axis[t].coordinate] = self->design.points[t];
  return NFFT_OK;
}

nfft_status X(get_phi_hat)(const X(plan) *plan, int t, real *phi_hat)
{
  const gridding *self = NULL;
  executor *runner = NULL;
  const nfft_status status = find_gridding(plan, &self, &runner);
  if (status < 0)
    return status;
  if (t < 0 || t >= plan->state->d)
    return REPORT(NFFT_ERROR_ARGUMENT, "t = %d: the axes are 0 to %d", t, plan->state->d - 1);
  if (!phi_hat)
    return REPORT(NFFT_ERROR_ARGUMENT, "phi_hat is NULL");
  phi_hat[0] = 1; /* an axis that is left out has no window */
  for (int u = 0; u < self->design.rank; u++)
    for (int side = 0; side < 2 && self->nodes.axis[u].coordinate == t; side++) {
      const mode_run run = modes_on_side(plan->state->N[t], self->fft[u].order, side);
      for (NFFT_INT i = 0; i < run.count; i++)
        phi_hat[run.index + i] = 1 / self->fft[u].factor[run.k + i];
    }
  return NFFT_OK;
}

static nfft_status visit(const X(plan) *plan, NFFT_INT howmany, bool spread, bool real_values,
                         const void *grid, const void *f)
{
  const gridding *self = NULL;
  executor *runner = NULL;
  const nfft_status status = find_gridding(plan, &self, &runner);
  if (status < 0)
    return status;
  const size_t size = real_values ? sizeof(real) : sizeof(cplx);
  batch b = {{.adjoint = spread,
              .f_hat = (cplx *)grid,
              .f = (cplx *)f,
              .real_values = real_values,
              .sorted_values = takes_sorted_values(plan->state, false),
              .grid_only = true},
             howmany,
             size,
             (size_t)plan->state->M * size,
             0};
  for (int t = 0; t < self->design.rank; t++)
    b.f_hat_bytes *= (size_t)self->design.points[t];
  plan_state with_grid = *plan->state;
  with_grid.executor = runner;
  return X(execute_batch)(&with_grid, &b);
}

nfft_status X(interpolate)(const X(plan) *plan, NFFT_INT howmany, const FFTW(complex) *grid,
                           FFTW(complex) *f)
{
  return visit(plan, howmany, false, false, grid, f);
}

nfft_status X(spread)(const X(plan) *plan, NFFT_INT howmany, const FFTW(complex) *f,
                      FFTW(complex) *grid)
{
  return visit(plan, howmany, true, false, grid, f);
}

nfft_status X(interpolate_real)(const X(plan) *plan, NFFT_INT howmany, const real *grid, real *f)
{
  return visit(plan, howmany, false, true, grid, f);
}

nfft_status X(spread_real)(const X(plan) *plan, NFFT_INT howmany, const real *f, real *grid)
{
  return visit(plan, howmany, true, true, grid, f);
}
