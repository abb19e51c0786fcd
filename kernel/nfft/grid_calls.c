/* The checked interface: spreading and interpolation alone. */
#include "base/status.h"
#include "nfft/gridding.h"
#include "nfft/plan.h"

#include <string.h>

nfft_status X(set_grid)(plan_struct *plan, const NFFT_INT *n)
{
  const nfft_status status = X(check_plan)(plan);
  if (status < 0)
    return status;
  plan_state *state = plan->state;
  if (!n)
    return REPORT(NFFT_ERROR_ARGUMENT, "n is NULL");
  if (state->executor)
    return REPORT(NFFT_ERROR_STATE, "the grid must be set before the nodes");
  double points = 1;
  for (int t = 0; t < plan->d; t++) {
    if (n[t] < plan->N[t])
      return REPORT(NFFT_ERROR_ARGUMENT, "n[%d] = %td: a grid needs at least N[%d] = %td points", t,
                    n[t], t, plan->N[t]);
    points *= (double)n[t];
    if (points > ldexp(1, MAX_COEFFICIENT_BITS))
      return REPORT(NFFT_ERROR_SIZE, "n[%d] = %td takes the grid past the limit, 2^%d points", t,
                    n[t], MAX_COEFFICIENT_BITS);
  }
  NFFT_INT *grid = state->grid ? state->grid : TAKE(&state->memory, plan->d, NFFT_INT);
  state->memory.failed = false;
  if (!grid)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a copy of n");
  state->grid = memcpy(grid, n, (size_t)plan->d * sizeof *n);
  return NFFT_OK;
}

static nfft_status find_gridding(const plan_struct *plan, const gridding **found)
{
  const nfft_status status = X(check_ready)(plan);
  if (status < 0)
    return status;
  const method *how = X(executor_method)(plan->state->executor);
  if (how->kind != NFFT_METHOD_GRIDDING)
    return REPORT(NFFT_ERROR_STATE,
                  "plan has no grid: call set_grid, or set NFFT_OPTION_METHOD to gridding, before "
                  "the nodes");
  *found = (const gridding *)how;
  return NFFT_OK;
}

nfft_status X(get_grid)(const plan_struct *plan, NFFT_INT *n)
{
  const gridding *self = NULL;
  const nfft_status status = find_gridding(plan, &self);
  if (status < 0)
    return status;
  if (!n)
    return REPORT(NFFT_ERROR_ARGUMENT, "n is NULL");
  for (int t = 0; t < plan->d; t++)
    n[t] = 1;
  for (int t = 0; t < self->design.rank; t++)
    n[self->nodes.axis[t].coordinate] = self->design.points[t];
  return NFFT_OK;
}

nfft_status X(get_phi_hat)(const plan_struct *plan, int t, real *phi_hat)
{
  const gridding *self = NULL;
  const nfft_status status = find_gridding(plan, &self);
  if (status < 0)
    return status;
  if (t < 0 || t >= plan->d)
    return REPORT(NFFT_ERROR_ARGUMENT, "t = %d: the axes are 0 to %td", t, plan->d - 1);
  if (!phi_hat)
    return REPORT(NFFT_ERROR_ARGUMENT, "phi_hat is NULL");
  phi_hat[0] = 1; /* an axis that is left out has no window */
  for (int u = 0; u < self->design.rank; u++)
    for (int side = 0; side < 2 && self->nodes.axis[u].coordinate == t; side++) {
      const mode_run run = modes_on_side(plan->N[t], self->fft[u].order, side);
      for (NFFT_INT i = 0; i < run.count; i++)
        phi_hat[run.index + i] = 1 / self->fft[u].factor[run.k + i];
    }
  return NFFT_OK;
}

static nfft_status visit(const plan_struct *plan, NFFT_INT howmany, bool spread, bool real_values,
                         const void *grid, const void *f)
{
  const gridding *self = NULL;
  const nfft_status status = find_gridding(plan, &self);
  if (status < 0)
    return status;
  const size_t size = real_values ? sizeof(real) : sizeof(cplx);
  batch b = {{.adjoint = spread,
              .f_hat = (cplx *)grid,
              .f = (cplx *)f,
              .real_values = real_values,
              .grid_only = true},
             howmany,
             size,
             (size_t)plan->M_total * size,
             0};
  for (int t = 0; t < self->design.rank; t++)
    b.f_hat_bytes *= (size_t)self->design.points[t];
  return X(execute_batch)(plan, &b);
}

nfft_status X(interpolate)(const plan_struct *plan, NFFT_INT howmany, const FFTW(complex) *grid,
                           FFTW(complex) *f)
{
  return visit(plan, howmany, false, false, grid, f);
}

nfft_status X(spread)(const plan_struct *plan, NFFT_INT howmany, const FFTW(complex) *f,
                      FFTW(complex) *grid)
{
  return visit(plan, howmany, true, false, grid, f);
}

nfft_status X(interpolate_real)(const plan_struct *plan, NFFT_INT howmany, const real *grid,
                                real *f)
{
  return visit(plan, howmany, false, true, grid, f);
}

nfft_status X(spread_real)(const plan_struct *plan, NFFT_INT howmany, const real *f, real *grid)
{
  return visit(plan, howmany, true, true, grid, f);
}
