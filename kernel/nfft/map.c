/* A plan as the solver sees it. */
#include "base/status.h"
#include "nfft/plan.h"

linear_map X(map_of)(const plan_struct *plan, const void *owner)
{
  linear_map map = {.context = (void *)owner};
  if (!plan || !plan->state || !plan->state->executor)
    return map;
  const method *how = X(executor_method)(plan->state->executor);
  map.N_total = plan->N_total, map.M_total = plan->M_total;
  map.real_coefficients = map.real_values = is_mirrored(plan->state->kind->basis);
  map.tolerance = fmax(plan->state->tolerance, how->error_bound);
  map.threads = X(plan_threads)(plan->state), map.nanoseconds = how->nanoseconds;
  return map;
}

nfft_status X(check_map_sizes)(const linear_map *map, const plan_struct *plan)
{
  const nfft_status status = X(check_ready)(plan);
  if (status >= 0 && (plan->N_total != map->N_total || plan->M_total != map->M_total))
    return REPORT(NFFT_ERROR_STATE, "the plan's sizes have changed since the map was made of it");
  return status;
}

nfft_status X(apply_map)(const linear_map *map, const plan_struct *plan, bool adjoint,
                         const void *f_hat, const void *f)
{
  const nfft_status status = X(check_map_sizes)(map, plan);
  if (status < 0)
    return status;
  if (map->real_values && !map->real_coefficients)
    return adjoint ? X(execute_adjoint_real)(plan, 1, f, (FFTW(complex) *)f_hat)
                   : X(execute_real)(plan, 1, f_hat, (real *)f);
  return X(execute_plan)(plan, 1, adjoint, f_hat, f);
}

static nfft_status forward(const linear_map *map, const void *f_hat, void *f)
{
  return X(apply_map)(map, map->context, false, f_hat, f);
}

static nfft_status adjoint(const linear_map *map, const void *f, void *f_hat)
{
  return X(apply_map)(map, map->context, true, f_hat, f);
}

linear_map X(as_map)(const plan_struct *plan)
{
  linear_map map = X(map_of)(plan, plan);
  map.apply = forward, map.apply_adjoint = adjoint;
  if (map.N_total)
    map.d = (int)plan->d, map.N = plan->N,
    map.order = (nfft_order)plan->state->option[NFFT_OPTION_ORDER];
  return map;
}

linear_map X(as_real_map)(const plan_struct *plan)
{
  linear_map map = X(as_map)(plan);
  map.real_values = 1, map.d = 0, map.N = NULL;
  return map;
}
